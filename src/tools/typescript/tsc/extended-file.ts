// tsc needs a file with new syntax in two forms: one to check and declare, and one to compile.
import { createHash } from "node:crypto";
import type { ParseError } from "../../../errors";
import { lowerToText, type LoweredText } from "../../../print";
import { isDeclarationFile, SOURCE_FILE } from "../../../file-names";
import { examine, examineForChecker, type Analyzed, type Examined } from "../../../source";

export class ExtendedFile {
  readonly errors: ParseError[];
  /** Missing for a file with errors. */
  readonly toCheck: LoweredText | undefined;
  private runnable: LoweredText | undefined;

  constructor(
    readonly fileName: string,
    readonly code: string,
    { errors, analyzed }: Examined,
  ) {
    this.errors = errors;
    this.toCheck =
      analyzed && errors.length === 0 ? lowerToText(analyzed, { purpose: "check" }) : undefined;
    // TypeScript keeps its results for a text that has not changed, and two sources can give one text.
    if (this.toCheck)
      this.toCheck.text += `\n// ${createHash("sha1").update(code).digest("hex")}\n`;
  }

  /** Nothing for a plain file. */
  static from(fileName: string, code: string): ExtendedFile | undefined {
    const examined =
      SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName)
        ? examineForChecker(code, fileName)
        : undefined;
    return examined && new ExtendedFile(fileName, code, examined);
  }

  get toRun(): LoweredText {
    return (this.runnable ??= lowerToText(examine(this.code, this.fileName)?.analyzed as Analyzed, {
      purpose: "run",
    }));
  }
}
