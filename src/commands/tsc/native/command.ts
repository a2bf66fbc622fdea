// The little that we need to know of a command line. tsc reads all of it, and reports its mistakes.
import { existsSync, readFileSync } from "node:fs";
import { textOf } from "../../../typescript/decode";

/** A file that tsc would complain about stays as it is. */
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

/** Flags are given as alternatives, such as `w|watch`. As with tsc, the last one counts. */
export class Command {
  private constructor(
    /** `--build`, which has to come first, or nothing. */
    private readonly mode: string[],
    private readonly rest: string[],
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

  /** The word after a flag, or "" if it is the last. */
  after(names: string): string | undefined {
    const index = this.rest.findLastIndex((argument) => flagNamed(names).test(argument));
    return index < 0 ? undefined : (this.rest[index + 1] ?? "");
  }

  isOn(names: string): boolean {
    return !/^(?:false|null)$/.test(this.after(names) ?? "false");
  }

  /** Flags, each with its value, that the user's own override. */
  withDefaults(...flags: string[]): Command {
    return new Command(this.mode, [...flags, ...this.rest]);
  }

  /** They also go first, since the user's last flag may lack a value and take one of ours for it. */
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
