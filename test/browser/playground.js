const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { gzipSync } = require("node:zlib");
const { root } = require("../support/babel");
const { documented } = require("../support/docs");
const { PRINTS } = require("../support/examples");
const { launch, screenshot } = require("./chromium");

const dist = path.join(root, "playground/dist");
let browser, server, address;

before(async () => {
  server = spawn(process.execPath, ["playground/build.js", "--serve"], { cwd: root });
  [address] = /http:\S+/.exec(await once(server.stdout, "data"));
  browser = await launch();
});
after(() => (server.kill(), browser.close()));

async function open(t, { code, url = address, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 760 }, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  t.after(async () => (await page.close(), assert.deepEqual(errors, [])));
  await page.goto(code === undefined ? url : `${url}#${new URLSearchParams({ code })}`);
  assert.deepEqual(errors, []);
  return page;
}

const textOf = async (page, id) =>
  (await page.locator(`#${id} .cm-line`).allTextContents()).join("\n");

async function outcome(page) {
  await page.getByText(/^(?:Finished|Stopped|Not run)/).waitFor();
  return { log: await page.textContent("#log"), status: await page.textContent("#status") };
}

const run = (page) => page.click("#run").then(() => outcome(page));

test("it is under 400 kB gzipped", () => {
  const sizes = fs
    .readdirSync(dist)
    .map((name) => gzipSync(fs.readFileSync(path.join(dist, name))).length);
  assert.ok(sizes.reduce((a, b) => a + b) < 400_000, `${sizes}`);
});

test("it opens on the README's example, with our words coloured", async (t) => {
  const page = await open(t, { viewport: { width: 1180, height: 840 } });
  assert.equal(await textOf(page, "source"), documented("app.cjs", "README.md")["app.cjs"]);
  assert.match(await textOf(page, "ejected"), /^if \(foundFreePort\) \{$/m);
  assert.deepEqual(await page.locator(".ours").allTextContents(), ["if", "break", "empty", "else"]);
  assert.equal((await run(page)).log, "listening on 8080\n");
  await screenshot(page, "playground");
});

test("each example runs, also from a file with no network", async (t) => {
  const page = await open(t, {
    url: pathToFileURL(path.join(dist, "index.html")).href,
    offline: true,
  });
  for (const [name, lines] of Object.entries(PRINTS)) {
    await page.selectOption("#examples", name);
    assert.deepEqual(await run(page), { log: `${lines.join("\n")}\n`, status: "Finished." });
  }
});

test("the output follows typing, and a mistake is underlined with our message", async (t) => {
  const page = await open(t, { code: "", colorScheme: "dark" });
  await page.click("#source .cm-content");
  await page.keyboard.type("for (const a of [1]) break fuond; if break found {}");
  assert.match(
    await page.textContent("#problem"),
    /^Line 1: No clause lists `fuond`.*`break found`\?$/,
  );
  assert.equal(await page.locator(".cm-lintRange-error").first().textContent(), "fuond");
  assert.ok(await page.isDisabled("#run"));
  await page.locator(".cm-lintRange-error").first().hover();
  await page.locator(".cm-tooltip").getByText("No clause lists").waitFor();
  await screenshot(page, "playground-dark");

  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("while (0) {} empty { none(); }");
  assert.equal(await page.textContent("#problem"), "");
  assert.match(await textOf(page, "ejected"), /if \(empty\) \{\s+none\(\);/);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("let = ;");
  assert.match(await page.textContent("#problem"), /^Line 1: /);
});

test("the address holds the source, and opening it runs nothing", async (t) => {
  const code = 'console.log("é 😀 #&+%");';
  const page = await open(t, { code: "" });
  await page.fill("#source .cm-content", code);
  await page.waitForURL(/console/);
  const shared = await open(t, { url: page.url() });
  assert.equal(await textOf(shared, "source"), code);
  assert.deepEqual([shared.workers(), await shared.textContent("#log")], [[], ""]);
  assert.equal((await run(shared)).log, "é 😀 #&+%\n");
});

for (const [title, code, log, status] of [
  ["an endless loop", "console.log(1); for (;;);", /^1\n$/, /^Stopped after 3 seconds/],
  ["an endless timer", "setInterval(() => {}, 100);", /^$/, /^Stopped after 3 seconds/],
  ["endless output", 'for (;;) console.log("a");', /^(?:a\n){10000}$/, /characters of output/],
  [
    "markup",
    'console.log("<b>a</b>", { a: [1n] });',
    /^<b>a<\/b> \{ a: \[ 1n \] \}\n$/,
    /^Finished/,
  ],
  [
    "an error",
    'export {}; await 0; throw new TypeError("no");',
    /^Line 1: Uncaught TypeError: no\n$/,
    /^Stopped by an error/,
  ],
  [
    "an error after clauses, steering and types",
    "enum E {\n  A,\n}\nfor (const a of [E.A]) {\n} empty {\n} else as end {\n  (end as any).x;\n}",
    /^Line 7: Uncaught TypeError/,
    /^Stopped by an error/,
  ],
  [
    "an error in a timer",
    'setTimeout(() => {\n  JSON.parse("{");\n});\nsetTimeout(() => console.log("late"), 500);',
    /^Line 2: Uncaught SyntaxError.*\n$/,
    /^Stopped by an error/,
  ],
  [
    "an error in generated code",
    "\nfor (const a of 5) {} else as end {}\nconsole.log();",
    /^Line 2: Uncaught TypeError/,
    /^Stopped by an error/,
  ],
  [
    "a failed assertion",
    'console.assert(1, "a"); console.assert(0, "b");',
    /^Assertion failed b\n$/,
    /^Finished/,
  ],
  ["a thrown string", '\nthrow"no"', /^Line 2: Uncaught no\n$/, /^Stopped by an error/],
  [
    "an object thrown from a clause, past a `throw` that is caught",
    "try {\n  while (0) {} else { throw 1, { a: 1 } }\n} finally {\n  try { throw 2; } catch {}\n}",
    /^Line 2: Uncaught \{ a: 1 \}\n$/,
    /^Stopped by an error/,
  ],
  [
    "a top-level return",
    "while (0) {} else {\n  return;\n}",
    /^Line 2: 'return' outside/,
    /^Not run/,
  ],
  ["a bad pattern", "\n/(/;", /^Line 2: Invalid regular expression/, /^Not run/],
  ["a proposal", "\nconst a = do { 1; };", /^Line 2: .* only a proposal/, /^Not run/],
  ["type arguments", "const f = (a) => a; console.log(f<string>(1));", /^1\n$/, /^Finished/],
  ["an old cast", 'import type { A } from "a"; console.log(<A>1);', /^1\n$/, /^Finished/],
  ["an import", '\nimport fs from "node:fs";', /^Line 2: .* cannot run an import/, /^Not run/],
  ["a namespace", "namespace N { console.log(1); }", /^Line 1: .* namespace/, /^Not run/],
  [
    "a request",
    "await fetch(location.origin);",
    /^Line 1: Uncaught TypeError: Failed to fetch/,
    /^Stopped by an error/,
  ],
]) {
  test(`a program with ${title}`, async (t) => {
    const result = await run(await open(t, { code }));
    assert.match(result.log, log);
    assert.match(result.status, status);
  });
}

test("the manual's TypeScript is ejected as TypeScript, and runs", async (t) => {
  const page = await open(t);
  await page.selectOption("#examples", "TypeScript");
  assert.match(await textOf(page, "ejected"), /: string\[\]/);
  assert.equal(await page.textContent("#language"), "TypeScript");
  assert.deepEqual(await run(page), { log: "port 8080\n", status: "Finished." });
});

test("the console counts, groups and formats as Node's does", async (t) => {
  const code = `console.count(); console.count("a"); console.count(); console.countReset(); console.count();
console.group("%s of %d", "one", "2"); console.log("a\\nb"); console.group(); console.log(); console.groupEnd();
console.log("%i%% %f %O %c|%s", 1.5, "2.5", { a: 1 }, "color: red"); console.groupEnd(); console.groupEnd();
console.log("%s", "%s", 1); console.log("100%%");`;
  const inNode = execFileSync(process.execPath, ["-e", code], { encoding: "utf8", env: {} });
  assert.equal((await run(await open(t, { code }))).log, inNode);
});

test("the guess is not misled by a variable called `number`, or by an error", async (t) => {
  const code = "const [n, number] = [1, 2];\nconsole.log(n < number, n > (0));";
  const page = await open(t, { code });
  assert.equal((await run(page)).log, "true true\n");
  await page.fill(
    "#source .cm-content",
    "console.log(Array<number>({ number: 1 }.number).length);",
  );
  assert.equal((await run(page)).log, "1\n");
  await page.fill("#source .cm-content", "interface A {}\nlet b; let b;");
  assert.match(await page.textContent("#problem"), /^Line 2: .*already been declared/);
});

test("the user can overrule the guess of the language, and a link keeps that", async (t) => {
  const code = "const [n, hi, x] = [(a) => a, 2, 3];\nconsole.log(n < hi, n > (x));";
  const page = await open(t, { code });
  assert.equal((await run(page)).log, "false false\n");
  await page.selectOption("#languages", "TypeScript");
  assert.equal((await run(page)).log, "3\n");
  await page.waitForURL(/language=ts/);
  const shared = await open(t, { url: page.url() });
  assert.equal(await shared.inputValue("#languages"), "ts");
  assert.equal((await run(shared)).log, "3\n");

  await page.fill("#source .cm-content", "let a: number;");
  await page.selectOption("#languages", "JavaScript");
  assert.match(await page.textContent("#problem"), /^Line 1: /);
  await page.selectOption("#examples", "TypeScript");
  assert.equal(await page.inputValue("#languages"), "");
});

for (const viewport of [
  { width: 1100, height: 760 },
  { width: 360, height: 640 },
])
  test(`at ${viewport.width} pixels, an error is in view, and typing moves nothing`, async (t) => {
    const code = `${"console.log(1);\n".repeat(99)}while (0) {} else { null.a; }\n`;
    const page = await open(t, { code, viewport });
    await run(page);
    const isSeen = await page.locator("#log .error").evaluate((error) => {
      const { left, top } = error.getClientRects()[0];
      return document.elementFromPoint(left + 2, top + 8) === error;
    });
    assert.ok(isSeen);

    const layout = () =>
      page.evaluate(async () => {
        await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
        const panes = [...document.querySelectorAll("#ejected .cm-scroller, #log")];
        const { clientHeight } = document.getElementById("source");
        return panes.flatMap((pane) => [pane.offsetTop, pane.scrollTop, clientHeight]);
      });
    await page.locator("#ejected .cm-scroller").evaluate((viewer) => viewer.scrollTo(0, 900));
    await page.click("#source .cm-line");
    await page.keyboard.press("ControlOrMeta+End");
    const before = await layout();
    await page.keyboard.type("f(");
    assert.equal(await page.textContent("#status"), "Fix the mistake to run it.");
    assert.deepEqual(await layout(), before);
    await page.keyboard.type(");\n");
    assert.match(await page.textContent("#status"), /Press Run again/);
    assert.deepEqual(await layout(), before);
  });

test("JSX is ejected, and Run says why it cannot run it", async (t) => {
  const page = await open(t, {
    code: "for (const a of []) {} empty {\n  f(<p>it's empty</p>);\n}",
  });
  assert.match(await textOf(page, "ejected"), /if \(empty\) \{\s+f\(<p>/);
  assert.equal(await page.textContent("#language"), "JavaScript");
  assert.match((await run(page)).log, /^Line 2: JSX needs a library/);
});

test("an edit marks the output as old, until the next run", async (t) => {
  const page = await open(t, { code: "console.log(1);" });
  await run(page);
  await page.fill("#source .cm-content", "console.log(2);");
  assert.match(await page.textContent("#status"), /^From before your last edit/);
  assert.equal(await page.textContent("#log.stale"), "1\n");
  assert.equal((await run(page)).log, "2\n");
  assert.equal(await page.locator("#log.stale").count(), 0);
});

test("Enter indents in and after each kind of clause", async (t) => {
  const code = `function f() {
  for (const a of b) as walk {
    if (a) {
      break found with "{";
    }
  } if break found as value {
    g(value); // (
    g();
  } empty {
    g();
  } else as end {
    g(end);
  }
  g();
}
f();`;
  const page = await open(t, { code: "" });
  await page.click("#source .cm-content");
  await page.keyboard.type(code.replace(/^ +/gm, ""));
  assert.equal(await textOf(page, "source"), code);
});

test("what was typed outlasts an example, by Back and in the list", async (t) => {
  const page = await open(t);
  const mine = () => page.locator("#source .cm-line", { hasText: "mine();" }).waitFor();
  await page.fill("#source .cm-content", "mine();");
  await page.selectOption("#examples", "grid.js");
  assert.doesNotMatch(await textOf(page, "source"), /mine/);
  await page.goBack();
  await mine();
  await page.goForward();
  await page.locator("#source .cm-line", { hasText: "for (" }).first().waitFor();
  await page.selectOption("#examples", { label: "Your own" });
  await mine();
});

test("the page says what the product is, and has a guide and the README's way to install", async (t) => {
  const page = await open(t);
  assert.match(await page.textContent("#guide"), /\} empty \{\s+runs if the body never ran/);
  assert.match(await page.textContent("header"), /A Babel plugin that/);
  assert.equal(await page.textContent("#pack"), "npm ci\nnpm pack\n");
  assert.deepEqual(JSON.parse(await page.textContent("#config")), { plugins: ["loop-clauses"] });
  assert.match(await page.textContent("#install"), /^npm install .*loop-clauses.*\.tgz$/m);
});

test("the keyboard reaches everything", async (t) => {
  const page = await open(t);
  const reached = [];
  while (reached.length < 7) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.closest("[id]").id));
    if (reached.at(-1) === "source") await page.keyboard.press("ControlOrMeta+Enter");
  }
  assert.deepEqual(reached, ["examples", "languages", "run", "source", "ejected", "log", "guide"]);
  assert.equal((await outcome(page)).log, "listening on 8080\n");
});

test("it fits a phone, and follows dark mode", async (t) => {
  const page = await open(t, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  await page.selectOption("#examples", "progress.js");
  await run(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(
    await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(22, 24, 29)",
  );
  await screenshot(page, "playground-phone");
});
