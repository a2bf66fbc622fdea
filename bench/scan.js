const { mayHaveNewSyntax } = require("../lib/compiler/scan");
const { isChosen, printRow } = require("./measure");
const sources = require("./sources");

const TARGET = 95;

const bytesOf = (files) => files.reduce((sum, [, code]) => sum + Buffer.byteLength(code), 0);

module.exports = function () {
  for (const project of sources.PROJECTS) {
    const title = `Bytes ruled out, ${project}`;
    if (!isChosen(title)) continue;
    const files = Object.entries(sources.plain(project));
    const ruledOut = files.filter(([name, code]) => !mayHaveNewSyntax(code, name));
    const share = (100 * bytesOf(ruledOut)) / bytesOf(files);
    const size = `${files.length} files, ${(bytesOf(files) / 1e6).toFixed(1)} MB`;
    printRow(`${title} / ${size}`, `${share.toFixed(1)}%`, `${TARGET}%`, share < TARGET);
  }
};
