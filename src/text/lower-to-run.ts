// For the adapters that run a file, `register` and Jest. A plain project loads only the scan.
import type * as Errors from "../compiler/errors";
import type * as Print from "./print";
import { mayHaveNewSyntax } from "../compiler/scan";
import type * as Source from "./index";

export type Lowered = NonNullable<ReturnType<typeof Print.transformText>>;

const print = (): typeof Print => module.require("./print") as typeof Print;

/** Nothing for a plain file. Our hosts show an error as it is, so a mistake's has its position. */
export function lowerToRun(code: string, fileName: string): Lowered | undefined {
  if (!mayHaveNewSyntax(code, fileName)) return undefined;
  try {
    return print().transformText(code, fileName);
  } catch (error) {
    const { isParseError } = module.require("../compiler/errors") as typeof Errors;
    if (!isParseError(error)) throw error;
    const message = (module.require("./index") as typeof Source).withPosition(error, fileName);
    throw Object.assign(error, { message, stack: `SyntaxError: ${message}` });
  }
}

export const withInlineMap: typeof Print.withInlineMap = (code, map) =>
  print().withInlineMap(code, map);
