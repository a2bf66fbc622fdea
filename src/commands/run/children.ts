// A child process or a worker gets the view through its environment. A tool may hand it an `env` of
// its own, or replace NODE_OPTIONS as cross-env does. So we add our variables as each one starts.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import { promisify } from "node:util";
import threads from "node:worker_threads";
import { environmentForChild } from "./environment";

type Start = ((...args: unknown[]) => unknown) & { [promisify.custom]?: Start };

const STARTERS = ["spawn", "spawnSync", "exec", "execSync", "execFile", "execFileSync", "fork"];

const isOptions = (value: unknown): value is { env?: NodeJS.ProcessEnv } =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Each of these functions takes a command, and then perhaps arguments, options and a callback. */
function withEnvironment(args: unknown[]): unknown[] {
  const [command, ...rest] = args;
  const options = rest.find(isOptions);
  const env = environmentForChild(options?.env ?? process.env);
  if (!env) return args;
  if (options) return args.with(args.indexOf(options), { ...options, env });
  const callbacks = rest.filter((argument) => typeof argument === "function");
  const others = rest.filter((argument) => argument != null && typeof argument !== "function");
  return [command, ...others, { env }, ...callbacks];
}

export function showViewToChildren(isOn: () => boolean): void {
  const adjusted = (args: unknown[]): unknown[] => (isOn() ? withEnvironment(args) : args);

  function wrap(original: Start): Start {
    const wrapper: Start = (...args) => original(...adjusted(args));
    // The promise form of `execFile` calls the original directly, so it needs a wrapper of its own.
    const promised = original[promisify.custom];
    if (promised && promised !== original) wrapper[promisify.custom] = wrap(promised);
    return Object.defineProperty(wrapper, "name", { value: original.name });
  }
  const starters = childProcess as unknown as Record<string, Start>;
  for (const name of STARTERS) starters[name] = wrap(starters[name] as Start);

  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, args: [unknown, threads.WorkerOptions?], subclass) {
      // Without an `env` of its own a worker inherits the preload, and Node is less strict about NODE_OPTIONS.
      const hasOwnEnv = isOptions(args[1]?.env);
      return Reflect.construct(Worker, hasOwnEnv ? adjusted(args) : args, subclass) as object;
    },
  });
  syncBuiltinESMExports();
}
