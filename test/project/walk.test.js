const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { walk } = require("../../lib/project/walk");

let folder;
const at = (name) => path.join(folder, name);
const walked = (options) =>
  Array.from(walk(folder, options), (entry) => {
    return `${path.relative(folder, entry.path).replaceAll(path.sep, "/")} ${entry.kind}`;
  });

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-walk-"));
  for (const name of ["src/a.js", "node_modules/b.js"]) {
    fs.mkdirSync(path.dirname(at(name)));
    fs.writeFileSync(at(name), "");
  }
});
afterEach(() => {
  jest.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

test("it does not enter node_modules, and names links without following them", () => {
  fs.symlinkSync(at("src"), at("linked"), "junction");
  expect(walked()).toEqual(["linked link", "node_modules folder", "src folder", "src/a.js file"]);
});

test("when it follows links, it names a dangling one and a circle", () => {
  fs.symlinkSync(at("missing"), at("src/dangling"), "junction");
  fs.symlinkSync(folder, at("src/up"), "junction");
  expect(walked({ followsLinks: true }).slice(2)).toEqual([
    "src/a.js file",
    "src/dangling link",
    "src/up folder",
    "src/up unreadable",
  ]);
});

test("files and folders that OneDrive manages are not taken for links", () => {
  const { readdirSync } = fs;
  const asLink = { isSymbolicLink: () => true, isFile: () => false, isDirectory: () => false };
  jest
    .spyOn(fs, "readdirSync")
    .mockImplementation((...args) => readdirSync(...args).map(({ name }) => ({ name, ...asLink })));
  expect(walked()).toEqual(["node_modules folder", "src folder", "src/a.js file"]);
  expect(fs.readdirSync).toHaveBeenCalledTimes(2);
});

test("it names a folder that it cannot read", () => {
  const { readdirSync } = fs;
  jest.spyOn(fs, "readdirSync").mockImplementation((name, options) => {
    if (name === at("src")) throw Object.assign(new Error("denied"), { code: "EACCES" });
    return readdirSync(name, options);
  });
  expect(walked().slice(1)).toEqual(["src folder", "src unreadable"]);
});
