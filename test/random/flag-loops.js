// Random plain programs with flag-and-break loops, for `prefer-clause`. Each part is as a person
// would write it, or a near miss that a rewrite would get wrong.
const fc = require("fast-check");

/** The first choice is the usual one. */
const mostly = (usual, ...others) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.constant(usual) },
    { weight: 1, arbitrary: fc.constantFrom(...others) },
  );

// In these, FLAG is the variable, ON and OFF its two values, and # a number of its own.
const START = mostly(
  "FLAG = OFF;",
  "",
  "FLAG = ON;",
  "if ($.coin()) FLAG = OFF;",
  "FLAG = OFF; other();",
  "FLAG = OFF; other();",
  "FLAG = OFF; FLAG = $.coin();",
);
const BODY = mostly(
  "if ($.coin()) { FLAG = ON; break; }",
  "if ($.coin()) { FLAG = ON; count = #; $.log(#); break; }",
  "if ($.coin()) break; if ($.coin()) { FLAG = ON; break; }",
  "if ($.coin()) { FLAG = ON; if ($.coin()) continue; break; }",
  "if ($.coin()) { FLAG = ON; break; } count = #; if ($.coin()) throw #;",
  "try { if ($.coin()) { FLAG = ON; break; } } finally { if ($.coin()) continue; }",
  "if ($.coin()) { FLAG = ON; break; } other(); $.log(count);",
  "FLAG = ON; $.log(item);",
  "var [seen] = [#]; if ($.coin()) { FLAG = ON; break; }",
);
const BETWEEN = fc.oneof(
  fc.constant(""),
  fc.constantFrom(
    "const late = 1;",
    "const late = count;",
    "let late = [count];",
    "const late = seen;",
    "const late = $.log(#);",
    "const late = FLAG;",
    "count = #;",
    "$.log(#);",
  ),
);
const TEST = fc.constantFrom(
  "FLAG",
  "!FLAG",
  "FLAG === false",
  "FLAG && $.coin()",
  "!FLAG && $.coin()",
  "count !== 0 && !FLAG",
  "$.coin() && FLAG",
  "!FLAG || $.coin()",
);
const BRANCH = fc.constantFrom(
  "$.log(#);",
  "{ $.log(#, count); }",
  "{ $.log(#, typeof late === 'undefined' || late); }",
  "{ count = #; }",
  "{ other(); }",
  "{ $.log(#); } else { $.log(#); }",
  "{ if ($.coin()) throw #; }",
  "{ $.log(FLAG); }",
  "break;",
  "break;",
  "continue;",
  "return;",
);
const PLACE = mostly(
  "START { SEARCH }",
  "START for (const round of [1, 2, 3]) { $.log(round); SEARCH }",
  "START for (const round of [1, 2, 3]) { SEARCH if ($.coin()) FLAG = ON; }",
  "try { START SEARCH } catch { $.log(count); }",
  "try { START SEARCH } catch { $.log(FLAG); }",
  "START { SEARCH } $.log(FLAG);",
);

const search = fc
  .record({
    name: fc.constantFrom("found", "hit"),
    isInverse: fc.boolean(),
    size: fc.nat(2),
    START,
    BODY,
    BETWEEN,
    TEST,
    BRANCH,
    PLACE,
  })
  .map(({ name, isInverse, size, PLACE, ...parts }) => {
    const SEARCH = `for (const item of $.items(#, ${size})) { BODY }\nBETWEEN\nif (TEST) BRANCH\n$.log(#, typeof late === "undefined" || late);`;
    const words = { ...parts, SEARCH, FLAG: name, ON: !isInverse, OFF: isInverse };
    const fill = (text) => String(text).replace(/\b[A-Z]+\b/g, (word) => fill(words[word]));
    return fill(PLACE);
  });

exports.flagLoops = fc
  .record({
    declaration: fc.constantFrom("let found, hit;", "var found = false, hit = true;"),
    other: fc.constantFrom("count = #", "$.log(count)", "found = true; hit = false", "$.log(hit)"),
    searches: fc.array(search, { minLength: 1, maxLength: 3 }),
  })
  .map(({ declaration, other, searches }) => {
    let last = 0;
    return `function main($) {
${declaration}
let count = 0;
var seen;
function other() { ${other}; }
for (const turn of [1, 2]) {
${searches.join("\n")}
}
$.log(count);
}`.replace(/#/g, () => ++last);
  });
