// Drives the real editor, with only the extension installed, in a folder with no config.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { setTimeout: sleep } = require("node:timers/promises");
const { nodeOfVersion } = require("../hosts/node");
const { root } = require("../support/babel");
const { succeed } = require("../support/packed");
const { placeOf } = require("../support/typed");
const { launch, screenshot } = require("./chromium");

const SEATS = `interface Row { name: string; free: number }

export function findSeats(rows: Row[], wanted: number): string {
  for (const row of rows) as walk {
    if (row.free >= wanted) break found with row.free - wanted;
  } if break found as spare {
    return \`row \${row.name}, with \${spare} to spare\`;
  } empty {
    return "no rows";
  } else {
    return \`all \${walk.count} rows are full\`;
  }
}
`;
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Default Dark Modern",
  "editor.hover.above": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "files.autoSave": "off",
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
};

const modules = path.join(root, "test/hosts/vscode/node_modules");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-vscode-"));
const project = path.join(folder, "seats");
const file = path.join(project, "seats.ts");
let server, browser, page;

async function eventually(check) {
  for (let tries = 60; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await sleep(500);
    }
  }
}

async function quickInput(text) {
  await page.keyboard.press("Control+p");
  await page.locator(".quick-input-widget input").fill(text);
  await sleep(700);
  await page.keyboard.press("Enter");
  await sleep(300);
}

function goTo(word, text = SEATS) {
  const { line, column } = placeOf(text, word);
  return quickInput(`:${line}:${column}`);
}

const saved = () =>
  page.keyboard
    .press("Control+s")
    .then(() => sleep(500))
    .then(() => fs.readFileSync(file, "utf8"));
const problems = async () =>
  Number(/\d+/.exec(await page.locator("#status\\.problems").innerText()));
const suggestions = () => page.locator(".suggest-widget.visible .label-name").allInnerTexts();

async function load(text) {
  await page.keyboard.press("Escape");
  fs.writeFileSync(file, text);
  await quickInput(">File: Revert File");
}

before(async () => {
  fs.mkdirSync(project);
  fs.mkdirSync(path.join(folder, "data/User"), { recursive: true });
  fs.writeFileSync(file, SEATS);
  fs.writeFileSync(path.join(folder, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const node = nodeOfVersion(24);
  const args = [
    path.join(modules, "code-server"),
    "--config",
    path.join(folder, "config.yaml"),
    "--user-data-dir",
    path.join(folder, "data"),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  succeed(
    node,
    [...args, "--install-extension", path.join(root, "editors/vscode/dist/loop-clauses.vsix")],
    { env },
  );
  const flags =
    "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust";
  server = spawn(node, [...args, ...flags.split(" ")], { env });
  let printed = "";
  server.stdout.on("data", (chunk) => (printed += chunk));
  const address = await eventually(() => /http:\/\/127[\d.:]+/.exec(printed)[0]);

  browser = await launch();
  page = await browser.newPage({ viewport: { width: 1000, height: 520 } });
  await page.goto(`${address}/?folder=${project}`);
  await page.getByRole("treeitem", { name: "seats.ts" }).dblclick({ timeout: 90_000 });
  await page.locator(".view-line").first().waitFor();
});

after(async () => {
  await browser?.close();
  server?.kill();
  await sleep(1000);
  fs.rmSync(folder, { recursive: true, force: true });
});

test("a rename as soon as the file is open changes every use", async () => {
  await eventually(async () => {
    await goTo("row of");
    await page.keyboard.press("F2");
    await page.locator(".rename-input").waitFor({ timeout: 3000 });
  });
  await page.locator(".rename-input").fill("line");
  await page.locator(".rename-input").press("Enter");
  await eventually(async () =>
    assert.equal(await saved(), SEATS.replace(/\brow\b(?! \$)/g, "line")),
  );
});

test("a real mistake is the only problem, and has a quick fix", async () => {
  const text = SEATS.replace("break found with", "break fuond with");
  await load(
    text.replace(
      "} if break found as spare {",
      "  if (row) break found with 0;\n  } if break found as spare {",
    ),
  );
  await eventually(async () => assert.equal(await problems(), 1));
  await goTo("fuond", text);
  await page.keyboard.press("Control+.");
  await page.getByText("Change 'fuond' to 'found'").waitFor();
  await screenshot(page, "vscode-fix");
  await page.keyboard.press("Enter");
  await eventually(async () => assert.equal(await problems(), 0));
  assert.doesNotMatch(await saved(), /fuond/);
});

test("the new words have a keyword's colour, to the end of the file", async () => {
  await load(SEATS);
  const colourOf = (word) =>
    page
      .locator(".view-line span span")
      .filter({ hasText: new RegExp(`^\\s*${word}\\s*$`) })
      .last()
      .evaluate((span) => getComputedStyle(span).color);
  await eventually(async () => {
    for (const word of ["if", "with", "empty", "else", "return"])
      assert.equal(await colourOf(word), await colourOf("for"));
  });
});

test("each clause folds, and is in the outline", async () => {
  await quickInput(">Fold All");
  await goTo("export");
  await quickInput(">Unfold");
  await eventually(async () => assert.equal(await page.locator(".inline-folded").count(), 4));
  await quickInput(">Unfold All");
  await page.keyboard.press("Control+Shift+o");
  await eventually(async () =>
    assert.match(
      (await page.locator(".quick-input-list .label-name").allInnerTexts()).join(),
      /if break found, +spare, +empty/,
    ),
  );
  await page.keyboard.press("Escape");
});

test("Format Document leaves the file alone", async () => {
  const text = SEATS.replace("for (", "for   (");
  await load(text);
  await quickInput(">Format Document");
  await sleep(2000);
  assert.equal(await saved(), text);
});

test("completion knows names and members, and lets a new name be typed", async () => {
  await load(SEATS);
  await goTo("if (row.free");
  await page.keyboard.type("break ");
  await page.keyboard.press("Control+Space");
  await eventually(async () =>
    assert.deepEqual((await suggestions()).slice(0, 2), ["found", "walk"]),
  );
  await page.keyboard.type("fo;", { delay: 300 });
  assert.match(await saved(), /break fo;/);

  await load(SEATS.replace("row.free - wanted;", "row"));
  await goTo("\n  } if", SEATS.replace("row.free - wanted;", "row"));
  await page.keyboard.type(".");
  await eventually(async () => assert.deepEqual(await suggestions(), ["free", "name"]));
  await page.keyboard.type("free - wanted;");
  assert.equal(await saved(), SEATS);

  await quickInput(">View: Toggle Primary Side Bar Visibility");
  await goTo("spare}");
  await quickInput(">Show or Focus Hover");
  await page.locator(".monaco-hover").getByText("number").waitFor();
  await eventually(async () => assert.equal(await problems(), 0));
  await screenshot(page, "vscode");
});
