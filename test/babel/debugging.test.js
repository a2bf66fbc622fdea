// What a user sees of generated code: in V8's debugger, in a source map and in a run-time error.
const { Session } = require("node:inspector");
const vm = require("node:vm");
const {
  TraceMap,
  generatedPositionFor,
  originalPositionFor,
} = require("@jridgewell/trace-mapping");
const text = require("babel-plugin-loop-clauses/transform");
const { babel, parse, transform } = require("../support/babel");

const ROUTES = {
  Babel: (code) => transform(code, { filename: "a.js", sourceMaps: true, sourceType: "script" }),
  transform: (code) => text.transform(code, { filename: "a.js" }),
};

const FIND = `(function find(users, load) {
  for (const user of users) {
    if (user.admin) {
      break with load(user);
    }
  } if break as name {
    return name + user.id;
  } empty {
    return "empty";
  } else {
    return "none";
  }
})`;

const STEER = `(function steer(rows) {
  for (const [row] of rows) as walk {
    if (row === 1) walk.skip();
    if (row === 3) continue with [4];
    if (row === 4) continue send 0;
    try {
      if (row === 5 && walk.count < 6) throw [walk];
      if (row === 6) break;
    } catch {
      if (rows.push([0]) < 8) continue try;
    } finally {
      if (row === 7) continue;
    }
  } if break {
    rows.push(row);
  } else as end {
    rows.push(end);
  }
  return rows;
})`;

let scripts = 0;

/** Calls the function with a breakpoint on the code of `line`, and steps over from there to its end. */
function debug({ code, map }, source, line, args, onPause) {
  const [session, trace, url] = [new Session(), new TraceMap(map), `debugged-${scripts++}`];
  function post(method, params) {
    let result;
    session.post(method, params, (error, answer) => (result = error ?? answer));
    return result;
  }
  const run = vm.runInThisContext(code, { filename: url });
  const column = source.split("\n")[line - 1].search(/\S/);
  const start = generatedPositionFor(trace, { source: trace.resolvedSources[0], line, column });
  session.connect();
  try {
    post("Debugger.enable");
    post("Debugger.setBreakpointByUrl", {
      url,
      lineNumber: start.line - 1,
      columnNumber: start.column,
    });
    session.on("Debugger.paused", ({ params: { callFrames } }) => {
      const [{ functionName, location, callFrameId }] = callFrames;
      if (functionName !== run.name) return post("Debugger.resume");
      const place = { line: location.lineNumber + 1, column: location.columnNumber };
      const evaluate = (expression) =>
        post("Debugger.evaluateOnCallFrame", { callFrameId, expression }).result.value;
      onPause(originalPositionFor(trace, place).line, evaluate);
      post("Debugger.stepOver");
    });
    run(...args);
  } finally {
    session.disconnect();
  }
}

describe.each(Object.entries(ROUTES))("through %s", (_, lower) => {
  function linesOf(source, ...args) {
    const lines = [];
    debug(lower(source), source, 2, args, (line) => line !== lines.at(-1) && lines.push(line));
    return lines;
  }

  test("a breakpoint comes before the value, and the clause has the loop variable by its name", () => {
    const events = new Set();
    const args = [[{ admin: true, id: "u1" }], () => events.add("load")];
    debug(lower(FIND), FIND, 4, args, (line, evaluate) =>
      events.add(line === 7 ? evaluate("user.id") : line),
    );
    expect([...events]).toStrictEqual([4, "load", 6, "u1"]);
  });

  test.each([
    [[{ admin: true }], [2, 3, 4, 6, 7]],
    [[], [2, 6, 8, 9]],
    [[{}], [2, 3, 2, 6, 8, 11]],
  ])("stepping over %j goes to the clause that runs", (users, lines) =>
    expect(linesOf(FIND, users, String)).toEqual(lines),
  );

  test.each([
    [[1, 2, 3, 5, 6], 15],
    [[7], 17],
  ])("every step of a steered loop over %j has a line", (rows, clause) => {
    const lines = linesOf(
      STEER,
      rows.map((row) => [row]),
    );
    expect(lines).not.toContain(null);
    expect(lines.filter((line) => line === 15 || line === 17)).toEqual([clause]);
  });

  test("so has every step of a loop that wraps its source", () =>
    expect(
      linesOf("(function f(rows) {\nfor (const row of\nrows) continue send row;\nreturn;\n})", [1]),
    ).not.toContain(null));

  test("the source map has the name of a variable that must be renamed", () => {
    const { code, map } = lower(
      "async function f(user) {\nfor (const user of a) break;\nif break {\nshow(user);\n} }",
    );
    const lines = code.split("show(_lastUser")[0].split("\n");
    const place = { line: lines.length, column: lines.at(-1).length + "show(".length };
    expect(originalPositionFor(new TraceMap(map), place)).toMatchObject({ line: 4, name: "user" });
  });

  test.each([
    "for (const x of [1]) break; if break { x.show(); }",
    "for (const x of [1]) break with x; if break as [a] {}",
    "for (const x of [1]) break with null; if break as { a } {}",
    "for (const [x] of [[1]]) continue with x;",
    "for (const { x } of [null]) continue send x;",
    "for (const x of 1) continue send x;",
    "for (const x of { [Symbol.iterator]: () => ({ next: 1 }) }) continue send x;",
    "for (const x of { [Symbol.iterator]: () => ({ next: 1 }) }) {} else as end {}",
    "for (const x of\n1) continue send x;",
    "for (const x of [1]) as walk { [x][walk.index].show(); }",
    "for (const x of [1]) as walk { const [a] = walk.count; }",
    "early(); for (const x of [1]) as walk {} function early() { walk.count; }",
  ])("the error in %j has no name of ours", (code) => {
    const run = () => vm.runInNewContext(lower(`(() => { ${code} })()`).code);
    expect(run).toThrow(/^[^_]*(?:is not|Cannot)[^_]*$/);
  });

  test("nor has the error for a loop object that a REPL gets twice", () => {
    const { code } = lower("for (const x of [1]) as walk { walk.skip(); }");
    const repl = vm.createContext();
    vm.runInContext(code, repl);
    expect(() => vm.runInContext(code, repl)).toThrow(
      "Identifier 'walk' has already been declared",
    );
  });
});

test.each([
  FIND,
  STEER,
  "async () => { for await (let x of y) { () => x++; break; } if break { x; } else as z {} }",
])("every node has a position, which Metro and Stryker rely on (%#)", (code) => {
  const unplaced = [];
  babel.types.traverseFast(
    parse(code),
    ({ type, loc }) => (loc?.start.line && loc.end.line) || unplaced.push(type),
  );
  expect(unplaced).toEqual([]);
});
