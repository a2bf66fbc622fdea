// Programs with clauses, each beside the same logic in plain code. `faults` are reports that both must get.

const body = (head, code) => `export ${head} {\n${code}\n}\n`;
const pair = (head, ours, twin, faults = [], before = "") => ({
  ours: before + body(head, ours),
  twin: before + body(head, twin),
  faults,
});

const ASK = "declare const ask: Generator<string, number, boolean>;\n";

module.exports = {
  "a loop variable that was never assigned": pair(
    "function last(done: () => boolean): number",
    "for (let n: number; ; ) { if (done()) { break; } } if break { return n; }",
    "for (let n: number; ; ) { if (done()) { return n; } }",
    ["TS2454"],
  ),
  "an iterator that needs a value from next": pair(
    "function quiz(): void",
    "for (const question of ask) { question.trim(); } else as score { score.toFixed(); }",
    "for (const question of ask) { question.trim(); } const score = Number(ask); score.toFixed();",
    ["TS2763"],
    ASK,
  ),
  "a value of the wrong type is sent": pair(
    "function quiz(): void",
    "for (const question of ask) { continue send question; }",
    "for (const question of 'questions') { ask.next(question); continue; }",
    ["TS2345"],
    ASK,
  ),
  "a value of the right type is sent": pair(
    "function quiz(): void",
    "for (const question of ask) { continue send question === ''; }",
    "for (const question of 'questions') { ask.next(question === ''); continue; }",
    [],
    ASK,
  ),
  "an unused loop object": pair(
    "function each(names: string[]): void",
    "for (const name of names) as walk { name.trim(); }",
    "const walk = { names }; for (const name of names) { name.trim(); }",
    ["TS6133", "@typescript-eslint/no-unused-vars"],
  ),
  "an unused label": pair(
    "function each(names: string[]): void",
    "rows: for (const name of names) { name.trim(); } else { names.pop(); }",
    "rows: for (const name of names) { name.trim(); } names.pop();",
    ["TS7028", "no-unused-labels"],
  ),
  "a label whose clause returns": pair(
    "function find(rows: number[][]): number[]",
    "all: for (const row of rows) { for (const n of row) { if (n) { break all; } } } if break { return row; } return [];",
    "for (const row of rows) { for (const n of row) { if (n) { return row; } } } return [];",
  ),
  "an unused binding": pair(
    "function find(names: string[]): void",
    "for (const name of names) { if (name) { break with name.trim(); } } if break as found { names.pop(); }",
    "for (const name of names) { if (name) { const found = name.trim(); names.pop(); break; } }",
    ["TS6133"],
  ),
  "an any that goes into a typed binding": pair(
    "function size(lines: string[]): number",
    "for (const line of lines) { if (line) { break with JSON.parse(line); } } if break as count: number { return count; } return 0;",
    "for (const line of lines) { if (line) { const count: number = JSON.parse(line); return count; } } return 0;",
    ["@typescript-eslint/no-unsafe-assignment"],
  ),
  "for await over something synchronous": pair(
    "async function sum(sizes: number[]): Promise<unknown>",
    "for await (const size of sizes) { size.toFixed(); } else as result { const all: unknown = result; return all; }",
    "for await (const size of sizes) { size.toFixed(); } const result = sizes; const all: unknown = result; return all;",
    ["@typescript-eslint/await-thenable"],
  ),
  "literal values": pair(
    "function level(readings: number[]): 'hot' | 'cold' | null",
    "for (const reading of readings) { if (reading > 90) { break with 'hot'; } if (reading < 5) { break with 'cold'; } } if break as state { return state; } else { return null; }",
    "for (const reading of readings) { if (reading > 90) { const state = 'hot'; return state; } if (reading < 5) { const state = 'cold'; return state; } } return null;",
  ),
  "a tuple": pair(
    "function find(rows: string[]): number",
    "for (const row of rows) { if (row) { break with [row, row.length]; } } if break as [text, size] { return text.length + size; } return 0;",
    "for (const row of rows) { if (row) { const [text, size] = [row, row.length]; return text.length + size; } } return 0;",
  ),
  "an assertion in a value": pair(
    "function find(rows: string[]): boolean",
    "for (const row of rows) { if (row) { break with true as boolean; } } if break as found { return found; } return false;",
    "for (const row of rows) { if (row) { const found = true as boolean; return found; } } return false;",
  ),
  "a value that a break may lack": pair(
    "function find(rows: string[]): string",
    "for (const row of rows) { if (row) { break with row; } if (rows.pop()) { break; } } if break as found { return found; } return '';",
    "for (const row of rows) { if (row) { const found = row; return found; } if (rows.pop()) { const found = rows.pop(); return found; } } return '';",
    ["TS2322"],
  ),
  "a narrowed property": pair(
    "function mail(users: { email?: string }[]): string",
    "for (const user of users) { if (user.email) { break; } } if break { return user.email; } return '';",
    "for (const user of users) { if (user.email) { return user.email; } } return '';",
  ),
  "a narrowed parameter": pair(
    "function pad(rows: string[], text?: string): string",
    "for (const row of rows) { if (text && row) { break; } } if break { return text; } return '';",
    "for (const row of rows) { if (text && row) { return text; } } return '';",
  ),
  "a variable that every ending assigns": pair(
    "function find(rows: string[]): string",
    "let found: string; for (const row of rows) { if (row) { found = row; break; } } else { found = ''; } return found;",
    "let found: string; for (const row of rows) { if (row) { found = row; return found; } } found = ''; return found;",
  ),
  "the copy of a let is assigned": pair(
    "function after(head: Link | null): Link | null",
    "for (let link = head; link; link = link.next) { if (link.marked) { break; } } if break { link = link.next; return link; } return null;",
    "for (let link = head; link; link = link.next) { if (link.marked) { link = link.next; return link; } } return null;",
    [],
    "interface Link { next: Link | null; marked: boolean }\n",
  ),
  "else as over any": pair(
    "function total(source: any): unknown",
    "for (const item of source) { item.show(); } else as result { return result.total; }",
    "for (const item of source) { item.show(); } const result = source; return result.total;",
    ["@typescript-eslint/no-unsafe-member-access"],
  ),
  "else as over a union": pair(
    "function total(source: Generator<number, Date> | Generator<string, Date>): number",
    "for (const item of source) { item.toString(); } else as result { return result.getTime(); }",
    "for (const item of source) { item.toString(); } const result = new Date(); return result.getTime();",
  ),
  "a retry, which is no loop": pair(
    "async function send(post: (done: () => number) => Promise<void>): Promise<void>",
    "let tries = 0; try { await post(() => tries); } catch { tries += 1; continue try; }",
    "let tries = 0; try { await post(() => tries); } catch { tries += 1; }",
  ),
  "a clause, which is in no loop": pair(
    "async function send(rows: string[], post: (row: unknown) => Promise<void>): Promise<void>",
    "for (const row of rows) { if (row) { break; } } if break { await post(row); }",
    "for (const row of rows) { if (row) { break; } } await post(rows);",
  ),
  "a missing return": pair(
    "function find(rows: string[]): string",
    "for (const row of rows) { if (row) { break; } } if break { return row; }",
    "for (const row of rows) { if (row) { return row; } }",
    ["TS2366", "@typescript-eslint/consistent-return"],
  ),
  "code after every ending has returned": pair(
    "function find(rows: string[]): string",
    "for (const row of rows) { if (row) { break; } } if break { return row; } else { return ''; } rows.pop();",
    "for (const row of rows) { if (row) { return row; } } return ''; rows.pop();",
    ["TS7027"],
  ),
};
