// Which tools a command runs, and with what settings.
import { join, resolve, sep } from "node:path";
import type { Package } from "../../project/packages";
import { hasClauses } from "../../text/has-clauses";
import { isUnderRun, wordsOf, type Command } from "./scripts";
import { configOf, nodeOptionsOf, ownFileAt, textOf, withImports } from "./settings";
import { NODE, READS_NO_SOURCE, TOOLS, VITE, type Tool } from "./tools";

export interface Use extends Command {
  tools: Tool[];
  /** The command on the first line, and then the text of the files that configure it. */
  settings: string;
  /** False if the command may read source in a way that doctor has not looked at. */
  isKnown: boolean;
}

/** The file after `-c` or `--config`. To Mocha, though, `-c` means colour. */
const NAMED_CONFIG = /(?<=\s(?:(?<!mocha.*)-c|--config(?:-file)?)[\s=]["']?)[^\s"']+/g;
const OUTPUT_FOLDER = /(?<=--out-?dir[\s=]|"outDir":\s*")[^\s"]+/gi;
const NO_INPUT_FOLLOWS = /^(?:-[cdor]|--(?:out.*|ignore|exclude|config.*|import|require))$/;
const INPUT_SETTING = /(?<=\b(?:spec|path|files)"?:\s*)(?:\[[^\]]*|"[^"]*|'[^']*)/g;
/** Finds the bundlers that a build program, such as `node build.mjs`, imports. */
const BUNDLER =
  /(?<=(?:from|require\(|import\()\s*["'])(?:esbuild|vite|rollup|rolldown|tsup|tsdown|webpack|@rspack\/core)(?=["'])/g;

const ownFiles = (words: string[], { folder }: Package): string[] =>
  words.flatMap((word) => ownFileAt(resolve(folder, word)) ?? []);

/** Whether all that a command is given to read is in dist, or in a folder that a build writes to. */
function readsOnlyOutput({ program, project }: Command, settings: string): boolean {
  const tsconfig = configOf({ name: "tsconfig", configs: ["tsconfig"] }, project);
  const builds = [tsconfig, ...Object.values(project.manifest.scripts ?? {})];
  const outputs = ["dist", ".output", ...(builds.join("\n").match(OUTPUT_FOLDER) ?? [])];
  const named = wordsOf(program).filter(
    (word, at, all) => at > 0 && !/^(?:-|\d?>)/.test(word) && !NO_INPUT_FOLLOWS.test(all[at - 1]!),
  );
  const configured = (settings.match(INPUT_SETTING) ?? []).join().match(/[^\s"',[!]+/g) ?? [];
  const inputs = [...named, ...configured].map((path) => join(path, sep));
  const isOutput = (path: string): boolean =>
    outputs.some((out) => path.startsWith(join(out, sep)));
  return inputs.length > 0 && inputs.every(isOutput);
}

export function useOf(command: Command): Use {
  const { program, project, text } = command;
  const found = TOOLS.filter((tool) => tool.command.test(program) || tool.hook?.test(text));
  const named = ownFiles(text.match(NAMED_CONFIG) ?? [], project);
  const configs = named[0] ? [textOf(named)] : found.map((tool) => configOf(tool, project));
  let settings = [`${nodeOptionsOf(project)} ${text}`, ...configs].join("\n");
  const isIdle = found.some((tool) => tool.takesPaths) && readsOnlyOutput(command, settings);
  if (isIdle || READS_NO_SOURCE.test(program))
    return { ...command, tools: [], settings, isKnown: true };

  const runsFiles = /^(?:node|nodemon|tsx|ts-node|bun) /.test(program);
  const files = runsFiles ? ownFiles(wordsOf(program).slice(1), project) : [];
  const code = textOf(files);
  const bundlers: string[] = code.match(BUNDLER) ?? [];
  if (bundlers.length > 0) settings += `\n${code}`;
  // Vite reads its config file also when a program starts it.
  if (bundlers.includes("vite")) settings += configOf(VITE, project);
  // Node needs nothing for a program with no clauses. But such a program could itself parse the
  // source, so its command stays unknown.
  const needsNode = (): boolean =>
    / --test(?![\w-])|loop-clauses\/register/.test(settings) || withImports(files).some(hasClauses);
  const tools = TOOLS.filter((tool) =>
    tool === NODE
      ? found.includes(NODE) && (isUnderRun(command) || needsNode())
      : found.includes(tool) || tool.hook?.test(settings) || bundlers.includes(tool.package),
  );
  const isKnown = bundlers.length > 0 || tools.some((tool) => tool.command.test(program));
  return { ...command, tools, settings, isKnown };
}
