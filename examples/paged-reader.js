// The reader returns the cursor to resume from. A plain loop drops it; `else as` takes it.
const events = ["signed up", "logged in", "bought a lamp"];

async function fetchPage(cursor) {
  return events.slice(cursor, cursor + 2);
}

async function* eventsSince(cursor) {
  for (let page; (page = await fetchPage(cursor)).length > 0; cursor += page.length) yield* page;
  return cursor;
}

async function catchUp(cursor) {
  for await (const event of eventsSince(cursor)) {
    console.log(event);
  } else as next {
    console.log(`resume from ${next}`);
    return next;
  }
}

catchUp(0).then((cursor) => {
  events.push("logged out");
  return catchUp(cursor);
});
