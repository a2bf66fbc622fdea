const fs = require("node:fs");
const path = require("node:path");
const { root } = require("./babel");

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...fs
    .readdirSync(path.join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => fs.readFileSync(path.join(root, page), "utf8");

/** The fenced blocks of a page. `tag` is what follows the language on the opening line. */
function blocksOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm), (match) => {
    const [, language, tag, code] = match;
    return {
      title: `${page}:${text.slice(0, match.index).split("\n").length}`,
      language,
      tag,
      code,
    };
  });
}

/** The block tagged with this file name, so that tests use the set-up that the docs give. */
function documented(name, page) {
  return { [name]: (page ? [page] : pages).flatMap(blocksOf).find(({ tag }) => tag === name).code };
}

module.exports = { pages, read, blocksOf, documented };
