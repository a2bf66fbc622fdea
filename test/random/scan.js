// Holds the quick scan against the parser: what the parser finds, the scan must not rule out.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const stock = require("@babel/parser");
const { isLoop, traverseFast } = require("@babel/types");
const fc = require("fast-check");
const sources = require("../../bench/sources");
const { needsAnalysis } = require("../../lib/compiler/parse");
const { mayHaveNewSyntax } = require("../../lib/compiler/scan");
const { parseFile, skim } = require("../../lib/text/parsing/parse-file");
const corpus = require("../support/corpus");
const { mutants } = require("./fuzz");
const { print } = require("./print");
const { toProgram } = require("./program");
const { shapes } = require("./shapes");

function parserFinds(code, file) {
  const reading = parseFile(code, file, { asksBabel: false });
  if (needsAnalysis(reading.findings)) return true;
  return "error" in reading && skim(code, reading).findings.constructs.size > 0;
}

/** Returns whether the scan rules the text out. */
function check(code, file, shown = code) {
  const ruledOut = !mayHaveNewSyntax(code, file) || !mayHaveNewSyntax(code);
  if (ruledOut) assert.ok(!parserFinds(code, file), `The scan misses this in ${file}:\n${shown}`);
  return ruledOut;
}

function checkAll(texts, { runs, seed }) {
  const counts = { ruledOut: 0, passedOn: 0 };
  const property = fc.property(texts, ({ code, file }) => {
    counts[check(code, file) ? "ruledOut" : "passedOn"]++;
  });
  fc.assert(property, { numRuns: runs, seed, includeErrorInReport: true });
  return counts;
}

const programs = shapes.map((shape) => ({ code: print(toProgram(shape, {})), file: "a.js" }));

// Each of these would hide what follows it from a scan that misread it.
const TRAPS = [
  ...["x = /['`{(]/;", "x = /[/]`/;", "x = /\\/*/;", "if (a) /`/.test(b);", "if (a) !/`/.test(b);"],
  ...["x = a / 2 + '/`';", "x = (a) / 2 + '/`';", "x = a++ / 2 + '/`';", "x = {} / 2 + '/`';"],
  ...["x = a.return / 2 + '/`';", "x = a.if(b) / 2 + '/`';", "x = éwhile(b) / 2 + '/`';"],
  ...["x = a! / 2 + '/`';", "x = typeof /`/;", "{} /`/.test(a);", "let y\n/`/.test(a);"],
  ...["x = `${`}`}${{}.a}//`;", "x = `\\`\\${`;", "x = '\\\r\n/*';", "x = '\\\\';"],
  ...["// `\n", "// for (;;) { `\n", "// `\u2028", "/* ` */", "/*/ for (;;) ' */", "// a:\n"],
  ...["x = <a>`</a>;", "x = <a b='\\' {...c}>/* {d}<e/></a>;", "x = <>it's // </>;"],
  ...["x = <a /* ' */ b={<c>`</c>} />;", "x = a <b> '`';", "x = a <<b> '`';", "x = <T>a;"],
  ...["// </a>\n", "/* </> */"],
  ...["x = <T,>(a) => '`';", "x = <T>(a) => '`';", "type F = <T>(a: T) => '`';"],
  ...["x = <T: U>(a: ?T) => '`';", "type O = {| a: <T>(T) => '`' |};", "x = (a: T) / 2 + '/`';"],
  ...["<!-- `\n", "\n--> `\n", "x = 1.\n", "a.if(b);", "$if(b);", "if (a) b;"],
];
const HEADS = ["for (a of b)", "while (a)", "for await (a of b)", "if (a)", "a:", "with (a)", "do"];
const BODIES = ["{}", "{ # }", "{ # }", "f();", "f()\n", ";", "try {} catch {}", "f(() => { # });"];
const TAILS = [
  ...["else {}", "else f();", "else", "empty {}", "empty\n{}", "emtpy {}", "if break {}"],
  ...["except break {}", "as walk {}", "while (a);", "break;", "break a;", "continue a;"],
];

const oneOf = (texts) => fc.constantFrom(...texts);
const some = (parts, maxLength) =>
  fc.array(parts, { maxLength, size: "max" }).map((texts) => texts.join(" "));
const statementOf = (inner) =>
  fc
    .tuple(
      some(oneOf(TRAPS), 2),
      some(oneOf(HEADS), 3),
      oneOf(BODIES),
      inner,
      some(oneOf(TAILS), 2),
    )
    .map(([traps, heads, body, inside, tails]) =>
      [traps, heads, body.replace("#", () => inside), tails].join(" "),
    );
const traps = fc.record({
  code: some(statementOf(fc.oneof(oneOf([...TRAPS, ...TAILS]), statementOf(oneOf(TAILS)))), 2),
  file: oneOf(["a.js", "a.ts", "a.tsx"]),
});

/** Where to add each, given a loop. The first leaves the least trace of all our syntax. */
const ADDITIONS = [
  (loop) => [loop.end, "\nelse f();"],
  (loop) => [loop.end, " empty {}"],
  (loop) => [loop.end, " emtpy {}"],
  (loop) => [loop.end, "\nif break {}"],
  (loop) => [loop.body.start, " as walk "],
];

function loopsIn(code, file) {
  const loops = [];
  try {
    traverseFast(
      stock.parse(code, corpus.optionsFor(file)),
      (node) => isLoop(node) && loops.push(node),
    );
  } catch (error) {
    if (!error.reasonCode) throw error;
  }
  return loops;
}

/** Only files that the scan rules out as they are can show a miss. */
function checkEachLoop(files) {
  const counts = { files: 0, loops: 0 };
  for (const file of files) {
    const code = fs.readFileSync(file, "utf8");
    if (code.length > 200_000 || !/for|while/.test(code) || !check(code, file, "")) continue;
    counts.files++;
    for (const loop of loopsIn(code, file)) {
      counts.loops++;
      for (const [offset, text] of ADDITIONS.map((place) => place(loop))) {
        const changed = code.slice(0, offset) + text + code.slice(offset);
        // The second has the whole file read, and not only its loops.
        for (const end of ["", "\n// if break"]) check(changed + end, file, `${text} at ${offset}`);
      }
    }
  }
  return counts;
}

module.exports = {
  checkEachLoop,
  checkPrograms: (options) => checkAll(programs, options),
  checkDamaged: (options) => checkAll(mutants, options),
  checkTraps: (options) => checkAll(traps, options),
  /** The long run. */
  checkScan: (seed) => ({
    programs: checkAll(programs, { runs: 20_000, seed }),
    damaged: checkAll(mutants, { runs: 200_000, seed }),
    traps: checkAll(traps, { runs: 200_000, seed }),
    installed: checkEachLoop(corpus.everything()),
    published: checkEachLoop(sources.PROJECTS.flatMap(sources.filesOf)),
  }),
};
