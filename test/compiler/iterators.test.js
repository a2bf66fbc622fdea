// A loop with `else as` or `continue send` treats its iterator exactly as a plain for-of does.
const vm = require("node:vm");
const { readText } = require("../../lib/text/reader");
const { compile, preset } = require("../support/babel");

const withoutTypes = (code) => compile(code, { filename: "a.ts", presets: [preset("typescript")] });
const ROUTES = {
  Babel: (code) => compile(code),
  run: (code) => readText("a.js", code, { purpose: "run" }).text,
  compile: (code) => withoutTypes(readText("a.ts", code, { purpose: "compile" }).text),
  eject: (code) => readText("a.mjs", code, { purpose: "eject" }).text,
  "eject, TypeScript": (code) => withoutTypes(readText("a.ts", code, { purpose: "eject" }).text),
};

const fail = (error) => () => {
  throw error;
};
const ITERATORS = {
  "a well-behaved iterator": {},
  "no `return`": { return: null },
  "a `return` that throws": { return: fail("closing") },
  "a `return` that gives no object": { return: () => 1 },
  "a `return` that is no function": { return: 1 },
  "a `next` that throws": { next: fail("stepping") },
  "a `next` that gives no object": { next: () => 1 },
  "a `done` that throws": { next: () => Object.defineProperty({}, "done", { get: fail("done") }) },
  "a `value` that throws": {
    next: () => Object.defineProperty({}, "value", { get: fail("value") }),
  },
  "an item that the pattern cannot take": { next: () => ({ value: null }) },
};

/** Logs each property that is read from the source, its iterator and its steps, and each call. */
function watched(key, overrides, log) {
  const watch = (object) =>
    new Proxy(object, { get: (_, name) => (log.push(String(name)), object[name]) });
  let position = 0;
  const iterator = watch({
    next(...args) {
      log.push(["next", args.length, this === iterator]);
      return watch(position++ < 2 ? { done: 0, value: [position] } : { done: 1 });
    },
    return(...args) {
      log.push(["return", args.length, this === iterator]);
      return {};
    },
    ...overrides,
  });
  return watch({ [key]: () => iterator });
}

async function logOf(run, key, overrides, ending) {
  const log = [];
  await run(watched(key, overrides, log), ending, log).catch((error) =>
    log.push(error.name ?? error),
  );
  return log;
}

const program = (head, steering) => `async function run(source, ending, log) {
  const later = [];
  ${head} {
    later.push(() => item);
    if (ending === "break") break;
    if (ending === "return") return;
    if (ending === "throw") throw "body";
    ${steering}
  }
  log.push(later.map((read) => read()));
}`;

/** Only the function's own text is run, as when it is sent to a browser or a worker. */
const sentAsText = (code) => vm.runInThisContext(`(${new Function(`${code}; return run`)()})`);

describe.each(Object.entries(ROUTES))("through %s", (_, lower) => {
  test.each([
    ["for (const [item] of source)", Symbol.iterator],
    ["for (const [item] of\nsource)", Symbol.iterator],
    ["for await (const [item] of source)", Symbol.iterator],
    ["for await (const [item] of source)", Symbol.asyncIterator],
  ])("%j over %s", async (head, key) => {
    const plain = sentAsText(program(head, ""));
    const steered = sentAsText(lower(program(head, 'if (ending === "send") continue send 1;')));
    for (const [title, overrides] of Object.entries(ITERATORS)) {
      for (const ending of ["run out", "break", "return", "throw"]) {
        const logs = (run) =>
          logOf(run, key, overrides, ending).then((log) => ({ title, ending, log }));
        expect(await logs(steered)).toEqual(await logs(plain));
      }
    }
  });

  test.each([
    "for (const x of x) { continue send 1; }",
    "for (const x of x) {} else as result {}",
    "for (const x of x) { if (!x) continue with 1; }",
    "for (const [x] in x) { if (!x) continue with [1]; }",
    "let read; for (let x of [(read = () => x)]) { if (!x) continue with 1; } read();",
  ])("the source is in the dead zone of the loop variable in %s", (loop) => {
    const run = sentAsText(lower(`function run() { const x = [1]; ${loop} }`));
    expect(run).toThrow("Cannot access 'x' before initialization");
  });

  test("a function with every construct needs nothing from its file", async () => {
    const run = sentAsText(
      lower(`async function run(Symbol, Object, Promise, TypeError, Array) {
        function* rows() { return yield { id: 1 }; }
        const seen = [];
        for (const row of rows()) as walk { seen.push([walk][0].index); continue send "a"; } else as end { seen.push(end); }
        for await (const row of rows()) { continue send "b"; } else as end { seen.push(end); }
        for (const row of rows()) { if (row.id) break; } if break { seen.push(row.id); }
        for (const n of [0]) { if (!n) continue with 2; break with n; } if break as n2 { seen.push(n2); }
        try { if (seen.push("try") < 7) throw 0; } catch { continue try; }
        return seen.join();
      }`),
    );
    expect(await run()).toBe("0,a,b,1,2,try,try");
  });
});
