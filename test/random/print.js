// Prints a random program as source text, in one of several layouts.
const SPELLINGS = ["if", "else if", "except"];
const LAYOUTS = [
  { end: ";", gap: "\n" },
  { end: ";", gap: " " },
  { end: "", gap: "\n" },
  // `idle` follows every statement. It does nothing, unless a tool joins the two.
  { end: "", gap: "\n", idle: "[0].at(0)" },
  { end: "", gap: "\n", idle: "Object.assign({}, $).log.name" },
  { end: ";", gap: " ", isTight: true },
  { end: "", gap: "\n", isTight: true },
];

const COMMENTS = ["", "", "", "", " /* note */ ", " // note\n"];

/** Ways to write `$.log(…)`. Those that open with a bracket go on from a line with no semicolon. */
const OPENINGS = [
  (call) => `$.${call}`,
  (call) => `[$.${call}]`,
  (call) => `($.${call})`,
  (call) => `\`\${$.${call}}\``,
  (call) => `Object.assign({}, $).${call}`,
  (call) => `$.${call}`,
];
const goesOn = (text) => /^[[(`]/.test(text);

/** Keeps only the spaces in comments and between two words. */
const tighten = (code) =>
  code.replace(/ +/g, " ").replace(/(\/\*.*?\*\/|\/\/.*)|(?<![\w$]) | (?![\w$])/g, "$1");

const hasOpenElse = ({ clauses = [], otherwise, body, then }) =>
  clauses.some(({ kind }) => kind === "else") ||
  Boolean(otherwise) ||
  (body ?? then ?? []).some(hasOpenElse);

exports.print = function print({ main, layout, comments, ignoresUpTo }) {
  const { end, gap, idle, isTight } = LAYOUTS[layout % LAYOUTS.length];
  let places = 0;
  const comment = () => COMMENTS[comments[places++ % comments.length] ?? 0];
  /** With a bracket first, an expression needs no space after a word. */
  const operand = (text) => (isTight ? `[${text}][0]` : text);

  function list(statements, first) {
    const lines = first ? [first + end] : [];
    function add(before, text) {
      const isOpen = /[^;}\s]\s*$/.test(lines.at(-1) ?? "");
      lines.push(before + (isOpen && goesOn(text) ? ";" : "") + text);
    }
    for (const node of statements) {
      const [before, text] = [comment(), statement(node)];
      add(text.length <= ignoresUpTo ? "\n// prettier-ignore\n" : before, text);
      if (idle) add("", idle);
    }
    return lines.join(gap);
  }
  const block = (statements, first) => `{${gap}${list(statements, first)}${comment()}${gap}}`;

  function head({ id, form, size, closeThrows, variable, second, isLet }) {
    const declared = `${isLet ? "let" : "const"} ${second ? `[${variable}, ${second} = 7]` : variable}`;
    const items = `(${id}, ${size}, ${closeThrows}, ${Boolean(second)})`;
    return {
      for: `for (let i${id} = 0, ${variable} = 0; i${id} < ${size}; i${id}++, ${variable}++)`,
      in: `for (${declared} in ${operand(`$.keys(${size})`)})`,
      of: `for (${declared} of ${operand(`$.items${items}`)})`,
      await: `for await (${declared} of ${operand(`$.asyncItems${items}`)})`,
      "await-sync": `for await (${declared} of $.items${items})`,
      while: `while ($.again(${id}, ${size}))`,
      do: `while ($.again(${id}, ${size}))`,
    }[form];
  }

  function clause({ kind, spelling, names, binding, bare, body }) {
    const keywords =
      kind === "break" ? `${SPELLINGS[spelling % 3]} break ${names.join(", ")}` : kind;
    return `${comment()} ${keywords}${binding ? ` as ${binding}` : ""} ${bare ? statement(body[0]) + gap : block(body)}`;
  }

  /** Without braces, a body must not end in something that would take the loop's clauses. */
  function loopBody({ bare, body, clauses }) {
    const [only] = body;
    const isSafe =
      ["try", "switch"].includes(only.kind) ||
      (only.kind === "loop" && clauses.length === 0 && !only.object);
    const isSimple =
      only.kind === "log" || (only.kind === "jump" && !clauses.some(({ kind }) => kind === "else"));
    if (!bare || body.length > 1 || !(isSafe || isSimple)) return block(body);
    return statement(only) + (isSimple ? gap : "");
  }

  function loop(node) {
    const labels = node.labels.map((label) => `${label}: `).join("");
    const core =
      node.form === "do"
        ? `do ${loopBody(node)} ${head(node)}${node.size % 2 ? ";" : ""}`
        : `${head(node)}${node.object ? ` as ${node.object}` : ""} ${loopBody(node)}`;
    return labels + core + node.clauses.map(clause).join("");
  }

  function jump({ keyword, name, value, sends, destructures, guarded }) {
    const repeats = keyword === "continue" && value !== undefined && !sends;
    const guard = repeats ? "if ($.mayRepeat()) " : guarded ? "if ($.coin()) " : "";
    const call = `$.value(${value === undefined ? "" : comment()}${value})`;
    const given = repeats && destructures ? `[${call}]` : operand(call);
    const rest = value === undefined ? "" : ` ${sends ? "send" : "with"} ${given}`;
    return `${guard}${keyword}${name ? ` ${name}` : ""}${rest}${end}`;
  }

  function ifElse({ bare, then, otherwise }) {
    const [only] = then;
    const isBare =
      bare && then.length === 1 && (otherwise ? only.kind === "log" || only.always : !only.object);
    const isChain =
      otherwise?.length === 1 && otherwise[0].kind === "if" && !otherwise[0].then[0].object;
    const rest = otherwise
      ? `${gap}else ${isChain ? statement(otherwise[0]) : block(otherwise)}`
      : "";
    // An `else` after a clause could belong to the `if`.
    return `if ($.coin()) ${isBare && !hasOpenElse(only) ? statement(only) : block(then)}${rest}`;
  }

  function objectUse({ name, use, amount }) {
    if (use === "skip") return `${name}.skip(${amount || ""})`;
    if (use === "whole") return `$.inspect(${name})`;
    return use === "later" ? `$.later(() => ${name}.count)` : `$.log(${name}.${use})`;
  }

  function call({ async, generator, stopAfter, body }) {
    const literal = `${async ? "async " : ""}${generator ? "function* ()" : "() =>"} ${block(body)}`;
    const runner = generator ? (async ? "driveAsync" : "drive") : "call";
    return `$.log(${async ? "await " : ""}$.${runner}(${literal}, ${stopAfter}))${end}`;
  }

  function statement(node) {
    switch (node.kind) {
      case "log":
        return (
          OPENINGS[node.opening % OPENINGS.length](`log(${[node.id, ...node.reads].join(", ")})`) +
          end
        );
      case "jump":
        return jump(node);
      case "retry":
        return `if ($.mayRepeat()) continue try${end}`;
      case "return":
      case "throw":
        return `${node.always ? "" : "if ($.coin()) "}${node.kind} ${node.id}${end}`;
      case "assign":
        return (
          (node.onClose
            ? `$.onClose(() => { ${node.name} = ${node.value} })`
            : `${node.name} = ${node.value}`) + end
        );
      case "capture":
        return `$.later(() => ${node.name})${end}`;
      case "object":
        return objectUse(node) + end;
      case "yield":
        return `yield ${node.id}${end}`;
      case "await":
        return `await null${end}`;
      case "loop":
        return loop(node);
      case "try": {
        const handler = node.handler ? ` catch (error) ${block(node.handler, "$.log(error)")}` : "";
        return `try ${block(node.block)}${handler}${node.finalizer ? ` finally ${block(node.finalizer)}` : ""}`;
      }
      case "switch":
        return `switch ($.coin()) {${gap}case true: ${list(node.first)}${gap}default: ${list(node.second)}${gap}}`;
      case "if":
        return ifElse(node);
      case "labelled":
        return `${node.label}: ${block(node.body)}`;
      case "shadow":
        return block(node.body, `let ${node.name} = ${node.value}`);
      case "function":
        return call(node);
    }
  }

  const code = `async function main($) {\nlet a = 100, b = 200;\n${call(main)}\n}\n`;
  return isTight ? tighten(code) : code;
};
