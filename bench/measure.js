/** Set from the command line: words that a row's title must have, and a number of pairs for all. */
const chosen = { words: [], pairs: undefined, keep: false, rowCount: 0 };

const isChosen = (title) =>
  chosen.words.every((word) => title.toLowerCase().includes(word.toLowerCase()));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Turns a task into a measure of its milliseconds. */
const timed = (task) => () => {
  const start = performance.now();
  task();
  return performance.now() - start;
};

/** A row of a Markdown table. A figure that misses its target is bold. */
function printRow(title, figure, target = "", isMiss = false) {
  chosen.rowCount++;
  const shown = isMiss ? `**${figure}**` : figure;
  console.log(`| ${title.replace(" / ", " | ")} | ${shown} | ${target} |`);
}

/** Prints the median of `ours / theirs` over pairs of measures, which take turns to go first. */
function compare(title, ours, theirs, { pairs, warmUps = 3, limit }) {
  if (!isChosen(title)) return;
  const ratios = Array.from({ length: warmUps + (chosen.pairs ?? pairs) }, (_, pair) => {
    if (pair % 2 === 0) return ours() / theirs();
    const base = theirs();
    return ours() / base;
  });
  const ratio = median(ratios.slice(warmUps)).toFixed(2);
  printRow(title, ratio, limit, Number(ratio) > limit);
}

module.exports = { chosen, isChosen, timed, printRow, compare };
