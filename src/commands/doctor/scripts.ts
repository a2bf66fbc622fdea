// The commands in a package's scripts.
import type { Package } from "../../project/packages";

const COMMAND = /(?:"[^"]*"|'[^']*'|[^&|;\n])+/g;
const CALL = /\b(?:npm|pnpm|yarn|bun|node --run)(?: run(?:-script)?)?(?: -\S+)* ([^\s"']+)/g;

export const commandsIn = (script: string): string[] =>
  script.match(COMMAND)?.map((command) => command.trim()) ?? [];

/** With the text of each script that it calls, after the call. */
export function expand(text: string, project: Package, calling: string[] = []): string {
  const { scripts = {} } = project.manifest;
  return text.replace(CALL, (call, name: string) => {
    if (!Object.hasOwn(scripts, name) || calling.includes(name)) return call;
    const called = [scripts[`pre${name}`], scripts[name]].join("\n");
    return `${call} ${expand(called, project, [...calling, name])}`;
  });
}

export const wordsOf = (command: string): string[] => command.match(/[^\s"'=]+/g) ?? [];
