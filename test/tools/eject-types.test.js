// Ejected TypeScript passes `tsc --strict` whenever its source passed `loop-clauses tsc`.
const fc = require("fast-check");
const { print } = require("../random/print");
const { toProgram } = require("../random/program");
const { shapes } = require("../random/shapes");
const { createProject } = require("../support/packed");

const WORLD = `interface World {
  log(...values: unknown[]): void;
  coin(): boolean;
  mayRepeat(): boolean;
  again(id: number, size: number): boolean;
  value(id: number): number;
  keys(size: number): Record<string, true>;
  items<Pairs extends boolean>(id: number, size: number, throws: boolean, pairs: Pairs): Generator<Pairs extends true ? [number, number?] : number, number, unknown>;
  asyncItems<Pairs extends boolean>(id: number, size: number, throws: boolean, pairs: Pairs): AsyncGenerator<Pairs extends true ? [number, number?] : number, number, unknown>;
  inspect(object: { index: number }): void;
  later(read: () => unknown): void;
  onClose(run: () => void): void;
  call(body: () => unknown, stopAfter: number): unknown;
  drive(body: () => unknown, stopAfter: number): unknown;
  driveAsync(body: () => unknown, stopAfter: number): unknown;
}`;
const RUNS = Number(process.env.RUNS ?? 200);

test.each([[[]], [["--labels"]]])("random programs, ejected with %j", (flags) => {
  const programs = fc
    .sample(shapes, { seed: 11, numRuns: RUNS })
    .map((shape) => `export ${print(toProgram(shape)).replace("main($)", "main($: World)")}`);
  const { bin, read } = createProject(
    {
      ...Object.fromEntries(programs.map((code, index) => [`src/${index}.ts`, code])),
      "world.d.ts": WORLD,
      "tsconfig.json": {
        compilerOptions: {
          strict: true,
          noEmit: true,
          target: "es2022",
          lib: ["es2022"],
          types: [],
        },
      },
    },
    ["@babel/core", "typescript"],
  );
  const ours = bin("babel-plugin-loop-clauses", "loop-clauses");
  const errorsOf = ({ stdout }) =>
    Array.from(stdout.matchAll(/^(src\/\d+\.ts)\(.*/gm), ([line, file]) => ({ file, line }));
  const wrong = new Set(errorsOf(ours(["tsc"])).map(({ file }) => file));
  expect(wrong.size).toBeLessThan(RUNS / 3);
  expect(ours(["eject", "--write", ...flags, "src"]).status).toBe(0);
  const added = errorsOf(bin("typescript", "tsc")()).filter(({ file }) => !wrong.has(file));
  expect(added.map(({ file, line }) => `${line}\n${read(file)}`)).toEqual([]);
});
