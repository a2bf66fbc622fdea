// node writes.js TEMPLATE TEXT: tries each way of writing TEXT over a copy of TEMPLATE. It prints, as
// JSON, the code of each error and what the file holds afterwards.
const fs = require("node:fs");
const path = require("node:path");
const { pipeline } = require("node:stream/promises");
const { pathToFileURL } = require("node:url");
const { promisify } = require("node:util");

const [template, text] = process.argv.slice(2);
const { O_WRONLY, O_TRUNC } = fs.constants;

/** Another file in the same folder, which holds the text. */
function beside(file) {
  fs.writeFileSync(`${file}.new`, text);
  return `${file}.new`;
}

const linkedBy = (link) => (file) => {
  link(file, `${file}.link`);
  fs.writeFileSync(`${file}.link`, text);
};

const byHandle = (use) => async (file) => {
  const handle = await fs.promises.open(file, "r+");
  return use(handle).finally(() => handle.close());
};

const afterRemoving = (write) => (file) => {
  fs.readFileSync(file);
  fs.renameSync(file, `${file}.old`);
  return write(file);
};

const ROUTES = {
  writeFileSync: (file) => fs.writeFileSync(file, text),
  writeFile: (file) => promisify(fs.writeFile)(file, text),
  "promises.writeFile": (file) => fs.promises.writeFile(file, text),
  "an iterable": (file) => fs.promises.writeFile(file, [text]),
  "a URL": (file) => fs.writeFileSync(pathToFileURL(file), Buffer.from(text)),
  "a relative path": (file) => fs.writeFileSync(path.relative(".", file), text),
  appendFile: (file) => fs.appendFileSync(file, text),
  truncate: (file) => fs.truncateSync(file),
  "a stream": (file) => pipeline([text], fs.createWriteStream(file)),
  "a stream that does not truncate": (file) =>
    pipeline([text], fs.createWriteStream(file, { flags: "r+" })),
  "a stream on a descriptor": (file) =>
    pipeline([text], fs.createWriteStream("", { fd: fs.openSync(file, "r+") })),
  "open, by letter": (file) => fs.writeSync(fs.openSync(file, "w"), text),
  "open, by number": (file) => fs.writeSync(fs.openSync(file, O_WRONLY | O_TRUNC), text),
  "readFile with a flag that truncates": (file) => fs.readFileSync(file, { flag: "w+" }),
  writeSync: (file) => fs.writeSync(fs.openSync(file, "r+"), text),
  write: (file) => promisify(fs.write)(fs.openSync(file, "r+"), text),
  writev: (file) => fs.writevSync(fs.openSync(file, "r+"), [Buffer.from(text)]),
  ftruncate: (file) => fs.ftruncateSync(fs.openSync(file, "r+")),
  "writeFile on a descriptor": (file) => fs.writeFileSync(fs.openSync(file, "r+"), text),
  "handle.write": byHandle((handle) => handle.write(text)),
  "handle.writev": byHandle((handle) => handle.writev([Buffer.from(text)])),
  "handle.writeFile": byHandle((handle) => handle.writeFile(text)),
  "handle.appendFile": byHandle((handle) => handle.appendFile(text)),
  "handle.truncate": byHandle((handle) => handle.truncate()),
  "handle.createWriteStream": byHandle((handle) => pipeline([text], handle.createWriteStream())),
  "writeFile on a handle": byHandle((handle) => fs.promises.writeFile(handle, text)),
  renameSync: (file) => fs.renameSync(beside(file), file),
  "promises.rename": (file) => fs.promises.rename(beside(file), file),
  copyFile: (file) => promisify(fs.copyFile)(beside(file), file),
  cpSync: (file) => fs.cpSync(beside(file), file),
  "cp of a folder": (file) => {
    const other = fs.mkdtempSync("other-");
    fs.writeFileSync(path.join(other, path.basename(file)), text);
    return fs.promises.cp(other, path.dirname(file), { recursive: true });
  },
  "through a hard link": linkedBy(fs.linkSync),
  "remove, then write": afterRemoving((file) => fs.writeFileSync(file, text)),
  "remove, then append": afterRemoving((file) => fs.writeSync(fs.openSync(file, "a"), text)),
  "remove, then rename": afterRemoving((file) => fs.renameSync(beside(file), file)),
  "remove, then cp without force": afterRemoving((file) =>
    fs.cpSync(beside(file), file, { force: false }),
  ),
  "remove, then link": afterRemoving((file) => fs.linkSync(beside(file), file)),
  "move away, write, and move back": afterRemoving((file) => {
    fs.writeFileSync(`${file}.old`, text);
    fs.renameSync(`${file}.old`, file);
  }),
  // Windows lets only some users make symbolic links.
  ...(process.platform !== "win32" && {
    "through a symbolic link": linkedBy(fs.symlinkSync),
    "up from a linked folder": (file) => {
      fs.mkdirSync(`${file}.inner`);
      const link = path.join(fs.mkdtempSync("other-"), "link");
      fs.symlinkSync(`${file}.inner`, link);
      fs.writeFileSync(`${link}/../a.js`, text);
    },
    "remove, then symlink": afterRemoving((file) =>
      fs.symlinkSync(path.basename(beside(file)), file),
    ),
  }),
};

async function main() {
  const results = {};
  for (const [name, write] of Object.entries(ROUTES)) {
    const file = path.resolve(fs.mkdtempSync("case-"), "a.js");
    fs.copyFileSync(template, file);
    let code = "written";
    try {
      await write(file);
    } catch (error) {
      code = error.message.includes("a.js") ? error.code : error.message;
    }
    fs.copyFileSync(file, "result.txt");
    results[name] = [code, fs.readFileSync("result.txt", "utf8")];
    fs.rmSync("result.txt");
  }
  console.log(JSON.stringify(results));
}

main();
