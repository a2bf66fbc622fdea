// Astro's compilers stop at a clause, so we find the front matter ourselves, and ask about the rest.
import { isParseError } from "../../compiler/errors";
import { FRONT_MATTER_START } from "../../project/file-names";
import { parseFile } from "../parsing/parse-file";
import { scriptsOfHtml, type Script } from "./html";
import { compilerFor, installedPath } from "./installed-compiler";

interface AstroCompiler {
  parse(page: string, options?: object): { ast: unknown };
}

const FENCE = "---";

/** Whether a script, cut off here, ends inside a string, a template, a pattern or a comment. */
function endsInsideToken(code: string, fileName: string): boolean {
  const attempt = parseFile(code, `${fileName}.ts`, { asksBabel: false });
  if ("file" in attempt) {
    const last = attempt.file.comments?.at(-1);
    return last?.type === "CommentLine" && last.end === code.length;
  }
  return isParseError(attempt.error) && attempt.error.reasonCode.startsWith("Unterminated");
}

/** Front matter closes at the first `---` that is not inside a token. */
function frontMatterOf(page: string, fileName: string): Script | undefined {
  const start = FRONT_MATTER_START.exec(page)?.[0].length;
  if (start === undefined) return undefined;
  const ends = [...page.slice(start).matchAll(/---/g)].map(({ index }) => start + index);
  // After an unterminated string, every `---` seems to be inside a token. The first is then taken
  // as the end, so that the error is still reported in the front matter.
  const end = ends.find((end) => !endsInsideToken(page.slice(start, end), fileName)) ?? ends[0];
  return end === undefined ? undefined : { start, end, attrs: { lang: "ts" }, isModule: true };
}

/** The first is Astro 7's, and the second that of earlier versions. */
function compilerOfAstro(fileName: string): AstroCompiler | undefined {
  const astro = installedPath(fileName, "astro/package.json") ?? fileName;
  return compilerFor(astro, "@astrojs/compiler-rs") ?? compilerFor(astro, "@astrojs/compiler/sync");
}

/** An attribute such as `define:vars={{ many: count > 1 }}`, whose `>` does not end the tag. */
const EXPRESSION = /\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/g;
const SCRIPT = new RegExp(
  `(<script(?=[\\s/>])(?:"[^"]*"|'[^']*'|${EXPRESSION.source}|[^"'{>])*>(?<!/>))([^]*?)(?=</script\\s*>)`,
  "g",
);

/**
 * A `<script>` may be only text, as in a string that shows example code. To find out, each script's
 * code is replaced by a marker. In Astro's tree, a real script then holds the marker and nothing else.
 */
function scriptsInMarkup(page: string, from: number, fileName: string): Script[] {
  const candidates: Script[] = [];
  const markerOf = (index: number): string => `loopClausesScript${index}`;
  const marked = page.slice(from).replace(SCRIPT, (_, tag: string, code: string, at: number) => {
    const attrs = scriptsOfHtml(tag.replace(EXPRESSION, "x"))[0]?.attrs ?? {};
    // Astro compiles a script as a TypeScript module, unless it has an attribute.
    const isCompiled = Object.keys(attrs).length === 0;
    const start = from + at + tag.length;
    const kind = isCompiled ? { attrs: { lang: "ts" }, isModule: true } : { attrs };
    candidates.push({ start, end: start + code.length, ...kind });
    return tag + markerOf(candidates.length - 1);
  });
  if (candidates.length === 0) return [];
  const parsed = compilerOfAstro(fileName)?.parse(`${FENCE}\n${FENCE}\n${marked}`, {});
  const tree = JSON.stringify(parsed?.ast ?? null, (_, value: unknown) =>
    typeof value === "bigint" ? undefined : value,
  );
  return candidates.filter((_, index) => tree.includes(`"${markerOf(index)}"`));
}

/** Without Astro installed, only the front matter. */
export function scriptsOfAstro(page: string, fileName: string): Script[] {
  const frontMatter = frontMatterOf(page, fileName);
  const inMarkup = scriptsInMarkup(
    page,
    frontMatter ? frontMatter.end + FENCE.length : 0,
    fileName,
  );
  return frontMatter ? [frontMatter, ...inMarkup] : inMarkup;
}
