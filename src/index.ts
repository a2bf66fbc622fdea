import { createParserHooks, type ParserHooks } from "./babel/parser-hooks";
import { releaseSnapshots } from "./babel/snapshot-guard";
import { isOurError } from "./compiler/errors";
import type { ParsedFile } from "./compiler/parse";

/** Declared here so that our types suit Babel 7 and 8 and need no types package. */
interface BabelApi {
  version: string;
  assertVersion(range: string): void;
}

interface BabelFile {
  ast: ParsedFile;
}

function beginTransform({ ast }: BabelFile): void {
  // Under `errorRecovery` the parse went on, but there is no right code to emit.
  const error = ast.errors?.find(isOurError);
  if (error) throw error;
  releaseSnapshots(ast);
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
    pre: beginTransform,
    visitor: {},
  };
  return plugin;
}

export = loopClauses;
