const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { ejectText } = require("../lib/text/print/eject-text");
const { compile, root } = require("../test/support/babel");
const { compare, timed } = require("./measure");

const repeat = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join("\n");

const withClauses = (index) => `function find${index}(items) {
  for (const item of items) {
    if (item.id === ${index}) break;
  } if break {
    found(${index});
  } empty {
    nothing(${index});
  } else {
    missing(${index});
  }
}`;

const withFlags = (index) => `function find${index}(items) {
  let broke = false, ran = false;
  for (const item of items) {
    ran = true;
    if (item.id === ${index}) { broke = true; break; }
  }
  if (broke) {
    found(${index});
  } else if (!ran) {
    nothing(${index});
  } else {
    missing(${index});
  }
}`;

const IN_ONE_SCOPE = {
  clauses:
    "for (const x of xs) { if (x === k) break; } if break { r = x; } empty { r = -2; } else { r = -1; }",
  flags:
    "{ let ran = false, broke = false, hit; for (const x of xs) { ran = true; if (x === k) { hit = x; broke = true; break; } } if (broke) { r = hit; } else if (!ran) { r = -2; } else { r = -1; } }",
};

function nested(depth) {
  if (depth === 0) return "visit();";
  return `for (const item${depth} of items) { ${nested(depth - 1)} if (ok(item${depth})) break; } if break { found(item${depth}); } empty { nothing(); } else { missing(); }`;
}

/** Compiles in a process of its own, and returns that process's peak memory. */
function compileInProcess(code, plugins) {
  const script = `require("@babel/core").transformSync(require("node:fs").readFileSync(0, "utf8"), { configFile: false, plugins: ${JSON.stringify(plugins)} });
    console.log(process.resourceUsage().maxRSS);`;
  return Number(
    execFileSync(process.execPath, ["-e", script], { cwd: root, input: code, stdio: "pipe" }),
  );
}

/** One short run usually escapes the garbage collection that it causes. */
const meanOfTen = (measure) => () =>
  Array.from({ length: 10 }, measure).reduce((a, b) => a + b) / 10;

module.exports = function () {
  const ours = (code) => timed(() => compile(code, { compact: false }));
  const stock = (code) => timed(() => compile(code, { compact: false, plugins: [] }));
  const plugins = [require.resolve("..")];
  const peakMemory = (code) => () => compileInProcess(code, plugins);

  const large = fs.readFileSync(require.resolve("@babel/parser"), "utf8");
  compare("A large plain file / Babel alone", ours(large), stock(large), {
    pairs: 31,
    limit: 1.03,
  });
  for (const [place, join] of [
    ["first", (loop) => `${loop}\n${large}`],
    ["last", (loop) => `${large}\n${loop}`],
  ]) {
    compare(
      `That file with one clause, ${place} / Babel alone, on flags`,
      ours(join(withClauses(0))),
      stock(join(withFlags(0))),
      { pairs: 31, limit: 1.05 },
    );
  }
  const [clauses, flags] = [repeat(500, withClauses), repeat(500, withFlags)];
  compare("500 loops / Babel alone, on flags", ours(clauses), stock(flags), {
    pairs: 31,
    limit: 1.1,
  });
  compare(
    "500 loops in one scope / Babel alone, on flags",
    ours(repeat(500, () => IN_ONE_SCOPE.clauses)),
    stock(repeat(500, () => IN_ONE_SCOPE.flags)),
    { pairs: 31, limit: 1.15 },
  );

  const eject = (count) => {
    const line = repeat(count, withClauses).replace(/\n */g, " ");
    return timed(() => ejectText(line, "a.js"));
  };
  compare("Ejecting one line of 4,000 loops / 400", eject(4000), meanOfTen(eject(400)), {
    pairs: 7,
    limit: 12,
  });

  const inFunctions = (depth) =>
    repeat(20, (index) => `function search${index}() { ${nested(depth)} }`);
  for (const [title, big, small] of [
    ["5,000 loops / 500", repeat(5000, withClauses), clauses],
    ["loops 50 deep / 5 deep", inFunctions(50), inFunctions(5)],
  ]) {
    compare(`Time for ${title}`, ours(big), meanOfTen(ours(small)), { pairs: 7, limit: 12 });
    const [bigOutput, smallOutput] = [big, small].map((code) => compile(code, { compact: true }));
    compare(
      `Time of Babel alone on our output for ${title}`,
      stock(bigOutput),
      meanOfTen(stock(smallOutput)),
      { pairs: 7 },
    );
    compare(`Peak memory for ${title}`, peakMemory(big), peakMemory(small), {
      pairs: 3,
      warmUps: 0,
      limit: 12,
    });
  }

  const wholeProcess = (code, plugins) => timed(() => compileInProcess(code, plugins));
  for (const [title, code] of [
    ["plain", withFlags(0)],
    ["with clauses", withClauses(0)],
  ]) {
    compare(
      `A process for one small file, ${title} / Babel alone`,
      wholeProcess(code, plugins),
      wholeProcess(withFlags(0), []),
      { pairs: 31, limit: 1.1 },
    );
  }
};
