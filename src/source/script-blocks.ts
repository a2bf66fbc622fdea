// The scripts in a page or a component.
import type { Range } from "../syntax";

export const HAS_SCRIPT_BLOCKS = /\.(?:html|vue|svelte)$/i;

export interface ScriptBlock extends Range {
  /** The extension that a file of this code would have. */
  language: string;
  src: string | undefined;
}

const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)<\/script\s*>/gi;

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']?([^"'\\s>]*)`, "i").exec(tag)?.[1];

export function scriptBlocksOf(page: string): ScriptBlock[] {
  return [...page.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: code = "", index }) => {
    if (!tag) return [];
    const language = (attribute(tag, "lang") ?? "js").replace("typescript", "ts");
    const isCode =
      /^[jt]sx?$/.test(language) &&
      /^$|module|(?:java|type)script/.test(attribute(tag, "type") ?? "");
    const start = index + tag.length;
    return isCode ? { start, end: start + code.length, language, src: attribute(tag, "src") } : [];
  });
}
