// Searches several files. However the loops end, each file that was opened is closed once, and
// before a clause runs.
const files = {
  "web.txt": "09:10 started\n09:12 timeout while reading the session store\n09:13 recovered",
  "worker.txt": "09:11 started\n09:15 queue is empty",
};

async function* linesOf(name) {
  try {
    yield* files[name].split("\n");
  } finally {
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

const names = Object.keys(files);
findFirst("timeout", names).then(() => findFirst("panic", names));
