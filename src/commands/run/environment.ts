// The environment that the command runs in.
import { delimiter, dirname, join } from "node:path";

/** Names the journal in which the command's processes report mistakes, or is `OFF`. */
export const RUN_VARIABLE = "LOOP_CLAUSES_RUN";

/** Names the journal of originals. A run inside another run uses the outer one's. */
export const ORIGINALS_VARIABLE = "LOOP_CLAUSES_ORIGINALS";

/** Our own commands set this, so that the processes that they start have no view either. */
export const OFF = "off";

/** As in an npm script: `node_modules/.bin` of this folder, and of each folder above it. */
function binFolders(folder: string): string[] {
  const above = dirname(folder) === folder ? [] : binFolders(dirname(folder));
  return [join(folder, "node_modules", ".bin"), ...above];
}

/** Inside quotes, Node takes a backslash to escape the next character. */
const PRELOAD = `--require "${join(__dirname, "preload.js").replace(/["\\]/g, "\\$&")}"`;

function withPreload(nodeOptions: string): string {
  if (nodeOptions.includes(PRELOAD)) return nodeOptions;
  // The preload goes first, so that the user's own preloads may have clauses. Under Yarn PnP it
  // cannot, because it may lie in a zip file that only Yarn's preload can open.
  return (process.versions.pnp ? [nodeOptions, PRELOAD] : [PRELOAD, nodeOptions]).join(" ").trim();
}

/** Windows ignores the case of a variable's name, but a copy of `process.env` does not. */
const spelledIn = (env: NodeJS.ProcessEnv, name: string): string =>
  (process.platform === "win32" && Object.keys(env).find((key) => key.toUpperCase() === name)) ||
  name;

export function environmentFor(journals: {
  mistakes: string;
  originals: string;
}): NodeJS.ProcessEnv {
  const { env } = process;
  const path = [...binFolders(process.cwd()), env.PATH].filter(Boolean).join(delimiter);
  return {
    ...env,
    [spelledIn(env, "PATH")]: path,
    [spelledIn(env, "NODE_OPTIONS")]: withPreload(env.NODE_OPTIONS ?? ""),
    [RUN_VARIABLE]: journals.mistakes,
    [ORIGINALS_VARIABLE]: journals.originals,
  };
}

/** Taken now, since the program may clear `process.env`. */
const { [RUN_VARIABLE]: ownRun = "", [ORIGINALS_VARIABLE]: ownOriginals = "" } = process.env;

/** For a process or thread that the command starts: `given` with what it lacks, or nothing to leave it alone. */
export function environmentForChild(given: NodeJS.ProcessEnv): NodeJS.ProcessEnv | undefined {
  const name = spelledIn(given, "NODE_OPTIONS");
  const nodeOptions = String(given[name] ?? "");
  if (nodeOptions.includes(PRELOAD) && given[RUN_VARIABLE] !== undefined) return undefined;
  // A child that has lost Yarn's preload could not open ours.
  if (process.versions.pnp && !nodeOptions.includes(".pnp.")) return undefined;
  // As in `spawn`, the variables that `given` inherits from its prototype count too.
  const env: NodeJS.ProcessEnv = {};
  for (const key in given) env[key] = given[key];
  env[name] = withPreload(nodeOptions);
  env[RUN_VARIABLE] ??= ownRun;
  env[ORIGINALS_VARIABLE] ??= ownOriginals;
  return env;
}
