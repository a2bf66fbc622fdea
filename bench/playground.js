// The time from a change in the editor to the frame after the new output, on each example.
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { launch } = require("../test/browser/chromium");
const { root } = require("../test/support/babel");
const { succeed } = require("../test/support/packed");

/* global document, MutationObserver, requestAnimationFrame */
function nextDelay() {
  return new Promise((resolve) => {
    document.addEventListener(
      "keydown",
      ({ timeStamp }) => {
        const report = () => requestAnimationFrame(() => resolve(performance.now() - timeStamp));
        new MutationObserver((_, observer) => (observer.disconnect(), report())).observe(
          document.getElementById("ejected"),
          { subtree: true, childList: true, characterData: true },
        );
      },
      { once: true, capture: true },
    );
  });
}

module.exports = async function () {
  succeed(process.execPath, ["playground/build.js"], { cwd: root });
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path.join(root, "playground/dist/index.html")).href);
  const delays = [];
  for (const name of await page.locator("#examples option:not([hidden])").allTextContents()) {
    await page.selectOption("#examples", name);
    await page.click("#source .cm-line");
    await page.keyboard.press("ControlOrMeta+Home");
    for (let keys = 0; keys < 10; keys++) {
      const delay = page.evaluate(nextDelay);
      await page.waitForTimeout(50);
      await page.keyboard.press(";");
      delays.push(await delay);
    }
  }
  await browser.close();
  delays.sort((a, b) => a - b);
  console.log(
    `a keystroke in the playground: median ${delays[delays.length >> 1].toFixed()} ms, slowest ${delays.at(-1).toFixed()} ms, of 50 allowed`,
  );
};
