import { createParserHooks, type ParserHooks } from "./babel/parser-hooks";
import { releaseForPrinting, type BabelFile } from "./babel/print-guard";

/** Declared here so that our types suit Babel 7 and 8 and need no types package. */
interface BabelApi {
  version: string;
  assertVersion(range: string): void;
}

function loopClauses(api: BabelApi, options: Record<string, never> = {}): { name: string } {
  api.assertVersion("^7.24.0 || ^8.0.0");
  const [unknown] = Object.keys(options);
  if (unknown !== undefined) {
    throw new Error(
      `babel-plugin-loop-clauses has no options. Remove ${JSON.stringify(unknown)} from its entry in your Babel config.`,
    );
  }
  const plugin: ParserHooks & { name: string; pre(file: BabelFile): void; visitor: object } = {
    name: "loop-clauses",
    ...createParserHooks(api.version),
    pre: releaseForPrinting,
    visitor: {},
  };
  return plugin;
}

export = loopClauses;
