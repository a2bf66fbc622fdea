// Node loads this first in each process and thread of the command. It puts the view in place: a
// file with clauses reads as plain code, and cannot be overwritten with that code.
import { resolve } from "node:path";
import type { FsFunction } from "../../project/intercept-fs";
import { interceptReads, type Content } from "../../project/intercept-reads";
import { hasView, setView } from "../../project/view";
import { callerOf, isInPackage, isNodeLoader } from "./callers";
import { OFF, RUN_VARIABLE } from "./environment";
import { mayHaveClauses, show, showFromDisk, withoutMark } from "./lowered-files";
import type * as Mistakes from "./mistakes";
import { WriteGuard } from "./write-guard";

let isOn = true;

/** Packages that have one of our plugins loaded, and so work on the text as written. */
const editors = new Set<string>();

const isCalledByEditor = (called: FsFunction): boolean =>
  editors.size > 0 && [...editors].some((name) => isInPackage(callerOf(called), name));

const guard = new WriteGuard(() => isOn, isCalledByEditor);

function contentToShow(fileName: string, content: Content, willRun: boolean): Content | undefined {
  const shown = show(fileName, content);
  if (shown.kind === "plain") return undefined;
  if (shown.kind === "lowered") {
    guard.noteShownLowered(fileName);
    return shown.content;
  }
  (module.require("./mistakes") as typeof Mistakes).reportMistakes(fileName, shown.messages);
  // A watcher knows how to survive a syntax error, and may not survive a read that fails. So a tool
  // gets the text as written. Node itself must not, since a few mistakes are valid JavaScript.
  if (!willRun) return undefined;
  const error = new SyntaxError(`${fileName} has a mistake in a loop clause.`);
  throw Object.assign(error, { stack: `${error.name}: ${error.message}` });
}

function asWritten(name: string, text: string): string {
  const fileName = resolve(name);
  if (!isOn || !mayHaveClauses(fileName)) return text;
  // Another process may have done the reading, so this asks the disk and not a record of reads.
  const shown = showFromDisk(fileName);
  const bare = withoutMark(text);
  if (shown.kind !== "lowered" || shown.text !== bare) return text;
  return text.slice(0, text.length - bare.length) + shown.code;
}

if (!hasView() && process.env[RUN_VARIABLE] !== OFF) {
  setView({
    asWritten,
    showAsWrittenTo: (packageName) => void editors.add(packageName),
    leave() {
      isOn = false;
      process.env[RUN_VARIABLE] = OFF;
    },
  });
  guard.install();
  interceptReads({
    isOn: () => isOn,
    covers: mayHaveClauses,
    onRead(fileName, called) {
      if (isCalledByEditor(called)) return void guard.noteShownAsWritten(fileName);
      const willRun = isNodeLoader(callerOf(called));
      return (content) => contentToShow(fileName, content, willRun);
    },
  });
}
