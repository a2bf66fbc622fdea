const { parse } = require("./babel");

/** The offsets between the tokens of a plain JavaScript fixture, outside templates. */
exports.gapsIn = function gapsIn(source) {
  const parserOpts = { tokens: true, allowReturnOutsideFunction: true };
  const { tokens } = parse(source, { parserOpts, sourceType: "unambiguous" });
  const isText = (token) => token?.type.label === "template";
  return tokens
    .filter((token, index) => !isText(token) && !isText(tokens[index - 1]))
    .map(({ start }) => start);
};

/** Puts what `write` makes of a unique name at each of the offsets. */
exports.withComments = (source, gaps, write) =>
  gaps.reduceRight((text, gap) => text.slice(0, gap) + write(`c${gap}c`) + text.slice(gap), source);
