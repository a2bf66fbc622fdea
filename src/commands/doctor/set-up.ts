// Whether a tool is set up wherever the project uses it.
import { relative } from "node:path";
import { isAtLeast } from "../../project/peers";
import { dependsOn, installedVersion, type Package } from "../../project/packages";
import { entriesOf } from "../../project/walk";
import { BABEL, type Tool } from "./tools";
import { configOf, usesOf, type Use } from "./uses";

export interface Finding {
  isFine: boolean;
  summary: string;
  advice?: string[];
  /** A section of the manual. */
  link?: string;
}

/** Of the whole package, since tsconfig.json and package.json name files by their paths. */
const PLAIN_COPY = [
  "rm -rf .plain && loop-clauses eject --out-dir .plain . && cd .plain &&   (before its command)",
  "What it writes is then in .plain. Delete that afterwards, or have your other tools ignore it.",
];

function getsPlainCopy({ before, settings }: Use): boolean {
  const copies = before.matchAll(/loop-clauses eject .*?--out-dir[\s=]+["']?(?:\.\/)?([^\s"']+)/g);
  const movedTo = before.match(/^cd .*/gm) ?? [];
  return Array.from(copies).some(([, folder]) => [settings, ...movedTo].join().includes(folder!));
}

function isSetUp(tool: Tool, use: Use): boolean {
  const { project } = use;
  const has = (needs: RegExp[] | undefined, ...texts: string[]): boolean =>
    needs?.every((need) => need.test(texts.join("\n"))) ?? false;
  const tsconfig = tool.readsTsconfig ? configOf({ configs: ["tsconfig"] }, project) : "";
  if (has(tool.needs, use.settings, tsconfig)) return true;
  if (tool.babel?.test(use.settings) && has(BABEL.needs, use.settings, configOf(BABEL, project)))
    return true;
  return getsPlainCopy(use);
}

function tooOld({ packages: [name], oldest }: Tool, projects: Package[]): string | undefined {
  if (!name || !oldest) return undefined;
  return projects
    .map((project) => installedVersion(project, name))
    .find((version) => version && !isAtLeast(version, oldest));
}

/** Nothing if the project does not have the tool. */
export function checkTool(tool: Tool, projects: [Package, ...Package[]]): Finding | undefined {
  const [root] = projects;
  const having = (names: string[] = []): Package[] =>
    projects.filter((project) => names.some((name) => dependsOn(project, name)));
  const isListed = having(tool.packages).length > 0;
  const replaced = having(tool.unless);
  if (replaced.includes(root)) return undefined;
  const uses = projects
    .filter((project) => !replaced.includes(project))
    .flatMap((project) => usesOf(tool, project, { isMember: project !== root }))
    .filter(({ place }) => place !== undefined || isListed || tool === BABEL);
  const hasOtherWork =
    replaced.length > 0 || entriesOf(root.folder).some(({ name }) => tool.loadsConfigs?.test(name));
  if (uses.length === 0 && (!isListed || hasOtherWork)) return undefined;

  const { name, link, lines, oldest } = tool;
  const old = tooOld(tool, projects);
  if (old) {
    const advice = [`npm install --save-dev ${tool.packages[0]}@latest`];
    return { isFine: false, summary: `${name} is ${old}, and must be ${oldest} or later.`, advice };
  }
  const lacking = uses.filter((use) => !isSetUp(tool, use));
  if (uses.length > 0 && lacking.length === 0)
    return { isFine: true, summary: lines ? `${name} is set up.` : `${name} gets plain code.` };

  const places = lacking.map(({ project, place }) =>
    [place, relative(root.folder, project.folder)].filter(Boolean).join(" in "),
  );
  const where = [...new Set(places.filter(Boolean))].join(", ");
  const problem = !lines
    ? "needs a plain copy"
    : tool.needs
      ? "is not set up"
      : "cannot read clauses";
  const summary = `${name} ${problem}${where && ` (${where})`}. Add:`;
  return { isFine: false, summary, advice: lines ?? PLAIN_COPY, link };
}
