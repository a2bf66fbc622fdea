import { parseArgs } from "node:util";
import { UsageError } from "../../project/peers";

export interface Arguments {
  paths: string[];
  labels: boolean;
  write: boolean;
  check: boolean;
  outDir?: string;
}

const MODES = ["write", "out-dir", "check"];

export function readArguments(args: string[]): Arguments {
  const options = { "out-dir": { type: "string" } } as const;
  const { tokens, values, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  let outDir: string | undefined;
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (token.name === "out-dir") {
      if (outDir || !token.value || (!token.inlineValue && token.value.startsWith("-")))
        throw new UsageError("--out-dir takes one folder: loop-clauses eject --out-dir dist src");
      outDir = token.value;
    } else if (![...MODES, "labels"].includes(token.name) || token.inlineValue) {
      throw new UsageError(
        `eject has no option ${args[token.index]}. It has --write, --out-dir, --check and --labels.`,
      );
    }
  }
  const [mode, other] = MODES.filter((name) => name in values);
  if (other) throw new UsageError(`--${mode} and --${other} do not go together. Choose one.`);
  if (positionals.length === 0)
    throw new UsageError("Name the files or folders to eject, as in: loop-clauses eject src");
  return {
    paths: positionals,
    labels: "labels" in values,
    write: mode === "write",
    check: mode === "check",
    outDir,
  };
}
