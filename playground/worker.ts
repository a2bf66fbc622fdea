// Runs one program, and reports what it logs.
import inspect from "object-inspect";
import { MAX_OUTPUT, type Message, type Script } from "./messages";

const post: (message: Message) => void = postMessage.bind(self);
const show = (value: unknown): string =>
  typeof value === "string" ? value : value instanceof Error ? String(value) : inspect(value);
let printed = 0;

function print(kind: "log" | "error", values: unknown[]): void {
  // The page stops the worker at this limit, but an endless loop could flood it with messages
  // first.
  if (printed > MAX_OUTPUT) return;
  const text = values.map(show).join(" ").slice(0, MAX_OUTPUT);
  printed += text.length + 1;
  post({ kind, text });
}

for (const method of ["log", "info", "debug", "dir", "table", "warn", "error"] as const)
  console[method] = (...values: unknown[]) => print(method === "error" ? "error" : "log", values);
console.assert = (holds?: boolean, ...values: unknown[]) => {
  if (!holds) print("error", ["Assertion failed", ...values]);
};

/**
 * Matches a stack frame of the program. Chrome shows the name from the `sourceURL` comment below,
 * and other browsers show the data URL.
 */
const FRAME = /(?:playground\.js|data:text\/javascript\S*):(\d+):\d+\)?$/gm;
let lineCount = 0;

/** Only an `Error` knows where it is from. */
function uncaught(error: unknown): void {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const lines = Array.from(stack.matchAll(FRAME), ([, line]) => Number(line));
  const text = `Uncaught ${show(error)}`.slice(0, MAX_OUTPUT);
  post({ kind: "uncaught", text, line: lines.find((line) => line <= lineCount) });
}

addEventListener("error", (event) => (event.preventDefault(), uncaught(event.error)));
addEventListener("unhandledrejection", (event) => (event.preventDefault(), uncaught(event.reason)));

/** The program has finished when its module has, and no timer is left. */
const pending = new Set<unknown>(["module"]);
const [later, cancel] = [setTimeout.bind(self), clearTimeout.bind(self)];

function finish(task: unknown): void {
  pending.delete(task);
  later(() => pending.size === 0 && post({ kind: "idle" }));
}

const tracked =
  (start: (run: () => void, delay?: number) => unknown, isOnce: boolean) =>
  (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): unknown => {
    const timer = start(() => {
      if (isOnce) finish(timer);
      callback(...args);
    }, delay);
    pending.add(timer);
    return timer;
  };
const clear = (timer: number): void => (cancel(timer), finish(timer));
Object.assign(self, {
  setTimeout: tracked(later, true),
  setInterval: tracked(setInterval.bind(self), false),
  clearTimeout: clear,
  clearInterval: clear,
});

addEventListener("message", ({ data }: MessageEvent<Script>) => {
  lineCount = data.lineCount;
  const named = `${data.text}\n//# sourceURL=playground.js`;
  void import(`data:text/javascript;charset=utf-8,${encodeURIComponent(named)}`)
    .catch(uncaught)
    .finally(() => finish("module"));
});
