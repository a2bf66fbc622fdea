// node reads.js FILE: prints, as JSON, what each way of reading the file gives.
const fs = require("node:fs");
const { buffer } = require("node:stream/consumers");
const { pathToFileURL } = require("node:url");
const { promisify } = require("node:util");

const file = process.argv[2];
const readFile = promisify(fs.readFile);

async function withHandle(use) {
  const handle = await fs.promises.open(file);
  return use(handle).finally(() => handle.close());
}

const WHOLE = {
  sync: (options) => fs.readFileSync(file, options),
  callback: (options) => readFile(file, options),
  promise: (options) => fs.promises.readFile(file, options),
  imported: async (options) => (await import("node:fs/promises")).readFile(file, options),
  url: (options) => fs.readFileSync(pathToFileURL(file), options),
  "buffer as path": (options) => fs.readFileSync(Buffer.from(file), options),
  descriptor: (options) => fs.readFileSync(fs.openSync(file), options),
  "descriptor with callback": async (options) => readFile(await promisify(fs.open)(file), options),
  handle: (options) => withHandle((handle) => handle.readFile(options)),
  "handle as path": (options) => withHandle((handle) => fs.promises.readFile(handle, options)),
};

const copiedBy = (copy) => async () => {
  await copy(file, "copy.txt");
  return fs.readFileSync("copy.txt", "utf8");
};

const AS_WRITTEN = {
  stream: async () => String(await buffer(fs.createReadStream(file))),
  copyFile: copiedBy(fs.copyFileSync),
  cpSync: copiedBy(fs.cpSync),
  cp: copiedBy(fs.promises.cp),
};

async function main() {
  const [whole, asWritten] = [{}, {}];
  for (const [name, read] of Object.entries(WHOLE)) {
    whole[`${name}, string`] = await read("utf8");
    whole[`${name}, hex`] = Buffer.from(await read({ encoding: "hex" }), "hex").toString();
    whole[`${name}, buffer`] = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await read());
  }
  for (const [name, read] of Object.entries(AS_WRITTEN)) asWritten[name] = await read();
  console.log(JSON.stringify({ whole, asWritten, size: fs.statSync(file).size }));
}

main();
