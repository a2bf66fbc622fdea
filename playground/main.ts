import { setDiagnostics } from "@codemirror/lint";
import { messageOf, rangeOfError } from "../src/text";
import { saveAsNewEntry, savedCode, saveSoon } from "./address";
import { eject, programOf, toRunnable } from "./compile";
import { createEditor, createViewer, setText } from "./editor";
import { run } from "./run";

declare const EXAMPLES: Record<string, string>;
declare const INSTALL: string;

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const examples = element<HTMLSelectElement>("examples");
const ownOption = Object.assign(new Option("Your own", ""), { hidden: true });
const runButton = element<HTMLButtonElement>("run");
const [log, status] = [element("log"), element("status")];
const source = createEditor(element("source"), () => queueMicrotask(update), runProgram);
const ejected = createViewer(element("ejected"));
/** Set while the output is that of the source as it is. */
let stopProgram: (() => void) | undefined;
/** The last source that was not an example. */
let ownCode = "";

function showEjected(code: string): void {
  const program = programOf(code);
  const { text = code, errors } = eject(program);
  const diagnostics = errors.map((error) => {
    const { start: from, end: to } = rangeOfError(error, code);
    return { from, to, severity: "error" as const, message: messageOf(error) };
  });
  source.dispatch(setDiagnostics(source.state, diagnostics));

  const [first] = errors;
  element("problem").textContent = first ? `Line ${first.loc.line}: ${messageOf(first)}` : "";
  element("ejected").classList.toggle("stale", !!first);
  runButton.disabled = !!first;
  if (first) return;
  setText(ejected, text);
  element("language").textContent = program.isTypeScript ? "TypeScript" : "JavaScript";
}

function endRun(message: string): void {
  stopProgram?.();
  stopProgram = undefined;
  log.classList.add("stale");
  status.textContent = message;
}

function update(): void {
  const code = source.state.doc.toString();
  showEjected(code);
  if (stopProgram) endRun("From before your last edit. Press Run again.");
  const example = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === code);
  if (example === undefined) [ownCode, ownOption.hidden] = [code, false];
  examples.value = example ?? "";
  saveSoon(code);
}

function runProgram(): void {
  if (runButton.disabled) return;
  stopProgram?.();
  log.classList.remove("stale");
  stopProgram = run(toRunnable(programOf(source.state.doc.toString())), log, status);
}

function open(code: string): void {
  endRun("Press Run to see what it logs.");
  log.replaceChildren();
  setText(source, code);
}

function openExample(): void {
  const code = EXAMPLES[examples.value] ?? ownCode;
  saveAsNewEntry(code);
  open(code);
}

const openAddress = (): void => open(savedCode() ?? (Object.values(EXAMPLES)[0] as string));

element("install").textContent = INSTALL;
examples.append(ownOption, ...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener("change", openExample);
runButton.addEventListener("click", runProgram);
addEventListener("hashchange", openAddress);
openAddress();
