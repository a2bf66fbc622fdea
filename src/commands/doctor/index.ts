// loop-clauses doctor
// scripts.ts splits each script into commands, and uses.ts finds which of the tools in tools.ts each
// command runs. set-up.ts says what those tools lack. published.ts looks at what would be packed.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { nearestPackage, type Package } from "../../project/packages";
import { requirePeer, requireVersion, UsageError } from "../../project/peers";
import { usesPnpm, workspacesOf } from "../../project/workspaces";
import { publishedWithClauses } from "./published";
import { checkTools, type Finding } from "./set-up";

/** The short path if there is one, because pnpm keeps the real folder under a very long name. */
const MANUAL =
  ["node_modules/babel-plugin-loop-clauses/docs"].find(existsSync) ??
  join(__dirname, "../../../docs");

/** Without the project's Babel we cannot parse, and so cannot tell which files have clauses. */
function problemWithBabel(): Finding | undefined {
  try {
    const { version } = requirePeer<{ version: string }>("@babel/core", "/package.json");
    requireVersion("@babel/core", version);
    return undefined;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { status: "to do", summary: error.message, advice: ["Then run doctor again."] };
  }
}

async function checkPublishing(project: Package, members: Package[]): Promise<Finding> {
  const { name } = project.manifest;
  const manager = usesPnpm(project) ? "pnpm" : "npm";
  const paths = await publishedWithClauses(project, members);
  if (!paths)
    return { status: "note", summary: `Build ${name}, for doctor to see what it publishes.` };
  if (paths.length === 0)
    return { status: "ok", summary: `${manager} pack would ship no clauses to run in ${name}.` };
  return {
    status: "to do",
    summary: `${manager} pack would ship these files of ${name} with clauses, which its users cannot run:`,
    advice: [
      ...paths.map((path) => relative(".", path)),
      'Set "private": true, or add the script "prepack": "loop-clauses eject --check ." and publish with:',
      `  npx loop-clauses eject --pack ${manager}`,
      `  ${manager} publish ejected.tgz`,
    ],
    link: "ejecting.md#publishing-a-library",
  };
}

async function examineProject(root: Package): Promise<Finding[]> {
  const problem = problemWithBabel();
  if (problem) return [problem];
  const members = workspacesOf(root);
  const findings = checkTools([root, ...members]);
  for (const project of [root, ...members])
    if (project.manifest.name && !project.manifest.private)
      findings.push(await checkPublishing(project, members));
  return findings;
}

function print({ status, summary, advice = [], link }: Finding): void {
  console.log(`${status.padEnd(5)}  ${summary}`);
  for (const line of advice) console.log(`         ${line}`);
  if (link) console.log(`       See ${relative(".", join(MANUAL, link))}`);
}

export async function runDoctor(args: string[]): Promise<void> {
  if (args.length > 0)
    throw new UsageError("doctor takes no arguments. Run it in your project's folder.");
  const findings = await examineProject(nearestPackage(process.cwd()));
  const having = (wanted: Finding["status"]): Finding[] =>
    findings.filter(({ status }) => status === wanted);
  const [notes, open] = [having("note"), having("to do")];
  for (const finding of [...having("ok"), ...notes, ...open]) print(finding);
  if (open.length > 0) console.log(`\n${open.length} to do.`);
  else if (notes.length > 0)
    console.log("\nThe rest is fine, but doctor cannot judge what the notes name.");
  else console.log("\nNothing to do for the tools in your scripts.");
  console.log("Run doctor again as files get clauses: a script or npm pack may reach them.");
  if (open.length > 0) process.exitCode = 1;
}
