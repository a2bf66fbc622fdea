// Next.js finds the settings of a page, route or proxy by parsing its file on disk. Under webpack it
// takes a file that it cannot parse to have none, and a proxy would lose its matcher without a word.
import { readdirSync } from "node:fs";
import { relative } from "node:path";
import { hasView } from "../../project/view";
import { examine } from "../../text";
import { boundBy, declaredBy } from "../../compiler/syntax";

/** The special files in `app/`. The images may be numbered, as in `icon2.tsx`. */
const SPECIAL =
  "page|layout|route|sitemap|robots|manifest|(?:icon|apple-icon|opengraph-image|twitter-image)\\d?";
const READ_BY_NEXT = new RegExp(
  String.raw`^(?:src/)?(?:(?:proxy|middleware)\.|pages/|app/(?:.*/)?(?:${SPECIAL})\.)`,
);

const SETTINGS = [
  ...["config", "runtime", "preferredRegion", "maxDuration", "dynamic", "dynamicParams"],
  ...["revalidate", "fetchCache", "instant", "prefetch", "ensureStatic"],
  ...["generateStaticParams", "generateSitemaps", "generateImageMetadata"],
];

const isSetting = (name: string): boolean =>
  SETTINGS.includes(name) || /^(?:unstable|experimental)_/.test(name);

const isNextProject = (root: string): boolean =>
  readdirSync(root).some((name) => name.startsWith("next.config."));

/** The message for a file with clauses whose settings Next would ignore. */
export function unreadSetting(code: string, fileName: string, root: string): string | undefined {
  // Under `loop-clauses run`, Next reads plain code. Turbopack does not, since it reads in native code.
  if (hasView() && !process.env.TURBOPACK) return undefined;
  if (!READ_BY_NEXT.test(relative(root, fileName).replaceAll("\\", "/")) || !isNextProject(root))
    return undefined;
  const setting = examine(code, fileName)
    ?.analyzed?.analysis.program.body.flatMap((statement) =>
      statement.type === "ExportNamedDeclaration"
        ? [
            ...declaredBy(statement),
            ...boundBy(statement.declaration),
            ...statement.specifiers.flatMap(({ exported }) => boundBy(exported)),
          ]
        : [],
    )
    .find(({ name }) => isSetting(name));
  if (!setting?.loc) return undefined;
  const { line, column } = setting.loc.start;
  return `${fileName}:${line}:${column + 1}: Next.js reads \`${setting.name}\` with its own parser, and ignores it in a file with loop clauses. Move the loop to a module that this one imports, or put \`loop-clauses run\` before \`next\` and give it \`--webpack\`.`;
}
