// Searches several files. However the loops end, each file that was opened is closed once, and
// before a clause runs.
const { open } = require("node:fs/promises");
const path = require("node:path");

async function* linesOf(name) {
  const file = await open(path.join(__dirname, "logs", name));
  try {
    yield* file.readLines({ autoClose: false });
  } finally {
    await file.close();
    console.log(`closed ${name}`);
  }
}

async function findFirst(word, names) {
  for (const name of names) {
    for await (const line of linesOf(name)) {
      if (line.includes(word)) break found with line;
    }
  } if break found as line {
    console.log(`${name}: ${line}`);
  } else {
    console.log(`no file mentions "${word}"`);
  }
}

const names = ["web.txt", "worker.txt"];
findFirst("timeout", names).then(() => findFirst("panic", names));
