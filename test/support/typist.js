// Types the manual's examples key by key, and accepts a completion wherever an editor would.
const { analyzeHalfTyped } = require("../../lib/text");
const { blocksOf, pages } = require("./docs");

const EXAMPLES = pages
  .flatMap(blocksOf)
  .filter(({ language, tag }) => /^[jt]s$/.test(language) && (tag === "" || tag === "input"));

/** The characters that accept a completion, unless the server lists others. */
const COMMITS = [".", ",", ";", "("];
const PAIRS = { "(": ")", "[": "]", "{": "}" };

/** The offsets of the names that our syntax declares, and the ranges that are text and no code. */
function survey(code, fileName) {
  const { loops, program, comments } = analyzeHalfTyped(code, fileName);
  const declared = loops.flatMap(({ path, clauses }) =>
    [path.node.loopObject?.id, ...clauses.map(({ param }) => param)].filter(Boolean),
  );
  const texts = [...comments];
  JSON.stringify(program, (key, node) => {
    if (/^(?:StringLiteral|TemplateLiteral|RegExpLiteral)$/.test(node?.type)) texts.push(node);
    return key === "loc" || typeof node === "bigint" ? undefined : node;
  });
  const within = (nodes) => (offset) =>
    nodes.some(
      ({ start, end, typeAnnotation }) =>
        start <= offset && offset < (typeAnnotation?.start ?? end),
    );
  return { isDeclared: within(declared), isText: within(texts) };
}

/**
 * `editor.type(text)` shows the server a text, and `editor.offered(text, offset)` resolves to
 * `{ name, commits }` for each completion. Returns the words at which the editor went wrong.
 */
async function typeOut({ code, language, tag }, closesBrackets, editor) {
  const { isDeclared, isText } = survey(code, `example.${language}`);
  const faults = [];
  let closers = "";
  for (let offset = 0; offset < code.length; offset++) {
    const key = code[offset];
    if (closesBrackets && !isText(offset)) {
      if (key in PAIRS) closers = PAIRS[key] + closers;
      else if (key === closers[0]) closers = closers.slice(1);
    }
    const text = code.slice(0, offset + 1) + closers;
    await editor.type(text);

    // An editor asks at a word's first letter, and filters that list while the rest is typed.
    const [, word, next] = /^([a-z_$][\w$]*)([^]?)/i.exec(code.slice(offset)) ?? [];
    if (!word || /[\w$]/.test(code[offset - 1] ?? "") || isText(offset)) continue;
    // An example that is not run calls functions that it does not have.
    if (!isDeclared(offset) && (tag === "input" || !COMMITS.includes(next))) continue;
    const offered = await editor.offered(text, offset + 1);
    const matches = new RegExp(`^${[...word.replaceAll("$", "")].join(".*")}`, "i");
    const wrong = isDeclared(offset)
      ? offered[0]
      : !offered.some(({ name }) => name === word) &&
        offered.find(({ name, commits = COMMITS }) => commits.includes(next) && matches.test(name));
    if (wrong) faults.push(`${wrong.name} for ${word}, in ${JSON.stringify(text.slice(-40))}`);
  }
  return faults;
}

module.exports = { EXAMPLES, typeOut };
