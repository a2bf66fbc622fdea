// The commands in a package's scripts, and the program that each one starts.
import { resolve } from "node:path";
import type { Package } from "../../project/packages";

export interface Command {
  /** The name of the script that it is in. */
  script: string;
  /** As written, with its variables and launchers: `CI=1 npx vite build`. */
  text: string;
  /** From the program's name on: `vite build`. */
  program: string;
  /** The package, with the folder that an earlier `cd` in the script led to. */
  project: Package;
  /** The text of the commands that run before this one. */
  before: string;
}

/** Text in which `&`, `|` and `;` do not end a command: an escape, a string or `$(…)`. */
const QUOTED = /\\.|"(?:\\.|\$\((?:"[^"]*"|[^")])*\)|[^"\\])*"|'[^']*'|\$\([^)]*\)/.source;
const COMMAND = new RegExp(`(?:${QUOTED}|>&|&>|[^&|;\\n()])+`, "g");
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;
/** `npm run build` and the like. Both of these capture the script's name. */
const CALL = /\b(?:npm|pnpm|yarn|bun|node --run)(?: run(?:-script)?)?(?: -\S+)* ([^\s"']+)/g;
const CALL_IN_WORKSPACE =
  /^(?:pnpm|yarn|bun run)(?: (?:-[CF]|--(?:filter|dir|cwd)|workspace) \S+| -\S+| run| workspaces| foreach)* (\S+)/;

/** A launcher's own flags. The listed ones take a value. */
const FLAGS = `(?: (?:-[ceinoprx]|--(?:reporter|require|include|exclude|package)) ${WORD.source}| -\\S+)*`;
/** What may stand before a program, and only starts it. */
const LAUNCHER = new RegExp(
  `^(?:${[
    `\\w+=(?:${WORD.source})? |dotenvx? .*?-- |\\S*node_modules/\\.bin/`,
    `(?:npx|bunx|(?:npm|pnpm|yarn) (?:exec|dlx)|env|cross-env|loop-clauses run)${FLAGS} `,
    `(?:c8|nyc)(?! report| check-coverage| merge| instrument)${FLAGS} `,
    "(?:pnpm|yarn) (?!-|(?:run|workspaces?|install|add|publish|pack|version|audit|test|start)\\b)",
  ].join("|")})`,
);

export const wordsOf = (command: string): string[] =>
  command.match(WORD)?.map((word) => word.replace(/^(["'])(.*)\1$/, "$2")) ?? [];

/** `pnpm build` calls the script of that name if there is one, and a program only otherwise. */
function programOf(text: string, scripts: Record<string, string>): string {
  const [, called = ""] = /^(?:pnpm|yarn) (\S+)/.exec(text) ?? [];
  const rest = Object.hasOwn(scripts, called) ? text : text.replace(LAUNCHER, "");
  return rest === text ? text : programOf(rest, scripts);
}

/** Adds the text of each script that is called, after its call. */
export function expand(text: string, project: Package, calling: string[] = []): string {
  const { scripts = {} } = project.manifest;
  return text.replace(CALL, (call, name: string) => {
    if (!Object.hasOwn(scripts, name) || calling.includes(name)) return call;
    const called = [scripts[`pre${name}`], scripts[name]].join("\n");
    return `${call} ${expand(called, project, [...calling, name])}`;
  });
}

/** `run` works through NODE_OPTIONS. It survives cross-env, but not a shell or `env` that sets that variable. */
export const isUnderRun = ({ text }: Command): boolean =>
  /\bloop-clauses run (?!(?!cross-env ).*\bNODE_OPTIONS=)/.test(text);

/**
 * Whether a command calls a workspace's script, as `yarn workspace app build` does.
 * `yarn workspace app tsc` looks the same, but starts a program that doctor has not looked at.
 */
export function callsScript({ program }: Command, projects: Package[]): boolean {
  const [, name = ""] = CALL_IN_WORKSPACE.exec(program) ?? [];
  return projects.some(({ manifest }) => Object.hasOwn(manifest.scripts ?? {}, name));
}

/** Each argument of `concurrently` is a line for a shell of its own, or a script as in `npm:dev`. */
const linesGivenTo = (concurrently: string): string[] =>
  wordsOf(concurrently).filter(
    (word, at, all) =>
      at > 0 &&
      !/^(?:-|\w+:)/.test(word) &&
      !/^(?:-[cmnps]|--(?:names|prefix[\w-]*|success))$/.test(all[at - 1]!),
  );

/** `outer` is the script, or the `concurrently` that was given the line. */
function commandsIn(line: string, outer: Command): Command[] {
  let { project } = outer;
  const launchers = outer.text.slice(0, -outer.program.length);
  const texts = (line.match(COMMAND) ?? []).flatMap((text) => text.match(WORD)?.join(" ") ?? []);
  return texts.flatMap((text, index) => {
    const program = programOf(text, project.manifest.scripts ?? {});
    if (program.startsWith("cd "))
      project = { ...project, folder: resolve(project.folder, wordsOf(program)[1]!) };
    const before = [outer.before, expand(texts.slice(0, index).join("\n"), project)].join("\n");
    const command = { ...outer, text: launchers + text, program, project, before };
    if (!program.startsWith("concurrently ")) return command;
    return linesGivenTo(program).flatMap((inner) => commandsIn(inner, command));
  });
}

export function commandsOf(project: Package): Command[] {
  const { scripts = {} } = project.manifest;
  return Object.entries(scripts).flatMap(([script, line]) => {
    const before = expand(scripts[`pre${script}`] ?? "", project);
    return commandsIn(line, { script, text: "", program: "", project, before });
  });
}
