const assert = require("node:assert/strict");
const fc = require("fast-check");
const { interpret } = require("./interpret");
const { print } = require("./print");
const { toProgram } = require("./program");
const { shapes } = require("./shapes");
const { createWorld } = require("./world");

async function traceOf(code, coins) {
  const $ = createWorld(coins);
  const main = new Function(`${code}\nreturn main;`)();
  await main($).catch((error) => $.log("uncaught", error));
  return $.finish();
}

exports.traceOf = traceOf;

/** Rejects, with the smallest program found, if compiled code and the reference ever disagree. */
exports.checkRandomPrograms = async function (
  compile,
  { runs, seed, shrink = true, ...programOptions },
) {
  const sourceOf = (shape) => print(toProgram(shape, programOptions));
  const property = fc.asyncProperty(shapes, async (shape) => {
    const program = toProgram(shape, programOptions);
    assert.deepEqual(
      await traceOf(await compile(print(program)), program.coins),
      interpret(program),
    );
  });
  const result = await fc.check(property, { numRuns: runs, seed, endOnFailure: !shrink });
  if (!result.failed) return result.numRuns;
  const [shape] = result.counterexample;
  throw new Error(
    `Program ${result.numRuns} of seed ${seed} disagrees, with coins ${shape.coins}:\n${sourceOf(shape)}\n${result.errorInstance.message}`,
  );
};
