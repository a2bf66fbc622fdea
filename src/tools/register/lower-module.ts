import { pathToFileURL } from "node:url";
import { isParseError } from "../../errors";
import { transformText, withInlineMap } from "../../print";
import { isProjectSource } from "../../file-names";
import { withPosition } from "../../source";

/** Nothing for a plain file. */
export function lowerModule(
  code: string,
  fileName: string,
): { source: string; isModule: boolean } | undefined {
  try {
    const lowered = isProjectSource(fileName) ? transformText(code, fileName) : undefined;
    return (
      lowered && {
        source: withInlineMap(lowered.code, {
          ...lowered.map,
          sources: [pathToFileURL(fileName).href],
        }),
        isModule: lowered.isModule,
      }
    );
  } catch (error) {
    if (!isParseError(error)) throw error;
    const message = withPosition(error, fileName);
    throw Object.assign(error, { message, stack: `SyntaxError: ${message}` });
  }
}
