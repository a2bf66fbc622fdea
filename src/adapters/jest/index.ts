// A Jest transformer that lowers, and hands on to another:
// ["babel-plugin-loop-clauses/jest", { "transformer": "ts-jest" }]
import { createHash } from "node:crypto";
import { isProjectSource } from "../../project/file-names";
import { UsageError } from "../../project/peers";
import type { SourceMap } from "../../text";
import { loadText, lowerOrThrow, type Lowered } from "../../text/reader";
import { mapToSource } from "./source-map";
import { loadTransformer, type Options, type Output, type Transformer } from "./transformer";
import { compilesClauses, isTsJest, LoweredFiles } from "./ts-jest";

interface Config {
  transformer?: string | [name: string, config?: unknown];
}

/** One file, on its way through the other transformer. */
interface Handover {
  next: Transformer;
  args: [code: string, fileName: string, options: Options];
  keyFrom: (theirs: string | undefined) => string;
  outputFrom: (theirs: Output) => Output;
}

function readConfig({ transformer = "babel-jest", ...rest }: Config): [string, unknown] {
  const [name, config = {}] = Array.isArray(transformer) ? transformer : [transformer];
  const [stray] = Object.keys(rest);
  if (typeof name === "string" && stray === undefined) return [name, config];
  throw new UsageError(
    `babel-plugin-loop-clauses/jest has one option, "transformer"${stray ? `, and no "${stray}"` : ""}. Write { "transformer": "ts-jest" }, or { "transformer": ["ts-jest", { … }] } to give that one its options.`,
  );
}

function createTransformer(config: Config = {}): Transformer {
  const [name, transformerConfig] = readConfig(config);
  // Only a file's options tell which project this is, and so whose transformer to load.
  let loaded: Transformer | undefined;
  const importedFiles = new LoweredFiles();

  function handOver(source: string, fileName: string, ours: Options): Handover {
    const next = (loaded ??= loadTransformer(name, transformerConfig, ours.config.rootDir));
    const cacheFS = isTsJest(next) ? importedFiles : ours.cacheFS;
    const options = { ...ours, cacheFS, transformerConfig };
    let lowered = isProjectSource(fileName) ? lowerOrThrow(fileName, source) : undefined;
    if (lowered && isTsJest(next) && !compilesClauses(next, fileName, options)) lowered = undefined;

    // One that counts coverage itself must have our map first, and then joins the two.
    const takesMap = next.canInstrument && options.instrument;
    const mapOf = (lowered: Lowered): SourceMap =>
      loadText().sourceMapOf(lowered, source, fileName);
    const code =
      lowered && takesMap
        ? loadText().withInlineMap(lowered.text, mapOf(lowered))
        : (lowered?.text ?? source);
    const { configString, instrument, supportsStaticESM } = options;
    return {
      next,
      args: [code, fileName, options],
      keyFrom: (theirs) =>
        theirs !== undefined && !lowered
          ? theirs
          : createHash("sha256")
              .update(
                JSON.stringify([
                  theirs ?? configString,
                  instrument,
                  supportsStaticESM,
                  fileName,
                  source,
                  code,
                ]),
              )
              .digest("hex"),
      outputFrom: (theirs) => (lowered && !takesMap ? mapToSource(theirs, mapOf(lowered)) : theirs),
    };
  }

  return {
    get canInstrument() {
      return loaded?.canInstrument;
    },
    getCacheKey(...file) {
      const { next, args, keyFrom } = handOver(...file);
      return keyFrom(next.getCacheKey?.(...args));
    },
    async getCacheKeyAsync(...file) {
      const { next, args, keyFrom } = handOver(...file);
      return keyFrom(await (next.getCacheKeyAsync?.(...args) ?? next.getCacheKey?.(...args)));
    },
    process(...file) {
      const { next, args, outputFrom } = handOver(...file);
      if (next.process) return outputFrom(next.process(...args));
      throw new UsageError(`"${name}" compiles only for \`import\`, and ${file[1]} is required.`);
    },
    async processAsync(...file) {
      const { next, args, outputFrom } = handOver(...file);
      return outputFrom(
        (await (next.processAsync?.(...args) ?? next.process?.(...args))) as Output,
      );
    },
  };
}

export = { createTransformer };
