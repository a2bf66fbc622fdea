// The text form of the lowering, which every tool but Babel works on.
const fc = require("fast-check");
const { transform: transformFile } = require("babel-plugin-loop-clauses/transform");
const { lowerToText } = require("../../lib/text/print/lower-text");
const { examine, examineHalfTyped } = require("../../lib/text");
const { checkRandomPrograms } = require("../random/check");
const { mutants } = require("../random/fuzz");
const { keepingLines } = require("../random/lines");
const host = require("../support/babel");
const { execute, listFixtures, optionsFor } = require("../support/fixtures");
const { succeed } = require("../support/packed");
const { gapsIn, withComments } = require("../support/tokens");

const fixtures = listFixtures().filter(({ kind }) => kind !== "error");

function lowerText(code, file, purpose, labels = false) {
  const { analyzed, errors = [] } = examine(code, file, { wholeFile: purpose === "eject" }) ?? {};
  // Mistakes in plain code that the parser read past. They are left for the host to report.
  const doubts = analyzed?.parsed.file.errors ?? [];
  return {
    errors,
    doubts,
    lowered: analyzed && errors.length === 0 && lowerToText(analyzed, { purpose, labels }),
  };
}

function lowerer(purpose, labels) {
  return (code, file = "a.js") => {
    const { lowered, errors } = lowerText(code, file, purpose, labels);
    expect(errors).toEqual([]);
    return lowered ? lowered.text : code;
  };
}

const lineOf = (text, offset) => text.slice(0, offset).split("\n").length;

const RUNNABLE = [
  ["to run", "run", false],
  ["to eject", "eject", false],
  ["to eject, with labels", "eject", true],
];

describe.each(RUNNABLE)("%s", (_, purpose, labels) => {
  const lower = lowerer(purpose, labels);
  const stock = (code, fixture) =>
    host.compile(code, { ...optionsFor(fixture, host), plugins: [] });

  test("random programs do what the reference interpreter does", async () => {
    expect(await checkRandomPrograms(lower, { runs: 350, seed: 5 })).toBe(350);
  });

  test.each(fixtures.filter(({ kind }) => kind === "exec"))("$title runs", (fixture) =>
    execute(stock(lower(fixture.source, fixture.file), fixture)),
  );

  test("a line comment that ends in spaces swallows no code", () => {
    const far = " ".repeat(100);
    for (const code of [
      "for (const a of [1]) // why  \n  log(1);\nempty { log(0); }\nlog(2);",
      "for (const a of []) {} else { log(1); // why  \n} log(2);",
      `for (const a of []) {} else { log(1); // why\n}${far}log(2);`,
    ]) {
      const log = jest.fn();
      new Function("log", lower(code))(log);
      expect(log.mock.calls).toEqual([[1], [2]]);
    }
  });

  test("text in templates is not indented", () => {
    const code =
      "for (const a of [1]) {\n  break with `x\n  y`;\n} if break as v {\n  return v + `\n${v}\n`;\n}";
    expect(new Function(lower(code))()).toBe("x\n  y\nx\n  y\n");
  });
});

test("random programs, ejected as TypeScript, do what the reference interpreter does", async () => {
  const eject = (code) =>
    host.compile(lowerer("eject")(code, "a.ts"), {
      filename: "a.ts",
      plugins: [],
      presets: [host.preset("typescript")],
    });
  expect(await checkRandomPrograms(eject, { runs: 200, seed: 7 })).toBe(200);
});

test("and so they do with labels, as ES5", async () => {
  const eject = (code) =>
    host.compile(lowerer("eject", true)(code), { plugins: [], presets: [host.es5] });
  expect(await checkRandomPrograms(eject, { runs: 60, seed: 8, forEs5: true })).toBe(60);
});

describe.each([...RUNNABLE, ["to check", "check", false]])("%s", (_, purpose, labels) => {
  const lower = lowerer(purpose, labels);

  test.each(fixtures)("$title maps both ways", ({ source, file }) => {
    const { text, map } = lowerText(source, file, purpose, labels).lowered;
    for (const span of map.spans.filter(({ length }) => length > 0)) {
      const generated = { start: span.generated, end: span.generated + span.length };
      const { start, end } = map.toSource(generated);
      expect(text.slice(generated.start, generated.end)).toBe(source.slice(start, end));
      expect(map.toGenerated(start)).toBe(generated.start);
    }
  });

  test.each(fixtures.filter(({ file }) => file.endsWith(".js")))(
    "$title keeps comments",
    (fixture) => {
      const bare = (code) => host.withoutLayout(code, optionsFor(fixture, host));
      const gaps = gapsIn(fixture.source);
      const atBrackets = gaps.filter(
        (gap) => /[{},;]\s*$/.test(fixture.source.slice(0, gap)) && !fixture.source.includes("`"),
      );
      for (const source of [
        withComments(fixture.source, gaps, (name) => ` /*${name}*/ `),
        withComments(fixture.source, atBrackets, (name) => `//${name}\n`),
      ]) {
        const text = lower(source);
        expect(text.match(/c\d+c/g)?.sort()).toEqual(source.match(/c\d+c/g)?.sort());
        expect(bare(text)).toBe(bare(lower(fixture.source)));
      }
    },
  );

  test("a damaged fixture gives valid text, or an error", () => {
    let valid = 0;
    const property = fc.property(mutants, ({ code, file, options }) => {
      const { lowered, doubts } = lowerText(code, file, purpose, labels);
      if (!lowered) return;
      const parse = () =>
        host.parse(lowered.text, { ...options, sourceType: "unambiguous", plugins: [] });
      if (doubts.length > 0) return expect(parse).toThrow();
      parse();
      valid++;
    });
    fc.assert(property, { numRuns: 2000, seed: 2 });
    expect(valid).toBeGreaterThan(100);
  });
});

test.each(
  ["run", "check"].flatMap((purpose) => fixtures.map((fixture) => ({ ...fixture, purpose }))),
)("to $purpose, $title keeps each line's number", ({ source, file, purpose }) => {
  const { text, map } = lowerText(source, file, purpose).lowered;
  const moved = map.spans.filter(
    (span) => span.length > 0 && lineOf(text, span.generated) !== lineOf(source, span.source),
  );
  expect(moved).toEqual([]);
});

test("for an editor, a damaged fixture nearly always still gets a lowered form", () => {
  const counts = { broken: 0, lowered: 0 };
  const property = fc.property(mutants, ({ code, file }) => {
    const { errors = [], analyzed } = examineHalfTyped(code, file) ?? {};
    if (errors.length === 0) return;
    counts.broken++;
    if (analyzed && lowerToText(analyzed, { purpose: "check" }).map.spans.length > 0)
      counts.lowered++;
  });
  fc.assert(property, { numRuns: 2000, seed: 3 });
  expect(counts.broken).toBeGreaterThan(500);
  expect(counts.lowered / counts.broken).toBeGreaterThan(0.8);
});

test("to run, a damaged fixture gives the code that Babel gives", () => {
  // Under Babel a loop's flags share one `let`. In text, each has its own.
  const visitor = {
    VariableDeclaration(path) {
      const { kind, declarations } = path.node;
      if (kind !== "let" || declarations.length === 1 || !path.inList) return;
      path.replaceWithMultiple(declarations.map((one) => ({ ...path.node, declarations: [one] })));
    },
  };
  const options = {
    plugins: [host.plugin, { visitor }],
    sourceType: "unambiguous",
    parserOpts: { allowReturnOutsideFunction: true },
  };
  let compared = 0;
  const property = fc.property(mutants, ({ code, file }) => {
    const { lowered, doubts } = file.endsWith(".js") ? lowerText(code, file, "run") : {};
    if (!lowered || doubts.length > 0) return;
    expect(host.withoutLayout(lowered.text, options)).toBe(host.withoutLayout(code, options));
    compared++;
  });
  fc.assert(property, { numRuns: 3000, seed: 4 });
  expect(compared).toBeGreaterThan(100);
});

test("`transform` keeps every line of random programs where it was", async () => {
  const transform = (code) => keepingLines(code, transformFile(code, { filename: "a.js" })?.code);
  expect(await checkRandomPrograms(transform, { runs: 200, seed: 9 })).toBe(200);
});

test("random programs run alike in every form that TypeScript may ask for", () =>
  expect(
    succeed(process.execPath, [require.resolve("../random/run"), "typescript-forms", "150", "10"]),
  ).toBe("150 programs agree\n"));
