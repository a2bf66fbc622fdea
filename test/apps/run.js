// `npm run test:apps [-- NAME]` tries real apps, set up as docs/frameworks.md says. Each app is tried
// twice, with clauses and as its plain twin, and both must give the same answers.
// It scaffolds the newest release of each framework, takes many minutes, and needs Node 24 and
// Chromium, so CI does not run it. Set LOOP_CLAUSES_APPS to a folder to keep the installs.
const assert = require("node:assert/strict");
const { after, describe, test } = require("node:test");
const { launch } = require("../browser/chromium");
const { pack, removePacked } = require("../support/packed");
const { App } = require("./app");
const { FAULT } = require("./loops");

const NAMES = ["nuxt", "sveltekit", "tanstack", "astro", "next", "next-webpack", "angular", "nest"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : NAMES;

pack();
let launched;
after(async () => {
  await (await launched)?.close();
  removePacked();
});

/** Gives `use` a browser tab and the address of the server that `script` starts. */
async function withServer(app, script, use) {
  const server = await app.serve(script);
  const page = await (await (launched ??= launch())).newPage({ baseURL: server.address });
  page.setDefaultTimeout(180_000);
  try {
    await use(page, server.address);
  } catch (error) {
    const shown = await page.innerText("body", { timeout: 1000 }).catch(String);
    throw new Error(`${error.message}\nThe page: ${shown}\nThe server: ${server.output()}`, {
      cause: error,
    });
  } finally {
    await page.close();
    await server.stop();
  }
}

async function assertPages(page, pages) {
  for (const [path, { text, endsAt = path, title }] of Object.entries(pages)) {
    await page.goto(path);
    await page.getByText(text).first().waitFor();
    assert.equal(new URL(page.url()).pathname, endsAt);
    if (title) assert.equal(await page.title(), title);
  }
}

function tryApp(spec, isPlain) {
  const fresh = () => new App(spec).write({ isPlain });

  test("dev shows an edit", () => {
    const app = fresh();
    return withServer(app, "dev", async (page) => {
      await assertPages(page, spec.pages);
      await page.goto("/", { waitUntil: spec.needsRefresh ? "load" : "networkidle" });
      app.edit(spec.edited, "`page ", "`edited ");
      const edited = page.getByText("edited 20 after 2");
      const deadline = Date.now() + 180_000;
      while (spec.needsRefresh && Date.now() < deadline && !(await edited.count())) {
        await page.waitForTimeout(1000);
        // The server is down while it restarts.
        await page.goto("/").catch(() => {});
      }
      await edited.waitFor();
    });
  });

  test("build, and the tests", async () => {
    const app = fresh();
    app.succeed("build");
    await withServer(app, "start", async (page, address) => {
      await assertPages(page, spec.pages);
      assert.match(app.succeed("test", { ADDRESS: address }), /\b1 passed/);
    });
  });

  test("types: a fault is reported on its line, and nothing else is", () => {
    const app = fresh();
    const line = app.edit(spec.edited, ...FAULT);
    const { status, output } = app.run("check");
    assert.notEqual(status, 0, output);
    const places = output.matchAll(/([\w+.-]+\.(?:tsx?|vue|svelte|astro))[:(](\d+)[:,]\d+/g);
    const found = new Set(Array.from(places, ([, file, at]) => `${file}:${at}`));
    assert.deepEqual([...found], [`${spec.edited.split("/").pop()}:${line}`], output);
  });
}

for (const name of chosen) {
  const spec = require(`./${name}`);
  describe(name, () => {
    test("install", () => new App(spec).install());
    describe("plain", () => tryApp(spec, true));
    describe("with clauses", () => tryApp(spec, false));

    test("without run, it is right or it stops", async () => {
      const app = new App(spec).write({ usesRun: false });
      const { status, output } = app.run("build");
      if (spec.stopsWith) {
        assert.notEqual(status, 0, output);
        assert.match(output, spec.stopsWith);
      } else {
        assert.equal(status, 0, output);
        await withServer(app, "start", (page) => assertPages(page, spec.pages));
      }
    });
  });
}
