// Node loads this first in each process and thread of the command. It puts the view in place: a
// file with clauses reads as plain code, and cannot be overwritten with that code.
import { resolve } from "node:path";
import type { FsFunction } from "../../project/intercept-fs";
import { interceptReads, type Content } from "../../project/intercept-reads";
import { hasView, setView } from "../../project/view";
import { callerOf, isInPackage, isNodeLoader } from "./callers";
import { showViewToChildren } from "./children";
import { OFF, ORIGINALS_VARIABLE, RUN_VARIABLE } from "./environment";
import { noteProbeRead, PROBE, showViewToImports } from "./es-modules";
import { Journal } from "./journal";
import {
  bytesOnDisk,
  fileShownAs,
  mayHaveClauses,
  show,
  withSourceMap,
  type Shown,
} from "./lowered-files";
import type * as Mistakes from "./mistakes";
import { Originals } from "./originals";
import { WriteGuard } from "./write-guard";

let isOn = true;

/** Packages that have one of our plugins loaded, and so work on the text as written. */
const editors = new Set<string>();

const isCalledByEditor = (called: FsFunction): boolean =>
  editors.size > 0 && [...editors].some((name) => isInPackage(callerOf(called), name));

const originals = new Originals(new Journal(process.env[ORIGINALS_VARIABLE]));
const guard = new WriteGuard(() => isOn, originals, isCalledByEditor);

/** A tool may swallow a failed read, so a failure of ours, such as a missing Babel, is reported too. */
function showOrExplain(fileName: string, content: Content): Shown {
  try {
    return show(fileName, content);
  } catch (error) {
    return { kind: "mistakes", messages: [`${fileName}: ${(error as Error).message}`] };
  }
}

function contentToShow(fileName: string, content: Content, willRun: boolean): Content | undefined {
  const shown = showOrExplain(fileName, content);
  if (shown.kind === "plain") return undefined;
  if (shown.kind === "lowered") {
    originals.save(fileName, bytesOnDisk(fileName) ?? Buffer.from(content));
    // A coverage tool that was started outside `run` would apply V8's offsets to the text on disk.
    return willRun && process.env.NODE_V8_COVERAGE ? withSourceMap(shown) : shown.content;
  }
  (module.require("./mistakes") as typeof Mistakes).reportMistakes(fileName, shown.messages);
  // A watcher knows how to survive a syntax error, and may not survive a read that fails. So a tool
  // gets the text as written. Node itself must not, since a few mistakes are valid JavaScript.
  if (!willRun) return undefined;
  const error = new SyntaxError(`Could not compile the loop clauses in ${fileName}.`);
  throw Object.assign(error, { stack: `${error.name}: ${error.message}` });
}

function asWritten(fileName: string, text: string): string {
  const file = isOn ? fileShownAs(resolve(fileName), text) : undefined;
  // What comes before the lowered text is a byte order mark, or nothing.
  return file ? text.slice(0, text.length - file.text.length) + file.code : text;
}

if (!hasView() && process.env[RUN_VARIABLE] !== OFF) {
  setView({
    asWritten,
    mapToWritten: (fileName, text) =>
      isOn ? fileShownAs(resolve(fileName), text)?.sourceMap() : undefined,
    showAsWrittenTo: (packageName) => void editors.add(packageName),
    leave() {
      isOn = false;
      process.env[RUN_VARIABLE] = OFF;
    },
  });
  guard.install();
  showViewToChildren(() => isOn);
  interceptReads({
    isOn: () => isOn,
    covers: (fileName) => fileName === PROBE || mayHaveClauses(fileName),
    onRead(fileName, called) {
      if (fileName === PROBE) return void noteProbeRead();
      if (isCalledByEditor(called)) return void guard.noteShownAsWritten(fileName);
      const willRun = isNodeLoader(callerOf(called));
      return (content) => contentToShow(fileName, content, willRun);
    },
  });
  showViewToImports((fileName) => {
    const bytes = isOn && mayHaveClauses(fileName) && bytesOnDisk(fileName);
    return bytes ? contentToShow(fileName, bytes, true) : undefined;
  });
}
