// Whether each tool is set up wherever the project uses it.
import { relative } from "node:path";
import { dependsOn, installedVersion, type Package } from "../../project/packages";
import { isAtLeast } from "../../project/peers";
import { callsScript, commandsOf, isUnderRun, type Command } from "./scripts";
import { configOf } from "./settings";
import { BABEL, TOOLS, type Tool } from "./tools";
import { useOf, type Use } from "./uses";

export interface Finding {
  /** A note is about something that doctor cannot judge. It does not change the exit code. */
  status: "ok" | "note" | "to do";
  summary: string;
  advice?: string[];
  /** A section of the manual. */
  link?: string;
}

/** The whole package is copied, since tsconfig.json and package.json name files by their paths. */
const PLAIN_COPY = [
  String.raw`"plain": "node -e \"fs.rmSync('.plain', { recursive: true, force: true })\" && loop-clauses eject --out-dir .plain ."`,
  'Add that script, and begin the script of this tool with "npm run plain && cd .plain && ".',
  "What it writes is then in .plain. Have Git, your test runner and your other tools ignore that folder.",
  "Give oxlint --no-ignore, or it skips the copy because Git does.",
];

/**
 * Matches the variables at the start of a command, as in `CI=1 vite`. Our advice puts `run` after
 * them, because `run` cannot set variables, and a later NODE_OPTIONS would replace the one that it
 * sets.
 */
const VARIABLES = /^(?:(?:env|cross-env|\w+=(?:"[^"]*"|'[^']*'|\S)*) )*/;

/** Whether an earlier `eject --out-dir` made a folder that the command names, or has moved into. */
function getsPlainCopy({ before, settings }: Use): boolean {
  const copies = before.matchAll(/loop-clauses eject .*?--out-dir[\s=]+["']?(?:\.\/)?([^\s"']+)/g);
  const movedTo = before.match(/^cd .*/gm) ?? [];
  return Array.from(copies).some(([, folder]) => [settings, ...movedTo].join().includes(folder!));
}

function hasAdapter({ adapter, babel }: Tool, settings: string, project: Package): boolean {
  if (adapter?.test(settings)) return true;
  return !!babel?.test(settings) && BABEL.adapter!.test(settings + configOf(BABEL, project));
}

/** The lines to add for a tool that still sees clauses. None if its adapter is all that it needs. */
function adviceFor(tool: Tool, use: Use): string[] {
  const { run, lines, insteadOfRun } = tool;
  const isAdapted = hasAdapter(tool, use.settings, use.project);
  const withRun = use.text
    .replace("loop-clauses run ", "")
    .replace(VARIABLES, "$&loop-clauses run ");
  if (run !== "as well") return isAdapted ? [] : (lines ?? (run ? [withRun] : PLAIN_COPY));
  const lacksRun = !isUnderRun(use) && !insteadOfRun?.test(use.settings);
  return [...(isAdapted ? [] : lines!), ...(lacksRun ? [withRun] : [])];
}

function placesOf(commands: Command[], root: Package): string {
  const places = commands.map(({ script, project }) =>
    [`npm run ${script}`, relative(root.folder, project.folder)].filter(Boolean).join(" in "),
  );
  return [...new Set(places)].join(", ");
}

function checkUses(tool: Tool, uses: Use[], root: Package): Finding {
  const { name, link, oldest } = tool;
  const old = uses
    .map(({ project }) => oldest && installedVersion(project, tool.package))
    .find((version) => version && !isAtLeast(version, oldest!));
  if (old)
    return { status: "to do", summary: `${name} is ${old}, and must be ${oldest} or later.` };
  const seeingClauses = uses.filter(
    (use) => !getsPlainCopy(use) && !(tool.run === "is enough" && isUnderRun(use)),
  );
  const lacking = seeingClauses.filter((use) => adviceFor(tool, use).length > 0);
  if (lacking.length > 0) {
    const problem = tool.run || tool.lines ? "is not set up" : "needs a plain copy";
    const summary = `${name} ${problem} (${placesOf(lacking, root)}). Write:`;
    const advice = [...new Set(lacking.flatMap((use) => adviceFor(tool, use)))];
    return { status: "to do", summary, advice, link };
  }
  const unsure = seeingClauses.filter((use) => tool.unsure?.test(use.settings));
  if (unsure.length === 0) return { status: "ok", summary: `${name} is set up.` };
  const summary = `${name} may need options that doctor does not check (${placesOf(unsure, root)}). Follow the manual, or use \`loop-clauses run\`.`;
  return { status: "note", summary, link: "node.md" };
}

/** A tool that no script runs may be run by hand or by an editor, or be there only for another tool. */
function checkUnused(tool: Tool, projects: Package[]): Finding[] {
  const { name, link } = tool;
  const having = projects.filter((project) => dependsOn(project, tool.package));
  // Many tools load TypeScript as a library, so having it does not suggest that anyone runs tsc.
  if (name === "tsc") return [];
  const isSetUp = (project: Package): boolean =>
    tool.run !== "as well" && hasAdapter(tool, configOf(tool, project), project);
  if (having.every(isSetUp)) return [];
  const summary = `No script runs ${name}. If you or your editor do, it needs setting up.`;
  return [{ status: "note", summary, link }];
}

function noteOn(unknown: Use[], root: Package): Finding[] {
  const advice = unknown.map((use) => `${use.text}   (${placesOf([use], root)})`);
  const summary =
    "doctor does not know these commands. One that reads your source may need `loop-clauses run` before it, or a plain copy if it reads in native code:";
  return advice.length > 0 ? [{ status: "note", summary, advice, link: "run.md" }] : [];
}

/** `projects` is the root and then its workspaces. */
export function checkTools(projects: Package[]): Finding[] {
  const root = projects[0]!;
  const all = projects.flatMap(commandsOf).map(useOf);
  const findings = TOOLS.flatMap((tool) => {
    const uses = all.filter(({ tools }) => tools.includes(tool));
    if (uses.length > 0) return checkUses(tool, uses, root);
    // No command runs this tool on source, but it may still be in use. A script may run it on built
    // output. Or it may be a loader (a row with `unsure`) that only another tool's settings name,
    // as in `mocha --import tsx`.
    const isNamed = all.some(
      ({ program, settings }) =>
        tool.command.test(program) || (tool.unsure && settings.includes(tool.package)),
    );
    return isNamed ? [] : checkUnused(tool, projects);
  });
  const unknown = all.filter(
    (use) => !use.isKnown && !getsPlainCopy(use) && !callsScript(use, projects),
  );
  return [...findings, ...noteOn(unknown, root)];
}
