const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

const executablePath =
  process.env.CHROMIUM ??
  ["/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"].find(fs.existsSync);

function launch() {
  if (!executablePath)
    throw new Error("Install Chromium, or put the path of a Chrome in CHROMIUM.");
  return chromium.launch({ executablePath });
}

/** With SCREENSHOTS set to a folder, saves a picture there. */
async function screenshot(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
}

module.exports = { launch, screenshot };
