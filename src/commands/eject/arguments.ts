import { parseArgs } from "node:util";
import { UsageError } from "../../project/peers";

export interface Arguments {
  paths: string[];
  labels: boolean;
  write: boolean;
  check: boolean;
  outDir?: string;
  /** The package manager that --pack names. */
  manager?: string;
}

const MODES = ["write", "out-dir", "check", "pack"];

/** --pack sets this variable to the package's folder, for an `eject --check` in its prepack script. */
export const PACKING = "LOOP_CLAUSES_PACKING";

export function readArguments(args: string[]): Arguments {
  const options = { "out-dir": { type: "string" }, pack: { type: "string" } } as const;
  const { tokens, values, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  let outDir: string | undefined, manager: string | undefined;
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (token.name === "out-dir") {
      if (outDir || !token.value || (!token.inlineValue && token.value.startsWith("-")))
        throw new UsageError("--out-dir takes one folder: loop-clauses eject --out-dir dist src");
      outDir = token.value;
    } else if (token.name === "pack") {
      if (manager || !/^p?npm$/.test(token.value ?? ""))
        throw new UsageError("--pack takes npm or pnpm: loop-clauses eject --pack npm");
      manager = token.value;
    } else if (![...MODES, "labels"].includes(token.name) || token.inlineValue) {
      throw new UsageError(
        `eject has no option ${args[token.index]}. It has --write, --out-dir, --check, --pack and --labels.`,
      );
    }
  }
  const [mode, other] = MODES.filter((name) => name in values);
  if (other) throw new UsageError(`--${mode} and --${other} do not go together. Choose one.`);
  if (manager && positionals.length > 0)
    throw new UsageError("--pack takes no paths. It packs the package in the current folder.");
  if (!manager && positionals.length === 0)
    throw new UsageError("Name the files or folders to eject, as in: loop-clauses eject src");
  return {
    paths: positionals,
    labels: "labels" in values,
    write: mode === "write",
    check: mode === "check",
    outDir,
    manager,
  };
}
