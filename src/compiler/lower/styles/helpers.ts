// The functions that `else as` and `continue send` add to a file. Each has one text, so it does no harm
// if two scripts declare it. Like a plain loop, they look `next` up once, and `return` only to close.
import type { Helper } from "../engine/model";

const STEER = `
  const iterator = source[Symbol.iterator]();
  return {
    iterator,
    advance: iterator.next,
    step: null,
    hasSent: false,
    sent: null,
    next() {
      const { iterator, advance, hasSent, sent } = this;
      this.hasSent = false;
      this.step = hasSent ? advance.call(iterator, sent) : advance.call(iterator);
      return this.step;
    },
    send(value) {
      this.hasSent = true;
      this.sent = value;
    },
    result() {
      return this.step.value;
    },
    return() {
      const close = iterator.return;
      return close == null ? { done: true } : close.call(iterator);
    },
    [Symbol.iterator]() {
      return this;
    },
  };
}`;

const STEER_ASYNC = `
  return {
    iterator,
    advance: iterator.next,
    step: null,
    hasSent: false,
    sent: null,
    next() {
      const { iterator, advance, hasSent, sent } = this;
      this.hasSent = false;
      const step = hasSent ? advance.call(iterator, sent) : advance.call(iterator);
      this.step = isAsync ? Promise.resolve(step) : step;
      return this.step;
    },
    send(value) {
      this.hasSent = true;
      this.sent = value;
    },
    result() {
      return isAsync ? Promise.resolve(this.step).then((step) => step.value) : this.step.value;
    },
    return() {
      const close = iterator.return;
      return close == null ? { done: true } : close.call(iterator);
    },
    [isAsync ? Symbol.asyncIterator : Symbol.iterator]() {
      return this;
    },
  };
}`;

const OPEN_ASYNC = `
  const open = source[Symbol.asyncIterator];
  const isAsync = open != null;
  const iterator = isAsync ? open.call(source) : source[Symbol.iterator]();`;

const inJavaScript = (name: string, body: string): Helper => ({
  name,
  text: `function ${name}(source) {${body}`,
  // In sloppy code, a declared function is seen outside its block.
  local: `const ${name} = function (source) {${body};`,
});

export const JAVASCRIPT_HELPERS = {
  sync: inJavaScript("steer", STEER),
  async: inJavaScript("steerAsync", OPEN_ASYNC + STEER_ASYNC),
};

/** What the bodies need to know of their own object. A file's own `Iterator` must not be picked up. */
const STATE = `(object | { send(value: unknown): void }) & globalThis.ThisType<{
  iterator: unknown;
  advance(value?: unknown): object;
  step: object & { value?: unknown };
  hasSent: boolean;
  sent: unknown;
}>`;

// The last overloads serve `any` and unions, from which the others can infer nothing.
const TYPED_STEER = `function steer<T, R, N>(
  source: { [Symbol.iterator](): globalThis.Iterator<T, R, N> },
): globalThis.Iterable<T> & { send(value: N): void; result(): R };
function steer<S>(source: S): S & {
  send(value: unknown): void;
  result(): S extends { [Symbol.iterator](): globalThis.Iterator<unknown, infer R, never> } ? R : never;
};
function steer(
  source: globalThis.Iterable<unknown>,
): ${STATE} {${STEER}`;

const TYPED_STEER_ASYNC = `function steerAsync<T, R, N>(
  source: { [Symbol.asyncIterator](): globalThis.AsyncIterator<T, R, N> },
): globalThis.AsyncIterable<T> & { send(value: N): void; result(): globalThis.Promise<R> };
function steerAsync<T, R, N>(
  source: { [Symbol.iterator](): globalThis.Iterator<T, R, N> },
): globalThis.Iterable<T> & { send(value: N): void; result(): globalThis.Promise<R> };
function steerAsync<S>(source: S): S & {
  send(value: unknown): void;
  result(): globalThis.Promise<
    S extends { [Symbol.asyncIterator](): globalThis.AsyncIterator<unknown, infer R, never> } ? R : unknown
  >;
};
function steerAsync(source: unknown): ${STATE} {
  const open = (source as globalThis.Partial<globalThis.AsyncIterable<unknown>>)[Symbol.asyncIterator];
  const isAsync = open != null;
  const iterator: { next(): unknown; return?(): unknown } = isAsync
    ? open.call(source)
    : (source as globalThis.Iterable<unknown>)[Symbol.iterator]();${STEER_ASYNC}`;

export const TYPESCRIPT_HELPERS = {
  sync: { name: "steer", text: TYPED_STEER },
  async: { name: "steerAsync", text: TYPED_STEER_ASYNC },
};
