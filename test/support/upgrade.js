const fs = require("node:fs");

/**
 * Replaces a project's copy of the Babel plugin by one whose output says "new build" where the source
 * says "old build". The version stays the same, as it does between two tarballs from one checkout.
 */
function upgrade({ at, read, write }) {
  const installed = "node_modules/babel-plugin-loop-clauses";
  fs.appendFileSync(
    at(installed, "lib/babel/parse.js"),
    `const { parseForBabel: before } = exports;
exports.parseForBabel = (host, code, ...rest) => before(host, code.replace("old build", "new build"), ...rest);`,
  );
  // An install writes every file anew.
  write(`${installed}/package.json`, read(`${installed}/package.json`));
}

module.exports = { upgrade };
