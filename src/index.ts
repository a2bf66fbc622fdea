// The Babel plugin. Loops are lowered while Babel parses, so other plugins see only standard nodes.
import { dependOnThisInstall, showInCacheKeys, type CacheApi } from "./babel/caches";
import { createParserHooks, type ParserHooks } from "./babel/parser-hooks";
import { releaseSnapshots } from "./babel/snapshot-guard";
import { isOurError } from "./compiler/errors";
import type { ParsedFile } from "./compiler/parse";

/** Declared here, so that the package's types suit both Babel 7 and 8 without `@types/babel__core`. */
interface BabelApi extends CacheApi {
  version: string;
  assertVersion(range: string): void;
}

interface BabelFile {
  ast: ParsedFile;
}

function beginTransform({ ast }: BabelFile): void {
  // Under `errorRecovery` the parser lists mistakes and goes on. Such a tree has not been lowered.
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
  dependOnThisInstall(api);
  // Some hosts see the plugin as it is listed in the config, and others see only what it returns.
  showInCacheKeys(plugin.parserOverride);
  return plugin;
}

showInCacheKeys(loopClauses);

export = loopClauses;
