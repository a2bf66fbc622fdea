// The function that `else as` and `continue send` add to a file. It is text, so that it can have
// types when ejected. «These» parts are for TypeScript, and a line that ends in a comment is only
// for files that need what the comment names.
//
// Like a plain loop, it looks `next` up once, and `return` only when it closes the iterator. The
// last overload serves `any` and unions, from which the others can infer nothing.
import { hasSend } from "../../analyze";
import type { Lowering } from "./context";

const TEMPLATE = `
«function NAME<T, R, N>(source: { [Symbol.asyncIterator](): AsyncIterator<T, R, N> }): AsyncIterable<T> & EXTRAS<R, N>;» // async
«function NAME<T, R, N>(source: { [Symbol.iterator](): Iterator<T, R, N> }): Iterable<T> & EXTRAS<R, N>;»
«function NAME<S>(source: S): S & EXTRAS<S extends { [Symbol.iterator](): Iterator<unknown, infer R, never> } ? R : never, unknown>;» // sync
«function NAME<S>(source: S): S & EXTRAS<S extends { [Symbol.asyncIterator](): AsyncIterator<unknown, infer R, never> } ? R : unknown, unknown>;» // async
function NAME(source«: Iterable<unknown>»)«: unknown» { // sync
  const iterator = source[Symbol.iterator](); // sync
function NAME(source«: unknown»)«: unknown» { // async
  const openAsync = «(»source« as Partial<AsyncIterable<unknown>>)»[Symbol.asyncIterator]; // async
  const iterator = openAsync ? openAsync.call(source) : «(»source« as Iterable<unknown>)»[Symbol.iterator](); // async
  return { // untyped
«  const steered = {»
    iterator,
    advance: iterator.next« as (value?: unknown) => unknown»,
    step: null« as unknown», // result
    hasSent: false, // send
    sent: null« as unknown», // send
    next() {
      const step = this.advance.call(this.iterator); // nosend
      const step = this.hasSent ? this.advance.call(this.iterator, this.sent) : this.advance.call(this.iterator); // send
      this.hasSent = false; // send
      this.step = step; // result sync
      this.step = openAsync ? Promise.resolve(step) : step; // result async
      return this.step; // result
      return step; // noresult
    },
    send(value«: unknown») { // send
      this.hasSent = true; // send
      this.sent = value; // send
    }, // send
    result() { // result
      return «(»this.step« as { value: unknown })».value; // result sync
      const valueOf = (step«: unknown») => «(»step« as { value: unknown })».value; // result async
      return openAsync ? Promise.resolve(this.step).then(valueOf) : valueOf(this.step); // result async
    }, // result
    return() {
      const close«: (() => unknown) | undefined» = iterator.return;
      return close == null ? { done: true } : close.call(iterator);
    },
    [Symbol.iterator]() { // sync
    [openAsync ? Symbol.asyncIterator : Symbol.iterator]() { // async
      return this;
    },
  };
«  return steered;»
}`;

function helperSource(name: string, isAsync: boolean, { analysis, typing }: Lowering): string {
  const loops = analysis.loops.filter(
    ({ path: { node } }) => node.type === "ForOfStatement" && node.await === isAsync,
  );
  const [sends, keepsResult] = [
    loops.some(hasSend),
    loops.some(({ elseClause }) => elseClause?.param),
  ];
  const features = [
    isAsync ? "async" : "sync",
    typing === "typescript" ? "typed" : "untyped",
    sends ? "send" : "nosend",
    keepsResult ? "result" : "noresult",
  ];
  const extras = (_: string, result: string, sent: string): string => {
    const members = [
      keepsResult && `result(): ${isAsync ? `Promise<${result}>` : result}`,
      sends && `send(value: ${sent}): void`,
    ];
    return `{ ${members.filter(Boolean).join("; ")} }`;
  };
  const isHidden = (global: string): boolean =>
    analysis.scopes.declarationsOf(analysis.root).has(global);

  return TEMPLATE.split("\n")
    .flatMap((line) => {
      const [code = "", needs] = line.split(" // ");
      const text = code.replace(/«(.*?)»/g, typing === "typescript" ? "$1" : "");
      return text && (needs?.split(" ").every((need) => features.includes(need)) ?? true)
        ? text
        : [];
    })
    .join("\n")
    .replace(/EXTRAS<(.*), (\w+)>/g, extras)
    .replace(/\b(?:Symbol|Promise)(?=\.)/g, (global) =>
      isHidden(global) ? `globalThis.${global}` : global,
    )
    .replaceAll("NAME", name);
}

/** The declaration of each helper that the file uses. */
export function helperSources(lowering: Lowering): string[] {
  return Object.entries(lowering.helpers).flatMap(([kind, { ifUsed }]) =>
    ifUsed === undefined ? [] : helperSource(ifUsed, kind === "async", lowering),
  );
}
