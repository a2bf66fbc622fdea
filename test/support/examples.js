/** What each program in examples/ logs. */
exports.PRINTS = {
  "search.js": [
    'Results for "dune":',
    "  Dune",
    "  Dune Messiah",
    'Results for "ulysses":',
    "  no results",
  ],
  "retry.js": [
    "after 0 ms: service unavailable",
    "after 10 ms: receipt 7",
    "after 0 ms: service unavailable",
    "after 10 ms: service unavailable",
    "after 40 ms: service unavailable",
    "giving up",
  ],
  "search-files.js": [
    "closed web.txt",
    "web.txt: 09:12 timeout while reading the session store",
    "closed web.txt",
    "closed worker.txt",
    'no file mentions "panic"',
  ],
  "folder-walker.js": ["src/main.js", "README.md"],
  "grid.js": ["row 2, seats 3 and 4", "no two seats together"],
  "messages.js": ["no messages", 'SyntaxError in {"type":, after 1 good', "decoded ping and pong"],
  "tokenizer.js": ['[12,"+","(",345,"*",6,")","-",78]'],
  "paged-reader.js": [
    "signed up",
    "logged in",
    "bought a lamp",
    "resume from 3",
    "logged out",
    "resume from 4",
  ],
  "progress.js": [
    "nuts: shelf 0, box 1",
    "searched 1 of 2 shelves, in full: false",
    "searched 2 of 2 shelves, in full: true",
  ],
  "refresh-token.js": [
    "GET /profile with the expired token",
    "GET /profile with the fresh token",
    "spinner hidden",
    "hello, Ada",
  ],
};
