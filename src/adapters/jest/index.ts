// A Jest transformer that lowers a file and passes the text to an inner transformer, which compiles it:
// ["babel-plugin-loop-clauses/jest", { "transformer": "ts-jest" }]
import { createHash } from "node:crypto";
import { isProjectSource } from "../../project/file-names";
import { UsageError } from "../../project/peers";
import { asWritten } from "../../project/view";
import type { SourceMap } from "../../text";
import { loadText, lowerOrThrow, type Lowered } from "../../text/reader";
import { version } from "../../version";
import { InnerTransformer } from "./inner";
import { mapToSource } from "./source-map";
import type { Options, Output, Transformer } from "./transformer";
import { isTsJest, LoweredFiles, purposeFor } from "./ts-jest";

interface Config {
  transformer?: string | [name: string, config?: unknown];
}

/** How to call the inner transformer for one file, and how to turn its answers into those for Jest. */
interface Handover {
  inner: Transformer;
  args: [code: string, fileName: string, options: Options];
  keyFrom: (innerKey: string | undefined) => string;
  outputFrom: (output: Output) => Output;
}

function readConfig({ transformer = "babel-jest", ...rest }: Config): [string, unknown] {
  const [name, config = {}] = Array.isArray(transformer) ? transformer : [transformer];
  const [stray] = Object.keys(rest);
  if (typeof name === "string" && stray === undefined) return [name, config];
  throw new UsageError(
    `babel-plugin-loop-clauses/jest has one option, "transformer"${stray ? `, and no "${stray}"` : ""}. Write { "transformer": "ts-jest" }, or { "transformer": ["ts-jest", { … }] } to give that one its options.`,
  );
}

function wrap(innerTransformer: InnerTransformer): Transformer {
  const importedFiles = new LoweredFiles();

  function handOver(text: string, fileName: string, jestOptions: Options): Handover {
    const source = asWritten(fileName, text);
    const inner = innerTransformer.get(jestOptions.config.rootDir);
    const cacheFS = isTsJest(inner) ? importedFiles : jestOptions.cacheFS;
    const options = { ...jestOptions, cacheFS, transformerConfig: innerTransformer.config };
    const purpose = isTsJest(inner) ? purposeFor(inner, fileName, options) : "run";
    const lowered =
      purpose && isProjectSource(fileName)
        ? lowerOrThrow(fileName, source, { purpose })
        : undefined;

    // A transformer that instruments for coverage needs the user's positions while it works. It gets
    // our source map inline, and combines that with its own.
    const takesMap = inner.canInstrument && options.instrument;
    const mapOf = (lowered: Lowered): SourceMap =>
      loadText().sourceMapOf(lowered, source, fileName);
    const code =
      lowered && takesMap
        ? loadText().withInlineMap(lowered.text, mapOf(lowered))
        : (lowered?.text ?? source);
    const { configString, instrument, supportsStaticESM } = options;
    return {
      inner,
      args: [code, fileName, options],
      keyFrom: (innerKey) =>
        innerKey !== undefined && !lowered
          ? innerKey
          : createHash("sha256")
              .update(
                JSON.stringify([
                  version,
                  innerKey ?? configString,
                  instrument,
                  supportsStaticESM,
                  fileName,
                  source,
                  code,
                ]),
              )
              .digest("hex"),
      outputFrom: (output) => (lowered && !takesMap ? mapToSource(output, mapOf(lowered)) : output),
    };
  }

  return {
    get canInstrument() {
      return innerTransformer.current?.canInstrument;
    },
    getCacheKey(...file) {
      const { inner, args, keyFrom } = handOver(...file);
      return keyFrom(inner.getCacheKey?.(...args));
    },
    async getCacheKeyAsync(...file) {
      await innerTransformer.prepare(file[2].config.rootDir);
      const { inner, args, keyFrom } = handOver(...file);
      return keyFrom(await (inner.getCacheKeyAsync?.(...args) ?? inner.getCacheKey?.(...args)));
    },
    process(...file) {
      const { inner, args, outputFrom } = handOver(...file);
      if (inner.process) return outputFrom(inner.process(...args));
      throw new UsageError(
        `"${innerTransformer.name}" compiles only for \`import\`, and ${file[1]} is required.`,
      );
    },
    async processAsync(...file) {
      await innerTransformer.prepare(file[2].config.rootDir);
      const { inner, args, outputFrom } = handOver(...file);
      return outputFrom(
        (await (inner.processAsync?.(...args) ?? inner.process?.(...args))) as Output,
      );
    },
  };
}

/** Returns a promise only if the inner transformer's `createTransformer` does. */
function createTransformer(config: Config = {}): Transformer | Promise<Transformer> {
  const inner = new InnerTransformer(...readConfig(config));
  return inner.prepare(process.cwd())?.then(() => wrap(inner)) ?? wrap(inner);
}

export = { createTransformer };
