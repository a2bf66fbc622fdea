// Finds and creates the inner transformer, which compiles the lowered text.
//
// Its name is relative to Jest's `rootDir`, which Jest tells us only with the first file. But Jest waits
// for a promise only before that, while it creates transformers. So we create the transformer that the
// name means in the working folder, and then check that it means the same one in `rootDir`.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { resolvePeer, UsageError } from "../../project/peers";
import type { Transformer } from "./transformer";

interface Exports extends Transformer {
  default?: Exports;
  createTransformer?: (config: unknown) => Transformer | Promise<Transformer>;
}

/** An error is kept until Jest asks for that transformer, since it may never do so. */
type Outcome = { transformer: Transformer } | { error: unknown };

const NEEDS_IMPORT: ReadonlySet<unknown> = new Set(["ERR_REQUIRE_ESM", "ERR_REQUIRE_ASYNC_MODULE"]);

function create(path: string, config: unknown): Transformer | Promise<Transformer> {
  const createFrom = (exports: Exports): Transformer | Promise<Transformer> => {
    const main = exports.default ?? exports;
    return main.createTransformer ? main.createTransformer(config) : main;
  };
  let exports: Exports;
  try {
    exports = createRequire(path)(path) as Exports;
  } catch (error) {
    if (!NEEDS_IMPORT.has((error as NodeJS.ErrnoException).code)) throw error;
    return (import(pathToFileURL(path).href) as Promise<Exports>).then(createFrom);
  }
  return createFrom(exports);
}

export class InnerTransformer {
  /** Known once Jest has handed us a file. */
  current: Transformer | undefined;
  /** By the path of the transformer's module. */
  private readonly outcomes = new Map<string, Outcome | Promise<void>>();

  /** `name` is a package or a path, as in Jest's own `transform`. */
  constructor(
    readonly name: string,
    readonly config: unknown,
  ) {}

  private pathIn(folder: string): string {
    const from = join(folder, "package.json");
    return /^(?:[./\\]|[a-z]:|<rootDir>)/i.test(this.name)
      ? createRequire(from).resolve(this.name.replace("<rootDir>", "."))
      : resolvePeer(this.name, "", from);
  }

  private start(path: string): Outcome | Promise<void> {
    const settle = (outcome: Outcome): void => void this.outcomes.set(path, outcome);
    try {
      const created = create(path, this.config);
      if (!("then" in created)) return { transformer: created };
      return created.then(
        (transformer) => settle({ transformer }),
        (error: unknown) => settle({ error }),
      );
    } catch (error) {
      return { error };
    }
  }

  private outcomeAt(path: string): Outcome | Promise<void> {
    const outcome = this.outcomes.get(path) ?? this.start(path);
    this.outcomes.set(path, outcome);
    return outcome;
  }

  /** Starts to create the transformer that the name means in `folder`. Returns a promise if that takes time. */
  prepare(folder: string): Promise<void> | undefined {
    if (this.current) return undefined;
    let path: string;
    try {
      path = this.pathIn(folder);
    } catch {
      // `get` reports this, if the name means nothing in `rootDir` either.
      return undefined;
    }
    const outcome = this.outcomeAt(path);
    return "then" in outcome ? outcome : undefined;
  }

  get(rootDir: string): Transformer {
    if (this.current) return this.current;
    const path = this.pathIn(rootDir);
    const outcome = this.outcomeAt(path);
    if ("then" in outcome) {
      throw new UsageError(
        `"${this.name}" starts asynchronously, so babel-plugin-loop-clauses/jest must find it before Jest tells where \`rootDir\` is. Name it by its full path, with \`require.resolve\` in jest.config.js, or start Jest in ${rootDir}.`,
      );
    }
    if ("error" in outcome) throw outcome.error;
    if (outcome.transformer.process ?? outcome.transformer.processAsync)
      return (this.current = outcome.transformer);
    throw new UsageError(
      `babel-plugin-loop-clauses/jest cannot hand on to "${this.name}", which has no \`process\`, and no \`createTransformer\` that returns one. Name a Jest transformer, such as "ts-jest" or "@swc/jest".`,
    );
  }
}
