// Function bodies over `items`, `grid` and `wanted`. A limit applies to each that a program is
// `against`; those `beside` it are shown for comparison.
module.exports = {
  search: {
    limit: 1.02,
    ours: `let result;
      for (const item of items) { if (item === wanted) break; } if break { result = item; } else { result = -1; }
      return result;`,
    against: {
      "a flag": `let result, found = false;
        for (const item of items) { if (item === wanted) { result = item; found = true; break; } }
        if (!found) result = -1;
        return result;`,
    },
    beside: {
      "a label": `let result;
        search: { for (const item of items) { if (item === wanted) { result = item; break search; } } result = -1; }
        return result;`,
      find: "return items.find((item) => item === wanted) ?? -1;",
      some: "return items.some((item) => item === wanted) ? wanted : -1;",
      "an early return": `return (function () { for (const item of items) if (item === wanted) return item; return -1; })();`,
      "an exception": `try { for (const item of items) if (item === wanted) throw item; return -1; } catch (item) { return item; }`,
    },
  },
  "nested search": {
    limit: 1.02,
    ours: `let result;
      for (const row of grid) { for (const cell of row) { if (cell === wanted) break found; } }
      if break found { result = row.length; } else { result = -1; }
      return result;`,
    against: {
      "a flag and a label": `let found = false, last;
        search: for (const row of grid) for (const cell of row) if (cell === wanted) { found = true; last = row; break search; }
        return found ? last.length : -1;`,
      "a flag tested after each row": `let result, found = false;
        for (const row of grid) {
          for (const cell of row) if (cell === wanted) { found = true; break; }
          if (found) { result = row.length; break; }
        }
        return found ? result : -1;`,
    },
    beside: {
      "find and some":
        "return grid.find((row) => row.some((cell) => cell === wanted))?.length ?? -1;",
    },
  },
  empty: {
    limit: 1.02,
    ours: "let sum = 0; for (const item of items) { sum += item; } empty { sum = -1; } return sum;",
    against: {
      "a flag":
        "let sum = 0, ran = false; for (const item of items) { ran = true; sum += item; } if (!ran) sum = -1; return sum;",
    },
  },
  values: {
    limit: 1.02,
    ours: `for (const item of items) { if (item === wanted) break with item * 2; } if break as double { return double + 1; }
      return -1;`,
    against: {
      "a flag": `let double, found = false;
        for (const item of items) { if (item === wanted) { double = item * 2; found = true; break; } }
        return found ? double + 1 : -1;`,
    },
  },
  "loop object": {
    limit: 1.05,
    ours: "let sum = 0; for (const item of items) as walk { sum += item * walk.index; } return sum + walk.index;",
    against: {
      "a counter":
        "let sum = 0, index = -1; for (const item of items) { index++; sum += item * index; } return sum + index;",
    },
  },
  "continue with": {
    ours: "let sum = 0; for (const item of items) { if (item % 8 === 7) continue with item + 1; sum += item; } return sum;",
    against: {
      "an inner loop":
        "let sum = 0; for (let item of items) { while (item % 8 === 7) item++; sum += item; } return sum;",
    },
  },
  "else as": {
    limit: 1.1,
    calls: 150,
    ours: "let sum = 0; for (const item of pages(items)) { sum += item; } else as count { return sum + count; }",
    against: {
      "calling next": `let sum = 0, step; const iterator = pages(items);
        while (!(step = iterator.next()).done) sum += step.value;
        return sum + step.value;`,
    },
  },
  "continue send": {
    limit: 1.1,
    calls: 150,
    ours: "let sum = 0; for (const item of pages(items)) { if (item % 8 === 7) continue send item; sum += item; } return sum;",
    against: {
      "calling next": `let sum = 0; const iterator = pages(items);
      for (let step = iterator.next(); !step.done; ) {
        const item = step.value;
        if (item % 8 === 7) { step = iterator.next(item); continue; }
        sum += item;
        step = iterator.next();
      }
      return sum;`,
    },
  },
  "continue try": {
    calls: 150,
    ours: `let sum = 0, mayFail = wanted === 1;
      for (const item of items) try { if (mayFail) throw item; sum += item; } catch { mayFail = false; continue try; }
      return sum;`,
    against: {
      "a retry flag": `let sum = 0, mayFail = wanted === 1;
        for (const item of items) {
          let retry;
          do { retry = false; try { if (mayFail) throw item; sum += item; } catch { mayFail = false; retry = true; } } while (retry);
        }
        return sum;`,
    },
  },
};
