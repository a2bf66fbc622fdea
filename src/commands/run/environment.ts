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

function withPreload(nodeOptions: string): string {
  // Inside quotes, Node takes a backslash to escape the next character.
  const preload = `--require "${join(__dirname, "preload.js").replace(/["\\]/g, "\\$&")}"`;
  if (nodeOptions.includes(preload)) return nodeOptions;
  // The preload goes first, so that the user's own preloads may have clauses. Under Yarn PnP it
  // cannot, because it may lie in a zip file that only Yarn's preload can open.
  return (process.versions.pnp ? [nodeOptions, preload] : [preload, nodeOptions]).join(" ").trim();
}

export function environmentFor(journals: {
  mistakes: string;
  originals: string;
}): NodeJS.ProcessEnv {
  const { env } = process;
  // Windows ignores the case of these names, but a copy of `process.env` does not.
  const spelled = (name: string): string =>
    (process.platform === "win32" && Object.keys(env).find((key) => key.toUpperCase() === name)) ||
    name;
  return {
    ...env,
    [spelled("PATH")]: [...binFolders(process.cwd()), env.PATH].filter(Boolean).join(delimiter),
    [spelled("NODE_OPTIONS")]: withPreload(env.NODE_OPTIONS ?? ""),
    [RUN_VARIABLE]: journals.mistakes,
    [ORIGINALS_VARIABLE]: journals.originals,
  };
}
