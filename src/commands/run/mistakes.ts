// A tool may swallow a parse error, hide the output of its workers, or read one file in ten
// processes. So each process appends the mistakes that it meets to one file, and the launcher prints
// them once and decides the exit code.
import fs from "node:fs";
import { join } from "node:path";
import { RUN_VARIABLE } from "./environment";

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
  try {
    // Without `O_CREAT`, this fails once the launcher has removed the file.
    const { O_WRONLY, O_APPEND } = fs.constants;
    const descriptor = fs.openSync(process.env[RUN_VARIABLE] ?? "", O_WRONLY | O_APPEND);
    fs.writeSync(descriptor, `${JSON.stringify(report)}\n`);
    fs.closeSync(descriptor);
  } catch {
    reportHere(report);
  }
}

export interface Listener {
  /** Empty if no temporary file could be made. Each process then reports for itself. */
  reportFile: string;
  /** Prints the last reports, and returns the files that still have a mistake. */
  stop: () => string[];
}

/** Called in the launcher. */
export function listenForMistakes(): Listener {
  const { tmpdir } = module.require("node:os") as typeof import("node:os");
  const reportFile = join(tmpdir(), `loop-clauses-run-${Math.random().toString(36).slice(2)}`);
  let descriptor: number;
  try {
    descriptor = fs.openSync(reportFile, "wx+", 0o600);
  } catch {
    return { reportFile: "", stop: () => [] };
  }

  const reports = new Reports();
  let unfinished = Buffer.alloc(0);
  function printNew(): void {
    // A read by descriptor goes on from where the last one ended.
    const bytes = Buffer.concat([unfinished, fs.readFileSync(descriptor)]);
    const end = bytes.lastIndexOf("\n") + 1;
    unfinished = bytes.subarray(end);
    for (const line of bytes.toString("utf8", 0, end).split("\n").slice(0, -1))
      reports.add(JSON.parse(line) as Report);
  }
  const timer = setInterval(printNew, 200);

  return {
    reportFile,
    stop() {
      clearInterval(timer);
      printNew();
      fs.closeSync(descriptor);
      // The command may have emptied the folder of temporary files.
      if (fs.existsSync(reportFile)) fs.unlinkSync(reportFile);
      return reports.unmended();
    },
  };
}
