const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Turns a task into a measure of its milliseconds. */
const timed = (task) => () => {
  const start = performance.now();
  task();
  return performance.now() - start;
};

/** Prints the median of `ours / theirs` over pairs of measures, which take turns to go first. */
function compare(title, ours, theirs, { pairs, warmUps = 3, limit }) {
  const ratios = Array.from({ length: warmUps + pairs }, (_, pair) => {
    if (pair % 2 === 0) return ours() / theirs();
    const base = theirs();
    return ours() / base;
  });
  const ratio = median(ratios.slice(warmUps));
  const verdict = limit === undefined ? "" : `  ${ratio <= limit ? "within" : "OVER"} ${limit}x`;
  console.log(`${title.padEnd(58)}${ratio.toFixed(3).padStart(8)}x${verdict}`);
}

module.exports = { timed, compare };
