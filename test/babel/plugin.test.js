const { SourceMap } = require("node:module");
const vm = require("node:vm");
const { default: generate } = require("@babel/generator");
const { babel, base, compile, es5, parse, plugin, preset, transform } = require("../support/babel");

const loop = "for (const x of xs) { if (x) break; } else { none(); }";

describe("the entry", () => {
  test("refuses an option", () => {
    expect(() => compile("", { plugins: [[plugin, { loose: true }]] })).toThrow(
      'has no options. Remove "loose"',
    );
  });

  test("may be listed twice", () => {
    const presets = [() => ({ plugins: [plugin] })];
    expect(compile(loop, { presets })).toBe(compile(loop));
  });

  test("works before and after other plugins", () => {
    const others = ["@babel/plugin-transform-for-of", "@babel/plugin-transform-block-scoping"];
    expect(compile(loop, { plugins: [...others, plugin] })).toBe(
      compile(loop, { plugins: [plugin, ...others] }),
    );
  });

  test("has finished, with true scopes, when the first other plugin starts", () => {
    let seen;
    const inspect = () => ({
      pre({ path, ast }) {
        babel.types.traverseFast(ast, (node) =>
          expect(babel.types.VISITOR_KEYS).toHaveProperty([node.type]),
        );
        path.traverse({
          CallExpression({ scope, node }) {
            seen = node.arguments.map(({ name }) => scope.getBinding(name).references);
          },
        });
      },
    });
    compile("for (const x of xs) break with 1; if break as v { f(x, v, v); }", {
      plugins: [inspect, plugin],
    });
    expect(seen).toEqual([1, 2, 2]);
  });

  test("has no limit on the size of a file, as our commands have", () => {
    const padding = `/*${" ".repeat(21 * 2 ** 20)}*/`;
    for (const code of [loop, "if (a) for (;;) {} else {}"])
      expect(compile(padding + code, { comments: false, compact: false })).toBe(compile(code));
  });

  test("leaves Object.prototype as it was", () => {
    compile(loop, { parserOpts: { plugins: ["doExpressions"] } });
    expect("plugins" in {}).toBe(false);
  });

  test("names the Babel version if it cannot extend the parser", () => {
    const later = (api) => plugin({ ...api, version: "9.9.9" });
    const [{ parserOverride }] = babel.loadOptionsSync({ ...base, plugins: [later] }).plugins;
    const foreignParse = (code) => {
      if (code) throw new SyntaxError("Unexpected token");
    };
    expect(() => parserOverride(loop, {}, foreignParse)).toThrow(
      "cannot extend the parser of Babel 9.9.9",
    );
  });
});

describe("a config that takes each for-of for a loop over an array", () => {
  const forOf = "@babel/plugin-transform-for-of";
  const assumptions = { iterableIsArray: true };
  const steered = [
    "\nfor (const x of xs) continue send 1;",
    "\nfor (const x of xs) {} else as r {}",
  ];

  test.each([
    ["the assumption", { assumptions, presets: [es5] }],
    ["the option", { plugins: [plugin, [forOf, { assumeArray: true }]] }],
  ])("is refused for a loop that needs its iterator: %s", (_, options) => {
    for (const code of steered) expect(() => compile(code, options)).toThrow("The loop on line 2");
    expect(compile(loop, options)).toContain(".length");
  });

  test("is harmless if nothing compiles for-of", () => {
    for (const code of steered) expect(compile(code, { assumptions })).toBe(compile(code));
  });
});

describe("parser options", () => {
  test.each([
    ["module", `import "a"; ${loop}`],
    ["script", loop],
    ["script", `with (a) ${loop}`],
    ["module", `await a; ${loop}`],
  ])("`unambiguous` finds a %s in %s", (sourceType, code) => {
    expect(parse(code, { sourceType: "unambiguous" }).program.sourceType).toBe(sourceType);
  });

  test("`errorRecovery` lists every mistake, and still nothing is compiled", () => {
    const code = "for (;;) { break a; }\nconst b;\nfor (;;) {} if break c {}";
    const parserOpts = { errorRecovery: true };
    expect(parse(code, { parserOpts }).errors.map(({ reasonCode }) => reasonCode)).toEqual([
      "UnknownBreakName",
      "DeclarationMissingInitializer",
      "UnusedBreakName",
    ]);
    expect(() => compile(code, { parserOpts })).toThrow("No clause lists `a`");
  });

  test("`tokens` and `ranges` cover the clauses", () => {
    const { tokens, program } = parse(loop, { parserOpts: { tokens: true, ranges: true } });
    expect(tokens.map(({ start, end }) => loop.slice(start, end)).join("")).toBe(
      loop.replaceAll(" ", ""),
    );
    expect(program.body.at(-1).consequent.body[0].range).toEqual([45, 52]);
  });

  test("`estree` gives the syntax as written", () => {
    const [statement] = parse("for (;;) break with 1; if break as v {}", {
      parserOpts: { plugins: ["estree"] },
    }).program.body;
    expect(statement).toMatchObject({
      type: "LoopWithClauses",
      loop: { body: { value: { type: "Literal" } } },
    });
  });

  test("`startLine` moves an error", () => {
    expect(() => compile("for (;;) break a;", { parserOpts: { startLine: 10 } })).toThrow(
      "(10:15)",
    );
  });

  test("a mistake inside a speculative TypeScript parse is still ours", () => {
    const options = { filename: "a.ts", presets: [preset("typescript")] };
    expect(() => compile("const f = <T>(a: T) => { for (;;) {} if break g(); };", options)).toThrow(
      "needs braces",
    );
  });
});

describe("source maps", () => {
  const source = `function run(where) {
  for (const n of where === "empty" ? [] : [1]) as walk {
    if (where === "body") throw new Error("body");
    if (where === "value") break with new Error("value");
    if (where === "clause") break;
  } if break as error {
      throw error ?? new Error("clause");
  } empty { throw new Error("empty"); } else throw new Error("else");
}`;

  describe.each([
    ["natively", []],
    ["as ES5", [es5]],
  ])("%s", (_, presets) => {
    test.each(["body", "value", "clause", "empty", "else"])(
      "lead from a stack trace to the %s",
      (where) => {
        const { code, map } = transform(source, { sourceMaps: true, presets });
        const stack = vm.runInNewContext(
          `${code}\ntry { run("${where}"); } catch (error) { error.stack; }`,
          {},
          "out.js",
        );
        const [line, column] = /out\.js:(\d+):(\d+)/.exec(stack).slice(1).map(Number);
        const { originalLine, originalColumn } = new SourceMap(map).findEntry(line - 1, column - 1);
        expect(source.split("\n")[originalLine].slice(originalColumn)).toMatch(
          new RegExp(`^new Error\\("${where}"\\)`),
        );
      },
    );
  });
});

test("`parse` and then `transformFromAst` equal `transform`, also through JSON", () => {
  const code = `function f() { ${loop} }`;
  const ast = parse(code);
  for (const tree of [ast, ast, JSON.parse(JSON.stringify(ast))]) {
    expect(babel.transformFromAstSync(tree, code, base).code).toBe(compile(code));
  }
});

test.each(["onSnapshot", "toMatchSnapshot", "forEach"])(
  "a parsed call of `%s` with clauses in it can be printed, and changed in a transform",
  (method) => {
    const code = `query.${method}(\`a\`, () => { ${loop} });`;
    expect(generate(parse(code)).code).toBe(compile(code));

    const { templateLiteral, templateElement } = babel.types;
    const literal = templateLiteral([templateElement({ raw: "added" })], []);
    const add = () => ({
      visitor: { CallExpression: ({ node }) => void node.arguments.push(literal) },
    });
    expect(compile(code, { plugins: [add, plugin] })).toContain("}, `added`)");
  },
);

test("Jest cannot print a call with generated code, however it has edited that call", () => {
  const filename = "/node_modules/jest-snapshot/index.js";
  const printInJest = vm.runInThisContext("(print, tree) => print(tree).code", { filename });
  const printed = (code) => printInJest(generate, parse(code).program.body.at(-1));
  expect(() => printed(`expect(() => { ${loop} }).toMatch();`)).toThrow("snapshot on line 1");
  expect(printed(`${loop} expect(1).toMatch();`)).toBe("expect(1).toMatch();");
});

describe("beside another plugin that overrides the parser", () => {
  const other = () => ({
    parserOverride: (code, options, parse) =>
      code.includes("@other") ? parse(code.replace("@other", "theirs"), options) : undefined,
  });

  test.each([[[plugin, other]], [[other, plugin]]])("each gets its own files", (plugins) => {
    expect(compile("@other;", { plugins })).toBe("theirs;");
    expect(compile("plain; // @other", { plugins })).toBe("plain; // theirs");
    expect(compile("plain;", { plugins })).toBe("plain;");
    expect(compile(loop, { plugins })).toBe(compile(loop));
    expect(() => compile("for (;;) {} if break a {}", { plugins })).toThrow("No break uses");
  });

  test("a file with clauses that both want is ours, in any order", () => {
    const asPreset = (plugin) => () => ({ plugins: [plugin] });
    for (const options of [
      { plugins: [plugin, other] },
      { plugins: [other, plugin] },
      { plugins: [other], presets: [asPreset(plugin)] },
      { plugins: [plugin], presets: [asPreset(other), asPreset(plugin)] },
      { plugins: [], presets: [asPreset(plugin), asPreset(other)], passPerPreset: true },
    ]) {
      expect(compile(`${loop} // @other`, options)).toBe(compile(`${loop} // @other`));
      expect(() => compile("@other; for (;;) {} 1 1", options)).toThrow("(1:21)");
    }
  });

  test("it parses a plain file once, and keeps its errors in a config without us", () => {
    const parserOverride = jest.fn(other().parserOverride);
    const { plugins } = babel.loadOptionsSync({ ...base, plugins: [() => ({ parserOverride })] });
    expect(compile("@other;", { plugins: [plugin, ...plugins] })).toBe("theirs;");
    expect(parserOverride).toHaveBeenCalledTimes(1);
    expect(plugins[0].parserOverride).toBe(parserOverride);
    expect(() => compile(`${loop} // @other`, { plugins })).toThrow("Unexpected token");
  });

  test("@babel/eslint-parser's way of finding us still works", () => {
    const plugins = [plugin, () => ({ parserOverride: (_, options) => options })];
    expect(parse("plain;", { plugins })).toHaveProperty("sourceType", "module");
    expect(() => parse(loop, { plugins })).toThrow("More than one plugin attempted");
  });
});

describe("a file with clauses that a parser for Flow cannot read", () => {
  // Like Flow's own parser, this one reads type arguments in any file, and also those of a tag.
  const flowParser = () => ({
    name: "flow-parser",
    parserOverride: (code, options, parse) =>
      parse(code.replace("<T>`", "`"), { ...options, plugins: [["flow", { all: true }]] }),
  });
  const options = { plugins: [plugin, flowParser], parserOpts: { plugins: ["flow"] } };

  test.each([
    ["f<T>(x);", "f<T>(x);"],
    ["a > `<b>`;", "a > `<b>`;"],
    ["tag`<${a}>`;", "tag`<${a}>`;"],
  ])("is compiled if both parsers agree on %s", (code, output) => {
    expect(compile(`// @flow\n${code}\n${loop}`, options)).toContain(output);
  });

  test.each([
    ["f<T>(x);", "Make `// @flow` the first line"],
    ["// @flow\nf(styled.p<{ a: B }>`c`.d);", "before the template on line 2"],
    ["// @flow\nx as T;", "move the loops with clauses to another file"],
  ])("is refused if they do not agree on %j", (code, advice) => {
    expect(() => compile(`${code}\n${loop}`, options)).toThrow(advice);
  });
});
