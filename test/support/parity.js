// Compares our parser with the stock one. The plugin would hand plain files to the stock parser,
// so this calls ours directly.
const assert = require("node:assert/strict");
const stock = require("@babel/parser");
const { parse, sawNewSyntax } = require("../../lib/compiler/parse");

const host = { parse: stock.parse, version: "test" };

function stockOutcome(code, options) {
  try {
    return { file: stock.parse(code, options) };
  } catch (error) {
    return { error };
  }
}

/** Quicker than deepEqual, and it covers positions and comments too. */
const asText = (node) =>
  JSON.stringify(node, (_, value) => (typeof value === "bigint" ? `${value}` : value));

function assertSameTree(ours, theirs) {
  if (asText(ours) !== asText(theirs)) assert.deepEqual(ours, theirs);
}

/** Returns whether the code is accepted. */
function checkParity(code, options) {
  const theirs = stockOutcome(code, options);
  const ours = parse(host, code, options);
  if (theirs.file) {
    assert.ifError(ours.error);
    assertSameTree(ours.file, theirs.file);
  } else if (!sawNewSyntax(ours.findings)) {
    assert.equal(ours.error?.message, theirs.error.message);
  }
  return Boolean(theirs.file);
}

module.exports = { checkParity, assertSameTree };
