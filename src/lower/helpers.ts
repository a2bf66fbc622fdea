// The functions that `else as` adds to a file. They are text, because the text form needs types on them.
import type { Lowering } from "./context";

interface Helper {
  sourceType: string;
  resultType: string;
  body: (any: string, global: (name: string) => string) => string;
}

/** `return` is looked up when the loop closes the iterator, as a plain loop does. */
const FORWARD_RETURN = `get return() {
      const close = iterator.return;
      return close == null ? close : () => close.call(iterator);
    },`;

const HELPERS: Record<"sync" | "async", Helper> = {
  sync: {
    sourceType: "Iterable<T, R>",
    resultType: "Iterable<T> & { result(): R }",
    body: (any, global) => `
  const iterator = source[${global("Symbol")}.iterator]();
  const next = iterator.next;
  let step${any};
  const kept${any} = {
    [${global("Symbol")}.iterator]: () => kept,
    next: () => (step = next.call(iterator)),
    ${FORWARD_RETURN}
    result: () => step.value,
  };
  return kept;`,
  },
  async: {
    sourceType: "AsyncIterable<T, R> | Iterable<T, R>",
    resultType: "AsyncIterable<Awaited<T>> & { result(): Promise<R> }",
    body: (any, global) => `
  const iterable${any} = source;
  const openAsync = iterable[${global("Symbol")}.asyncIterator];
  const isAsync = openAsync != null;
  const iterator = isAsync ? openAsync.call(source) : iterable[${global("Symbol")}.iterator]();
  const next = iterator.next;
  let step${any};
  const kept${any} = {
    [isAsync ? ${global("Symbol")}.asyncIterator : ${global("Symbol")}.iterator]: () => kept,
    next: () => (step = isAsync ? ${global("Promise")}.resolve(next.call(iterator)) : next.call(iterator)),
    ${FORWARD_RETURN}
    result: () => (isAsync ? step.then((last${any}) => last.value) : step.value),
  };
  return kept;`,
  },
};

/** The declaration of each helper that the file uses. */
export function helperSources({ helpers, analysis, typing }: Lowering): string[] {
  const global = (name: string): string =>
    analysis.declaresAtTop(name) ? `globalThis.${name}` : name;
  return (["sync", "async"] as const).flatMap((kind) => {
    const name = helpers[kind].ifUsed;
    if (name === undefined) return [];
    const { sourceType, resultType, body } = HELPERS[kind];
    if (typing === "typescript") {
      return `function ${name}<T, R>(source: ${sourceType}): ${resultType} {${body(": any", global)}\n}`;
    }
    const doc =
      typing === "jsdoc" ? `/** @type {<T, R>(source: ${sourceType}) => ${resultType}} */\n` : "";
    return `${doc}function ${name}(source) {${body("", global)}\n}`;
  });
}
