// Runs one program, and reports what it logs.
import { replaceConsole, show } from "./console";
import { MAX_OUTPUT, THROWN_AT, type Message, type Script } from "./messages";

const post: (message: Message) => void = postMessage.bind(self);
let printed = 0;

replaceConsole((kind, whole) => {
  // The page stops the worker at this limit, but an endless loop could flood it with messages
  // first.
  if (printed > MAX_OUTPUT) return;
  const text = whole.slice(0, MAX_OUTPUT);
  printed += text.length + 1;
  post({ kind, text });
});

/**
 * Matches a stack frame of the program. Chrome shows the name from the `sourceURL` comment below,
 * and other browsers show the data URL.
 */
const FRAME = /(?:playground\.js|data:text\/javascript\S*):(\d+):\d+\)?$/gm;
let lineCount = 0;

/** The line of the last `throw` of each value. An `Error` needs none, as it has a stack. */
const thrownAt = new Map<unknown, number>();
Object.assign(self, {
  [THROWN_AT](line: number, value: unknown): unknown {
    if (!(value instanceof Error)) thrownAt.set(value, line);
    return value;
  },
});

function uncaught(error: unknown): void {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const lines = Array.from(stack.matchAll(FRAME), ([, line]) => Number(line));
  const text = `Uncaught ${show(error)}`.slice(0, MAX_OUTPUT);
  post({
    kind: "uncaught",
    text,
    line: lines.find((line) => line <= lineCount) ?? thrownAt.get(error),
  });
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
