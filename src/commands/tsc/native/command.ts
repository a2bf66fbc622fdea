// Reads and adds the few tsc flags that matter to us. Checking the command line is left to tsc.
import { existsSync, readFileSync } from "node:fs";
import { textOf } from "../../../typescript/decode";

/**
 * Replaces each `@file` argument with the arguments in that file. One that is missing, includes
 * itself or has an unclosed quote is left for tsc to report.
 */
function withResponseFiles(args: string[], open: string[] = []): string[] {
  return args.flatMap((argument) => {
    const file = argument.slice(1);
    if (!argument.startsWith("@") || open.includes(file) || !existsSync(file)) return argument;
    const words = textOf(readFileSync(file)).match(/"[^"]*"?|[^\0- ]+/g) ?? [];
    if (words.some((word) => /^"[^"]*$/.test(word))) return argument;
    return withResponseFiles(
      words.map((word) => word.replace(/^"(.*)"$/s, "$1")),
      [...open, file],
    );
  });
}

const flagNamed = (names: string): RegExp => new RegExp(`^--?(?:${names})$`, "i");

/**
 * The arguments of one tsc command. A method's `names` lists the spellings of one flag, such as
 * `w|watch`. If a flag is repeated, its last value counts, as it does for tsc.
 */
export class Command {
  private constructor(
    /** `--build`, which has to come first, or nothing. */
    readonly mode: string[],
    readonly rest: string[],
  ) {}

  static from(args: string[]): Command {
    const count = flagNamed("b|build").test(args[0] ?? "") ? 1 : 0;
    return new Command(args.slice(0, count), withResponseFiles(args.slice(count)));
  }

  get isBuild(): boolean {
    return this.mode.length > 0;
  }

  get args(): string[] {
    return [...this.mode, ...this.rest];
  }

  /** The word after a flag, "" if no word follows, and `undefined` if the flag is absent. */
  after(names: string): string | undefined {
    const index = this.rest.findLastIndex((argument) => flagNamed(names).test(argument));
    return index < 0 ? undefined : (this.rest[index + 1] ?? "");
  }

  isOn(names: string): boolean {
    return !/^(?:false|null)$/.test(this.after(names) ?? "false");
  }

  /** Adds flags, each with its value. If the user gave the same flag, the user's value wins. */
  withDefaults(...flags: string[]): Command {
    return new Command(this.mode, [...flags, ...this.rest]);
  }

  /**
   * Adds flags that override the user's. They go first as well as last: if the user's last flag
   * lacks its value, as in `tsc --outDir`, tsc takes the next added flag for that value.
   */
  with(...flags: string[]): Command {
    return new Command(this.mode, [...flags, ...this.rest, ...flags]);
  }

  map(change: (argument: string, previous: string) => string): Command {
    return new Command(
      this.mode,
      this.rest.map((argument, index) => change(argument, this.rest[index - 1] ?? "")),
    );
  }
}
