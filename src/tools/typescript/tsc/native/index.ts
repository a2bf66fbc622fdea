// TypeScript 7 is a native program. Its API can compile text that we supply, so we do tsc's part.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../../../../peers";
import { isDependency } from "../../../../file-names";
import { loadNativeTypeScript, type Api, type Config, type NativeTypeScript } from "./api";
import { compileProject, type Compiled } from "./compile";
import { isBuild, projectsOf } from "./projects";

const READS_NO_SOURCE = /^--?(?:version|h|help|all|init|showConfig|clean|dry)$/i;
const UNSUPPORTED =
  /^--?(?:explainFiles|diagnostics|extendedDiagnostics|generateTrace|traceResolution)$/i;
const POLL_MS = 300;

const has = (args: string[], flag: RegExp): string | undefined =>
  args.find((argument) => flag.test(argument));

/** A session remembers what it has read, and one project reads what another has written. */
function inSession<T>(ts: NativeTypeScript, work: (api: Api) => T): T {
  const api = new ts.API({ cwd: process.cwd() });
  try {
    return work(api);
  } finally {
    api.close();
  }
}

function compileAndReport(ts: NativeTypeScript, api: Api, config: Config): Compiled {
  const { options } = config;
  const compiled = compileProject(api, config);
  const isPretty = options.pretty ?? (process.stdout.isTTY && !process.env.NO_COLOR);
  const format = isPretty ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  compiled.diagnostics = ts.sortAndDeduplicateDiagnostics(compiled.diagnostics);
  process.stdout.write(format(compiled.diagnostics, api));
  if (options.listEmittedFiles) for (const name of compiled.written) console.log(`TSFILE: ${name}`);
  if (options.listFiles || options.listFilesOnly)
    for (const name of compiled.sourceFiles) console.log(name);
  return compiled;
}

function compileAll(ts: NativeTypeScript, args: string[]): Compiled[] {
  return inSession(ts, (api) => {
    const results: Compiled[] = [];
    for (const config of projectsOf(api, args)) {
      if (has(args, /^--stopBuildOnErrors$/i) && results.some(({ status }) => status > 0)) break;
      results.push(
        results.length === 0
          ? compileAndReport(ts, api, config)
          : inSession(ts, (next) => compileAndReport(ts, next, config)),
      );
    }
    return results;
  });
}

/** Asks the config each time, since only it knows which new files belong to the project. */
async function watch(ts: NativeTypeScript, args: string[]): Promise<never> {
  const say = (text: string): void => console.log(`${new Date().toLocaleTimeString()} - ${text}\n`);
  const stamp = (name: string): string =>
    `${name} ${statSync(name, { throwIfNoEntry: false })?.ctimeMs}`;
  const configured = (): string =>
    inSession(ts, (api) =>
      JSON.stringify(projectsOf(api, args).map((config) => [config, config.fileNames.map(stamp)])),
    );
  say("Starting compilation in watch mode...");
  for (;;) {
    const before = configured();
    const results = compileAll(ts, args);
    const inputs = results
      .flatMap(({ sourceFiles }) => sourceFiles)
      .filter((name) => !isDependency(name));
    const stamps = inputs.map(stamp).join();
    const count = results.flatMap(({ diagnostics }) => diagnostics).length;
    say(`Found ${count} ${count === 1 ? "error" : "errors"}. Watching for file changes.`);
    do await sleep(POLL_MS);
    while (stamps === inputs.map(stamp).join() && before === configured());
    say("File change detected. Starting incremental compilation...");
  }
}

export async function runNativeTsc(folder: string, args: string[]): Promise<void> {
  if (has(args, READS_NO_SOURCE) || has(args, isBuild(args) ? /^-d$/ : /^-v$/)) {
    process.exitCode =
      spawnSync(process.execPath, [join(folder, "bin/tsc"), ...args], { stdio: "inherit" })
        .status ?? 1;
    return;
  }
  const unsupported = has(args, UNSUPPORTED);
  if (unsupported)
    throw new UsageError(
      `With TypeScript 7, loop-clauses tsc cannot take ${unsupported}. Leave it out, or use TypeScript 6.`,
    );
  const ts = await loadNativeTypeScript();
  if (has(args, /^--?w(?:atch)?$/i)) await watch(ts, args);
  process.exitCode = Math.max(...compileAll(ts, args).map(({ status }) => status));
}
