// A tool may swallow a parse error, hide the output of its workers, or read one file in ten
// processes. So each process appends the mistakes that it meets to a journal, and the launcher prints
// them once and decides the exit code.
import fs from "node:fs";
import { RUN_VARIABLE } from "./environment";
import { Journal } from "./journal";

interface Report {
  fileName: string;
  /** Changes each time that the file is saved. */
  version: string;
  messages: string[];
}

function versionOf(fileName: string): string {
  try {
    const { mtimeMs, size } = fs.statSync(fileName);
    return `${mtimeMs} ${size}`;
  } catch {
    return "gone";
  }
}

/** Prints each report once, and knows which mistakes have not been mended since. */
class Reports {
  private readonly latest = new Map<string, Report>();

  add(report: Report): void {
    if (this.latest.get(report.fileName)?.version === report.version) return;
    this.latest.set(report.fileName, report);
    // A worker thread's `console.error` is lost if the thread ends first.
    fs.writeSync(2, report.messages.map((message) => `loop-clauses: ${message}\n`).join(""));
  }

  unmended(): string[] {
    return [...this.latest.values()]
      .filter(({ fileName, version }) => versionOf(fileName) === version)
      .map(({ fileName }) => fileName);
  }
}

/** For a process that cannot reach the launcher, such as one that has outlived it. */
let ownReports: Reports | undefined;

function reportHere(report: Report): void {
  if (!ownReports) {
    const reports = (ownReports = new Reports());
    process.on("exit", (code) => {
      if (code === 0 && reports.unmended().length > 0) process.exitCode = 1;
    });
  }
  ownReports.add(report);
}

/** Called in the command's processes. */
export function reportMistakes(fileName: string, messages: string[]): void {
  const report: Report = { fileName, version: versionOf(fileName), messages };
  if (!new Journal<Report>(process.env[RUN_VARIABLE]).append(report)) reportHere(report);
}

export interface Listener {
  /** Empty if no temporary file could be made. Each process then reports for itself. */
  path: string;
  /** Prints the last reports, and returns the files that still have a mistake. */
  stop: () => string[];
}

/** Called in the launcher. */
export function listenForMistakes(): Listener {
  const journal = Journal.create<Report>();
  const reports = new Reports();
  function printNew(): void {
    for (const report of journal.readNew()) reports.add(report);
  }
  const timer = setInterval(printNew, 200);

  return {
    path: journal.path,
    stop() {
      clearInterval(timer);
      printNew();
      journal.remove();
      return reports.unmended();
    },
  };
}
