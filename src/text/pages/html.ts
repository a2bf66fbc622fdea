import type * as parse5 from "parse5" with { "resolution-mode": "import" };
import type { Range } from "../../compiler/syntax";

/** The range is that of the text between the tags. */
export interface Script extends Range {
  attrs: Record<string, string | true | undefined>;
  isModule?: boolean;
}

export function scriptsOfHtml(page: string): Script[] {
  const { parse } = module.require("parse5") as typeof parse5;
  const scripts: Script[] = [];
  const waiting: parse5.DefaultTreeAdapterTypes.Node[] = [
    parse(page, { sourceCodeLocationInfo: true }),
  ];
  for (const node of waiting) {
    if ("tagName" in node && node.tagName === "script") {
      const { startTag, endTag } = node.sourceCodeLocation ?? {};
      const attrs = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      const start = startTag?.endOffset ?? 0;
      // A browser does not run a script that is never closed.
      scripts.push({ start, end: endTag?.startOffset ?? start, attrs });
    } else if ("childNodes" in node) {
      for (const child of ("content" in node ? node.content : node).childNodes) waiting.push(child);
    }
  }
  return scripts;
}
