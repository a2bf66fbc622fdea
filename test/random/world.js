// What a random program sees as `$`. Everything that it does ends up in `trace`.
exports.createWorld = function createWorld(coins) {
  const trace = [];
  const turns = new Map();
  const atEnd = [];
  const atClose = [];
  let tosses = 0;
  let repeats = 6;

  /** A wrong lowering can loop for ever, and would fill the memory. */
  function record(list, entry) {
    if (list.length > 100_000) throw new Error("the program does not end");
    list.push(entry);
  }
  const log = (...values) => record(trace, values.map(String).join(" "));

  function iterator(id, size, closeThrows, inArrays) {
    let position = 0;
    return {
      next(sent) {
        log("next", id, sent);
        if (position >= size) return { done: true, value: -id };
        return { done: false, value: inArrays ? [position++] : position++ };
      },
      return() {
        log("close", id);
        for (const run of atClose.splice(0)) run();
        if (closeThrows) throw `close ${id}`;
        return { done: true };
      },
    };
  }

  return {
    log,
    iterator,
    coin: () => coins[tosses++ % coins.length],
    mayRepeat: () => repeats-- > 0,
    again(id, size) {
      const turn = turns.get(id) ?? 0;
      turns.set(id, turn < size ? turn + 1 : 0);
      return turn < size;
    },
    value(id) {
      log("value", id);
      return id;
    },
    keys: (size) => Object.fromEntries(Array.from({ length: size }, (_, key) => [key, true])),
    items: (...args) => ({ [Symbol.iterator]: () => iterator(...args) }),
    asyncItems: (...args) => ({
      [Symbol.asyncIterator]() {
        const inner = iterator(...args);
        return { next: async (sent) => inner.next(sent), return: async () => inner.return() };
      },
    }),
    inspect: ({ index, count, broken, completed }) => log(index, count, broken, completed),
    later: (read) => record(atEnd, read),
    onClose: (run) => record(atClose, run),
    call: (body) => body(),
    drive(body, stopAfter) {
      const generator = body();
      let step = generator.next();
      for (let yields = 1; !step.done; yields++) {
        log("yield", step.value);
        step = yields === stopAfter ? generator.return("stopped") : generator.next();
      }
      return step.value;
    },
    async driveAsync(body, stopAfter) {
      const generator = body();
      let step = await generator.next();
      for (let yields = 1; !step.done; yields++) {
        log("yield", step.value);
        step = await (yields === stopAfter ? generator.return("stopped") : generator.next());
      }
      return step.value;
    },
    finish() {
      for (const read of atEnd) log("later", read());
      return trace;
    },
  };
};
