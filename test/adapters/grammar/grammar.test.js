const fs = require("node:fs");
const oniguruma = require("vscode-oniguruma");
const { INITIAL, Registry } = require("vscode-textmate");
const injection = require("babel-plugin-loop-clauses/grammar");
const { ejectText } = require("../../../lib/text/print/eject-text");
const { root } = require("../../support/babel");
const corpus = require("../../support/corpus");
const { documented } = require("../../support/docs");
const { listFixtures } = require("../../support/fixtures");
const { createProject } = require("../../support/packed");

const LANGUAGES = "javascript jsx typescript tsx markdown html html-derivative vue svelte css";
const stock = LANGUAGES.split(" ").map((name) =>
  require(`${root}/node_modules/tm-grammars/grammars/${name}.json`),
);
const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const onigLib = oniguruma.loadWASM(wasm).then(() => oniguruma);

function registryOf(injections) {
  const loadGrammar = async (scope) =>
    [...stock, injection].find(({ scopeName }) => scopeName === scope);
  return new Registry({ onigLib, loadGrammar, getInjections: () => injections });
}
const [withOurs, withoutOurs] = [registryOf([injection.scopeName]), registryOf([])];

async function tokenize(registry, scope, code) {
  const grammar = await registry.loadGrammar(scope);
  let ruleStack = INITIAL;
  const tokens = code.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, ruleStack);
    ({ ruleStack } = result);
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [
      line.slice(startIndex, endIndex),
      scopes,
    ]);
  });
  return tokens;
}

const fixtures = listFixtures().filter(
  ({ kind, file }) => kind !== "error" && !file.endsWith(".flow"),
);
const scopeOf = (file) =>
  ({ ts: "source.ts", tsx: "source.tsx", jsx: "source.js.jsx" })[file.split(".").at(-1)] ??
  "source.js";

const LOOK_ALIKES = `class empty {}
interface A extends empty {}
function f(): empty { return a.except; }
const b = f(a) as keyof { a: 1 }, c = f(a) as readonly { a: 1 }[], d = f(a) as T as U, e = f(a) as T in b;
send: for (;;) { continue send; continue send // why
}
if (a) b; else as in {};
// if break a as b {
const text = "} empty {" + \`\${a} empty {\`, pattern = /a) as b {/;
const view = <p>(a) as b {c} empty {d} if break with care</p>;
`;

describe.each(injection.injectTo.slice(0, 4))("in %s", (scope) => {
  test.each([
    ["for (a of b) as walk {}", "keyword as, variable walk"],
    ["while (a) as walk f();", "keyword as, variable walk"],
    [
      "for (;;) {} if break a, b as c {}",
      "keyword if, keyword break, entity a, entity b, keyword as, variable c",
    ],
    ["for (;;) {} except break as { c } {}", "keyword except, keyword break, keyword as"],
    ["for (;;) {} empty {} else as c {}", "keyword empty, keyword else, keyword as, variable c"],
    [
      "break a with b; continue with b;",
      "keyword break, entity a, keyword with, keyword continue, keyword with",
    ],
    [
      "continue send b; continue send with b; continue try;",
      "keyword continue, keyword send, keyword continue, entity send, keyword with, keyword continue, keyword try",
    ],
  ])("%s is coloured", async (code, wanted) => {
    const ours = (await tokenize(withOurs, scope, code)).filter(([, scopes]) =>
      scopes.at(-1).endsWith("loop-clauses"),
    );
    expect(ours.map(([text, scopes]) => `${scopes.at(-1).split(".")[0]} ${text}`).join(", ")).toBe(
      wanted,
    );
  });

  test("look-alikes keep their tokens", async () => {
    const code = scope === "source.ts" ? LOOK_ALIKES.replace(/const view.*/, "") : LOOK_ALIKES;
    expect(await tokenize(withOurs, scope, code)).toEqual(await tokenize(withoutOurs, scope, code));
  });
});

describe.each([
  ["a Markdown fence", "text.html.markdown", "```js\n…\n```"],
  ["a Markdown fence of TypeScript", "text.html.markdown", "```ts\n…\n```"],
  ["a Markdown fence of TSX", "text.html.markdown", "```tsx\n…\n```"],
  ["a page", "text.html.derivative", "<script>\n…\n</script>"],
  ["a Vue component", "text.html.vue", '<script setup lang="ts">\n…\n</script>'],
  ["a Svelte component", "source.svelte", "<script>\n…\n</script>"],
])("in %s", (_, scope, frame) => {
  const code =
    "for (const a of b) as walk {\n  if (a) break with a;\n} if break as c {\n  return;\n} empty {}";
  const colours = (tokens) =>
    tokens.flatMap(([text, scopes]) =>
      /\w/.test(text) ? `${text.trim()} ${scopes.at(-1).replace(/\.[jt]sx?$/, "")}` : [],
    );

  test("code has the colours that it has in a file", async () => {
    expect(injection.injectTo).toContain(scope);
    const wanted = colours(await tokenize(withOurs, "source.js", code));
    expect(colours(await tokenize(withOurs, scope, frame.replace("…", code))).join()).toContain(
      wanted.join(),
    );
  });

  test("the text around it keeps its tokens", async () => {
    const text = `${frame.replace("…", "a;")}\n\nif break with care (a) as b {c}\n<style>\nempty {}\n</style>`;
    expect(await tokenize(withOurs, scope, text)).toEqual(await tokenize(withoutOurs, scope, text));
  });
});

test("the extension injects it into the same grammars", () =>
  expect(require("../../../editors/vscode/package.json").contributes.grammars[0].injectTo).toEqual(
    injection.injectTo,
  ));

test.each(fixtures)(
  "$title keeps its place to the end, and every token once ejected",
  async ({ source, file }) => {
    const scope = scopeOf(file);
    const tokens = await tokenize(withOurs, scope, `${source}\nreturn`);
    expect(tokens.at(-1)[1]).toEqual([scope, expect.stringMatching(/^keyword\.control/)]);
    // The stock grammar would take what follows `as` for a type.
    expect(
      tokens.filter(
        ([text, scopes]) =>
          /\b(?:if|else|break|continue|return)\b/.test(text) &&
          !/^(?:keyword|string|comment|meta.definition.method|entity.name.function)/.test(
            scopes.at(-1),
          ),
      ),
    ).toEqual([]);
    const plain = ejectText(source, file).text;
    expect(await tokenize(withOurs, scope, plain)).toEqual(
      await tokenize(withoutOurs, scope, plain),
    );
  },
);

test("real code keeps its tokens", async () => {
  for (const file of corpus.sample().filter((file) => fs.statSync(file).size < 8000)) {
    const [scope, code] = [scopeOf(file), fs.readFileSync(file, "utf8")];
    expect(await tokenize(withOurs, scope, code)).toEqual(await tokenize(withoutOurs, scope, code));
  }
});

test("Shiki takes it", () => {
  const example = documented("highlight.mjs", "docs/editor.md")["highlight.mjs"];
  // On a busy machine it would give up on a line after half a second.
  const patient = example.replace('lang: "js",', "$& tokenizeTimeLimit: 0,");
  const { stdout } = createProject({ "highlight.mjs": patient }, ["shiki"]).node(["highlight.mjs"]);
  const colourOf = (word) => new RegExp(`color:(#\\w+)"> *${word}<`).exec(stdout)[1];
  expect(colourOf("empty")).toBe(colourOf("while"));
});
