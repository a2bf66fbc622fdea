const { EditCheck, examine } = require("../../lib/text");

/** Each edit is marked in the text, as «old→new». */
function allows(marked) {
  const edits = [];
  let dropped = 0;
  const code = marked.replace(/«([^→]*)→([^»]*)»/g, (mark, old, text, at) => {
    edits.push({ start: at - dropped, end: at - dropped + old.length, text });
    dropped += mark.length - old.length;
    return old;
  });
  return new EditCheck(examine(code, "a.js").analyzed).allows(edits);
}

const LOOP = "while (a) {} else {}";

test.each(
  Object.entries({
    "a statement leaves a clause": "while (a) {} else if (b) throw c; «else { f(); }→f();»",
    "a statement enters a clause": "while (a) {} else { f(); «} g();→g(); }»",
    "a clause runs on": "while (a) {} else f()\n«;→»[1].map(g)",
    "a jump runs on": "for (a of b) { continue with c\n«Object.assign({}, a)→({ ...a })».f() }",
    "a plain statement runs on": `() => { ${LOOP} f()\n«;→»(g)() }`,
    "a declaration runs on into a template": `() => { ${LOOP} let b = c\n«;→»\`\`.trim() }`,
    "a value falls off its jump": "for (a of b) { continue send« →\n»c }",
    "two statements replace a body without braces": "while (a) {} else «f(b);→c = g(); h(c);»",
    "a clause goes to an inner loop": "while (a) «{→» while (b) f(); «}→» else {}",
    "braces hide a loop object": "while (a) {} else «→{»for (;;) as b {}«→}» f(b.count);",
    "code moves away from its loop":
      "function f() { while (a) { «break b;→g();» break b; } if break b {} }\n«→function g() { break b; }»",
  }),
)("it refuses when %s", (_, marked) => expect(allows(marked)).toBe(false));

test.each(
  Object.entries({
    "a plain `else` goes": `function f() { ${LOOP} if (b) return c; «else { g(); }→g();» }`,
    "an `else` goes inside a clause": "while (a) {} else { if (b) throw c; «else { f(); }→f();» }",
    "declarations merge": `${LOOP} let b = 1«; let→,» c = 2;`,
    "an arrow loses its braces": "while (a) {} else f(() => «{ return b; }→b»);",
    "a body gets braces": "while (a) {} else «f();→{ f(); }»",
    "a function is extracted from a clause":
      "function f(b) { while (a) {} else { «g(); h(b);→k(b);» } }\n«→function k(b) { g(); h(b); }»",
    "a function is extracted to right behind its call":
      "function f(b) { while (a) {} else {} «g(); h(b);→k(b);»«→function k(b) { g(); h(b); }» }",
    "a constant is extracted": "while (a) {} else { «→const c = g(b); »f(«g(b)→c»); }",
    "a variable is inlined": "while (a) {} else { «const c = b.d; →»«c→b.d»(1); }",
  }),
)("it allows when %s", (_, marked) => expect(allows(marked)).toBe(true));
