// Next.js finds the settings of a page, route or proxy by parsing its file on disk. Under webpack it
// takes a file that it cannot parse to have none, and a proxy would lose its matcher without a word.
import { readdirSync } from "node:fs";
import { relative } from "node:path";
import { examine } from "../../text";
import { boundBy, declaredBy } from "../../compiler/syntax";

const READ_BY_NEXT =
  /^(?:src\/)?(?:(?:proxy|middleware)\.|pages\/|app\/(?:.*\/)?(?:page|layout|route)\.)/;
const SETTING =
  /^(?:config|runtime|preferredRegion|maxDuration|dynamic|dynamicParams|revalidate|fetchCache|generateStaticParams)$/;

const isNextProject = (root: string): boolean =>
  readdirSync(root).some((name) => name.startsWith("next.config."));

/** The message for a file with new syntax whose settings Next would ignore. */
export function unreadSetting(code: string, fileName: string, root: string): string | undefined {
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
    .find(({ name }) => SETTING.test(name));
  if (!setting?.loc) return undefined;
  const { line, column } = setting.loc.start;
  return `${fileName}:${line}:${column + 1}: Next.js reads \`${setting.name}\` with its own parser, and ignores it in a file with loop clauses. Move the loop to a module that this one imports.`;
}
