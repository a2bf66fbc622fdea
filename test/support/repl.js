const { spawn } = require("node:child_process");
const { stripVTControlCharacters } = require("node:util");

/** What to type, and what the REPL must answer. */
const SESSIONS = {
  "one line": [
    ['for (const n of [1, 2]) { if (n > 5) break; } else { console.log("no" + "ne"); }'],
    /none/,
  ],
  "several lines": [
    [
      "for (const n of [1, 2]) {",
      "  if (n > 1) break found with n * 21;",
      "} if break found as answer {",
      "  console.log(`is ${answer}`);",
      "} else {",
      "  console.log(0);",
      "}",
    ],
    /is 42/,
  ],
  "the same loop twice": [
    [
      'for (const n of []) {} empty { console.log("a" + 1); }',
      'for (const n of []) {} empty { console.log("b" + 2); }',
    ],
    /a1[^]*b2/,
  ],
  "a mistake, and then more input": [
    ["for (;;) { break fuond; } if break found {}", "6 * 7"],
    /Did you mean `break found`[^]*42/,
  ],
  "a loop object on a later line": [
    ['for (const n of "abc") as walk { walk.skip(); }', '"count " + walk.count'],
    /count 2/,
  ],
  "the rest of steering": [
    [
      'function* page() { yield 2; return "cur" + "sor"; }',
      "var tries = 0;",
      "for (const n of page()) {",
      "  try { if (tries++ < 1) throw 0; } catch { continue try; }",
      "  if (n > 1) continue with n - 1;",
      "} else as last { console.log(last, tries); }",
    ],
    /cursor 3/,
  ],
};

/** Types each line when the REPL prompts for it, and resolves to all that it printed. */
function typeInto(args, cwd, lines) {
  const env = { ...process.env, BABEL_DISABLE_CACHE: "1", NODE_REPL_HISTORY: "" };
  const repl = spawn(process.execPath, args, { cwd, env, timeout: 120_000 });
  const waiting = [...lines];
  let output = "";
  const onOutput = (chunk) => {
    output += stripVTControlCharacters(`${chunk}`);
    if (!/(?:>|\.\.\.|\|) $/.test(output) || repl.stdin.writableEnded) return;
    if (waiting.length > 0) repl.stdin.write(`${waiting.shift()}\n`);
    else repl.stdin.end();
  };
  repl.stdout.on("data", onOutput);
  repl.stderr.on("data", onOutput);
  return new Promise((resolve) => repl.on("close", () => resolve(output)));
}

module.exports = { SESSIONS, typeInto };
