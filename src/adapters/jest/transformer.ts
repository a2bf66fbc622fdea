// The part of Jest's transformer interface that we use.

export interface Options {
  config: { rootDir: string };
  configString: string;
  cacheFS: Map<string, string>;
  instrument?: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

export interface Output {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (code: string, fileName: string, options: Options) => Result;

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<Output>;
  processAsync?: Step<Promise<Output>>;
}
