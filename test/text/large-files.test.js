const { parse } = require("@babel/parser");
const { captureDialect } = require("../../lib/compiler/parse/host");
const { readText, refuseIfTooLarge } = require("../../lib/text/reader");

const LOOP = "for (const x of t) {} else {}";
afterEach(() => jest.restoreAllMocks());

describe("a typo at the end of a long list", () => {
  // Every dialect's parser inherits from the one class, whose `nextToken` reads each token.
  let tokenizer = captureDialect({ parse, version: "7" }, {}).Parser.prototype;
  while (!Object.hasOwn(tokenizer, "nextToken")) tokenizer = Object.getPrototypeOf(tokenizer);
  const { nextToken } = tokenizer;
  afterEach(() => (tokenizer.nextToken = nextToken));

  function tokensReadIn(code) {
    let count = 0;
    tokenizer.nextToken = function () {
      count++;
      nextToken.call(this);
    };
    const { mistakes } = readText("a.js", code, { purpose: "run" });
    expect(mistakes[0].pos).toBe(code.indexOf("%"));
    return count;
  }

  test.each([
    ["numbers", "t = [", "1, ", "%];"],
    ["objects", "t = [", "{ a: [1] },\n", "%];"],
    ["arguments", "f(", "(a), ", "%);"],
    ["functions", "t = [", "async (x) => 1, function () {}, ", "%];"],
    ["calls", "a", ".b(1)", ".c(%);"],
  ])("of %s takes work in proportion to the list", (_, before, item, after) => {
    const [short, long] = [100, 400].map((count) =>
      tokensReadIn(before + item.repeat(count) + after + LOOP),
    );
    expect(long / short).toBeLessThan(5);
  });

  test.each([
    ["classes", "class A { m() {", "} % }"],
    ["conditions", "if (function () {", "} %) {}"],
  ])("or in each of many nested %s, takes work in proportion too", (_, open, close) => {
    const [shallow, deep] = [6, 12].map((depth) =>
      tokensReadIn(open.repeat(depth) + "t = [1, %];" + close.repeat(depth) + LOOP),
    );
    expect(deep / shallow).toBeLessThan(3);
  });

  test("does not hide a clause inside the list", () => {
    const code = `t = [${"1, ".repeat(200)} async () => { ${LOOP} }, %];`;
    expect(readText("a.js", code, { purpose: "run" }).kind).toBe("mistakes");
  });
});

describe("past 20 MB", () => {
  const padding = `/* ${"é".repeat(10 * 2 ** 20)} */`;

  test("an adapter warns once, and hands the file on", () => {
    const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
    for (const purpose of ["run", "check"])
      expect(readText("big.js", padding + LOOP, { purpose }).kind).toBe("plain");
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^big\.js .* larger than 20 MB/)]]);
  });

  test("a command refuses, and names the file", () => {
    const page = `<script>${padding}${LOOP}</script>`;
    expect(() => refuseIfTooLarge("big.html", page)).toThrow(/^big\.html .* 20 MB/);
    expect(() => readText("big.js", padding + LOOP, { purpose: "eject" })).toThrow(/^big\.js/);
  });

  test("a file that the scan finds plain passes in silence", () => {
    const warn = jest.spyOn(console, "warn");
    for (const purpose of ["run", "eject"])
      expect(readText("plain.js", `${padding}for (;;) {}`, { purpose }).kind).toBe("plain");
    expect(warn).not.toHaveBeenCalled();
  });

  test("the Babel plugin has no limit", () =>
    expect(
      require("../support/babel").compile(padding + LOOP, { comments: false, compact: true }),
    ).not.toMatch(/else\s*\{/));
});
