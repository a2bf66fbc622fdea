// The parts of esbuild's types that we use, which Bun's plugins share.

export interface Message {
  text: string;
  location?: { file: string; line: number; column: number; length: number; lineText: string };
}

export interface Loaded {
  contents?: string | Uint8Array;
  loader?: "js" | "jsx" | "ts" | "tsx" | "default";
  errors?: Message[];
}

export interface File {
  path: string;
  with?: { type?: string };
  /** Bun says which loader it would use. esbuild does not. */
  loader?: string;
}

type Maybe<Result> = Result | undefined | Promise<Result | undefined>;

export interface Build {
  initialOptions?: {
    absWorkingDir?: string;
    loader?: Record<string, string>;
    platform?: string;
    plugins?: unknown[];
    preserveSymlinks?: boolean;
    sourcemap?: boolean | string;
  };
  onLoad(
    options: { filter: RegExp; namespace?: string },
    load: (file: File) => Maybe<Loaded>,
  ): void;
  onEnd?(
    end: (result: {
      errors: { location: { file: string } | null }[];
    }) => Maybe<{ errors: { text: string }[] }>,
  ): void;
  resolve?(
    path: string,
    options: { resolveDir: string; kind: "import-statement" | "require-call" },
  ): Promise<{ path: string }>;
}
