import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { requirePeer, requireVersion, UsageError } from "../../project/peers";
import { nearestPackage, type Package } from "../../project/packages";
import { workspacesOf } from "../../project/workspaces";
import { publishedWithClauses } from "./published";
import { checkTool, type Finding } from "./set-up";
import { TOOLS } from "./tools";

/** pnpm keeps the real folder under a very long name. */
const MANUAL =
  ["node_modules/babel-plugin-loop-clauses/docs"].find(existsSync) ??
  join(__dirname, "../../../docs");

/** Runs a check that parses, which we cannot do without the project's Babel. */
function orProblem<Result>(check: () => Result): Result | Finding {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { isFine: false, summary: error.message };
  }
}

function checkBabel(): undefined {
  const { version } = requirePeer<{ version: string }>("@babel/core", "/package.json");
  requireVersion("@babel/core", version);
}

async function checkPackage(project: Package, members: Package[]): Promise<Finding | undefined> {
  const { folder, manifest } = project;
  if (manifest.private || !manifest.name) return undefined;
  const files = await publishedWithClauses(project, members);
  if (files.length === 0)
    return { isFine: true, summary: `npm pack would ship no clauses to run in ${manifest.name}.` };
  return {
    isFine: false,
    summary: `npm pack would ship these files of ${manifest.name} with clauses, which its users cannot run:`,
    advice: [
      ...files.map((name) => relative(".", join(folder, name))),
      'Publish a plain copy, or set "private": true.',
    ],
    link: "ejecting.md#publishing-a-library",
  };
}

function print({ isFine, summary, advice = [], link }: Finding): void {
  console.log(`${isFine ? "ok   " : "to do"}  ${summary}`);
  for (const line of advice) console.log(`         ${line}`);
  if (link) console.log(`       See ${relative(".", join(MANUAL, link))}`);
}

export async function runDoctor(args: string[]): Promise<void> {
  if (args.length > 0)
    throw new UsageError("doctor takes no arguments. Run it in your project's folder.");
  const root = nearestPackage(process.cwd());
  const projects: [Package, ...Package[]] = [root, ...workspacesOf(root)];
  const babel = orProblem(checkBabel);
  const all = [babel, ...TOOLS.map((tool) => orProblem(() => checkTool(tool, projects)))];
  if (babel) all.push({ isFine: false, summary: "Then run doctor again, to check npm pack." });
  else for (const project of projects) all.push(await checkPackage(project, projects.slice(1)));

  const findings = [...new Map(all.map((finding) => [finding?.summary, finding])).values()].filter(
    (finding) => finding !== undefined,
  );
  const open = findings.filter(({ isFine }) => !isFine);
  for (const finding of [...findings.filter(({ isFine }) => isFine), ...open]) print(finding);
  const outcome = open.length === 0 ? "Nothing to do." : `${open.length} to do.`;
  console.log(`\n${outcome} A tool that reads source and is not named here may need a plain copy.`);
  console.log("Run doctor again as files get clauses: a script or npm pack may reach them.");
  if (open.length > 0) process.exitCode = 1;
}
