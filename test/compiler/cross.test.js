// Every kind of loop, with every set of clauses, left in every way.
const { compile, es5 } = require("../support/babel");

const LOOPS = {
  for: (body) => `for (let i = 0; i < items.length; i++) ${body}`,
  "for-in": (body) => `for (const key in items) ${body}`,
  "for-of": (body) => `for (const item of items) ${body}`,
  "for await": (body) => `for await (const item of items) ${body}`,
  while: (body) => `while (left-- > 0) ${body}`,
  "do-while": (body) => `do ${body} while (--left > 0);`,
};

const EXITS = {
  "runs out": "",
  continue: "continue;",
  "continue own": "continue own;",
  break: "break;",
  "break own": "break own;",
  "break name": "break found;",
  "break outer": "break outer;",
  "continue outer": "continue outer;",
  return: "return;",
  throw: "throw 0;",
};

const CLAUSES = { named: "if break found", nameless: "if break", empty: "empty", else: "else" };
const clauseSets = Object.keys(CLAUSES).reduce(
  (sets, clause) => sets.flatMap((set) => [set, [...set, clause]]),
  [[]],
);

/** The table in the language reference. */
function expectedLog(clauses, exit, size) {
  const firstOf = (...wanted) => wanted.filter((clause) => clauses.includes(clause)).slice(0, 1);
  if (size === 0) return [...firstOf("empty", "else"), "after"];
  if (["runs out", "continue", "continue own"].includes(exit))
    return ["body", "body", ...firstOf("else"), "after"];
  if (exit === "break name") return ["body", "named", "after"];
  if (exit === "break" || exit === "break own") return ["body", ...firstOf("nameless"), "after"];
  return ["body"];
}

describe.each(Object.keys(LOOPS))("%s", (kind) => {
  const isDoWhile = kind === "do-while";
  const sets = clauseSets.filter((set) => !(isDoWhile && set.includes("empty")));
  const exitsFor = (clauses) =>
    Object.keys(EXITS).filter((exit) => exit !== "break name" || clauses.includes("named"));
  const sourceFor = (clauses) => `async function run(items, exit, log) {
    let left = items.length;
    outer: for (const once of [1]) {
      own: ${LOOPS[kind](
        `{ log("body"); ${exitsFor(clauses)
          .map((exit) => `if (exit === "${exit}") { ${EXITS[exit]} }`)
          .join(" ")} }`,
      )}
      ${clauses.map((clause) => `${CLAUSES[clause]} { log("${clause}"); }`).join(" ")}
      log("after");
    }
  }`;

  test.each([
    ["natively", []],
    ["as ES5", [es5]],
  ])("%s", async (_, presets) => {
    for (const clauses of sets) {
      const run = new Function(`${compile(sourceFor(clauses), { presets })}\nreturn run;`)();
      for (const exit of exitsFor(clauses)) {
        for (const size of isDoWhile ? [2] : [0, 2]) {
          const log = [];
          await run(Array(size).fill(1), exit, (entry) => log.push(entry)).catch((error) =>
            expect(error).toBe(0),
          );
          expect({ clauses, exit, size, log }).toEqual({
            clauses,
            exit,
            size,
            log: expectedLog(clauses, exit, size),
          });
        }
      }
    }
  });
});
