const assert = require("node:assert/strict");

/** Each call into the world, with the line that it starts on. */
const callsIn = (text) =>
  text
    .split("\n")
    .flatMap((line, index) => (line.match(/\$\.\w+/g) ?? []).map((call) => `${index + 1} ${call}`))
    .sort();

/** Returns the lowered text, once it is sure that no line has moved. A plain program has none. */
exports.keepingLines = function (code, text = code) {
  assert.equal(text.split("\n").length, code.split("\n").length);
  assert.deepEqual(callsIn(text), callsIn(code));
  return text;
};
