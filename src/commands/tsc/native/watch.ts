// tsc's own watcher would read the user's files, and fail as soon as one had a clause. So we watch the
// files ourselves, and run an incremental compilation after each change.
import { existsSync, rmSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { isDeclarationFile, isDependency } from "../../../project/file-names";
import type { Command } from "./command";
import { statOf } from "../../../project/disk";
import { mayHoldSource, walk, type Entry } from "../../../project/walk";
import { compileIfExtended, isPretty } from "./once";
import type { NativeTsc } from "./program";
import { isIncremental, settingsOf, type Settings } from "./settings";
import { planOf, surveyOf, type Survey } from "./survey";
import { makeTemporaryFolder } from "./temporary";

const POLL_MS = 250;
const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";
const ERROR_LINE = /^(?:\S.*?(?:\(\d+,\d+\):|:\d+:\d+ -) )?error TS\d+: /gm;
const SUMMARY = /^\r?\nFound \d+ errors?\b[^]*/m;
const FILES_AND_CONFIG = /TS(?:5042|5112): /;

interface State extends Survey {
  settings: Settings[];
  /** A change in one of these files starts a compilation. */
  inputs: string[];
  /** A change in one of these folders may be a new input, so it starts a new survey. */
  folders: string[];
}

const stampOf = (paths: string[]): string =>
  paths.map((path) => `${path} ${statOf(path)?.ctimeMs}`).join("\n");

/** The folders in which `include` could find a new file, and each `node_modules` itself. */
function foldersIn(folder: string): string[] {
  const isVisible = ({ name }: Pick<Entry, "name">): boolean => !name.startsWith(".");
  const entries = [
    ...walk(folder, { enters: (inner) => isVisible(inner) && mayHoldSource(inner) }),
  ];
  const inner = entries.filter((entry) => entry.kind === "folder" && isVisible(entry));
  return [folder, ...inner.map(({ path }) => path)];
}

async function stateOf(tsc: NativeTsc, command: Command): Promise<State> {
  const { projects } = await planOf(tsc, command);
  const [survey, settings] = await Promise.all([
    surveyOf(tsc, projects),
    settingsOf(tsc, projects),
  ]);
  const outputFolders = settings.flatMap(({ outputFolders }) => outputFolders);
  // In a build, one project reads the declarations that another writes.
  const isOwnOutput = (file: string): boolean =>
    command.isBuild &&
    isDeclarationFile(file) &&
    (outputFolders.some((folder) => file.startsWith(folder + sep)) ||
      ["", "x"].some((x) => existsSync(file.replace(/\.d(\.[cm]?ts)$/, `$1${x}`))));
  const inputs = [
    ...survey.files.filter((file) => !isOwnOutput(file)),
    ...projects.flatMap(({ config }) => config ?? []),
    ...settings.flatMap(({ configs, folder }) => [...configs, join(folder, "package.json")]),
  ];
  const folders = [
    ...settings.flatMap(({ folder }) => foldersIn(folder)),
    ...inputs.filter((file) => !isDependency(file)).map(dirname),
  ];
  return { ...survey, settings, inputs, folders: [...new Set(folders)] };
}

/** Surveys again until no file was saved meanwhile, since it may have gained a clause or an import. */
async function stateAfter(tsc: NativeTsc, command: Command, { inputs }: State): Promise<State> {
  const before = stampOf(inputs);
  const state = await stateOf(tsc, command);
  return stampOf(inputs) === before ? state : stateAfter(tsc, command, state);
}

/** Whether tsc would reject this command line instead of starting to watch. */
async function isRefused(tsc: NativeTsc, asked: Command): Promise<boolean> {
  if (asked.isOn(asked.isBuild ? "d|dry" : "listFilesOnly")) return true;
  if ((await tsc.run(asked.with("--help", "true").args)).status !== 0) return true;
  if (asked.isBuild) return false;
  return FILES_AND_CONFIG.test((await tsc.run(asked.with("--showConfig", "true").args)).output);
}

function say(text: string, command: Command, { settings }: State): void {
  const time = new Date().toLocaleTimeString("en-US", { hour12: true }).replace(/\s/, " ");
  const clock = time.padStart("00:00:00 AM".length, "0");
  const keepsScreen = ["preserveWatchOutput", "diagnostics", "extendedDiagnostics"].some(
    (name) => command.isOn(name) || (!command.isBuild && settings[0]?.options[name]),
  );
  const clear = keepsScreen || text.startsWith("Found") ? "" : CLEAR_SCREEN;
  const head = isPretty(command, settings) ? `[\x1b[90m${clock}\x1b[0m]` : `${clock} -`;
  process.stdout.write(`${clear}${head} ${text}\n\n`);
}

async function compile(tsc: NativeTsc, command: Command, state: State): Promise<void> {
  const shown = command.with("--pretty", `${isPretty(command, state.settings)}`);
  // Ask for the settings with our added flags, because `--tsBuildInfoFile` moves an output.
  const projects = state.projects.map((project) =>
    command.isBuild ? project : { ...project, command },
  );
  const { output } =
    (await compileIfExtended(tsc, shown, { ...state, projects })) ?? (await tsc.run(shown.args));
  process.stdout.write(output.replace(SUMMARY, ""));
  const count = stripVTControlCharacters(output).match(ERROR_LINE)?.length ?? 0;
  const errors = count === 1 ? "1 error" : `${count} errors`;
  say(`Found ${errors}. Watching for file changes.`, command, state);
}

/** Watches until interrupted. If tsc would refuse to watch, this returns, so that tsc can say why. */
export async function watch(tsc: NativeTsc, asked: Command): Promise<undefined> {
  if (await isRefused(tsc, asked)) return;
  let command = asked.with("--watch", "false");
  let state = await stateOf(tsc, command);
  const hasConfig = state.settings.some(({ configs }) => configs.length > 0);
  if (state.files.length === 0 && !hasConfig) return;
  // If the config goes missing for a moment, one further up must not be compiled in its place.
  const config = command.isBuild ? undefined : state.projects[0]?.config;
  if (config) command = command.withDefaults("--project", config);
  state = await stateAfter(tsc, command, state);

  const scratch = makeTemporaryFolder();
  const remembering = ["--incremental", "true", "--tsBuildInfoFile", join(scratch, ".tsbuildinfo")];
  try {
    say("Starting compilation in watch mode...", command, state);
    for (let wasOvertaken = false; ;) {
      const inputs = stampOf(state.inputs);
      let folders = stampOf(state.folders);
      // A file that was saved during the last build is older than that build's outputs. Without
      // `--force`, tsc would take it to be up to date.
      if (command.isBuild)
        await compile(tsc, wasOvertaken ? command.with("--force", "true") : command, state);
      else if (isIncremental(state.settings[0] as Settings)) await compile(tsc, command, state);
      else await compile(tsc, command.with(...remembering), state);
      wasOvertaken = stampOf(state.inputs) !== inputs;

      do {
        do await sleep(POLL_MS, undefined, { signal: tsc.signal });
        while (stampOf(state.inputs) === inputs && stampOf(state.folders) === folders);
        folders = stampOf(state.folders);
        state = await stateAfter(tsc, command, state);
      } while (stampOf(state.inputs) === inputs);
      say("File change detected. Starting incremental compilation...", command, state);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
