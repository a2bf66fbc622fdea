import { setDiagnostics } from "@codemirror/lint";
import { messageOf, rangeOfError } from "../src/text/reader";
import { asLanguage, saveAsNewEntry, savedSource, saveSoon } from "./address";
import { eject, programOf, type Program, type Source } from "./compile";
import { createEditor, createViewer, setText, updateText } from "./editor";
import { chooseLanguage, sourceOf } from "./language";
import { run } from "./run";
import { toRunnable } from "./runnable";

declare const EXAMPLES: Record<string, string>;
/** The README's steps to install, by the id of the element that shows each. */
declare const STEPS: Record<string, string>;

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const examples = element<HTMLSelectElement>("examples");
const ownOption = Object.assign(new Option("Your own", ""), { hidden: true });
const languages = element<HTMLSelectElement>("languages");
const runButton = element<HTMLButtonElement>("run");
const [log, status] = [element("log"), element("status")];
const source = createEditor(element("source"), () => queueMicrotask(update), runProgram);
const ejected = createViewer(element("ejected"));
/** Set while the output is that of the source as it is. */
let stopProgram: (() => void) | undefined;
/** The last source that was not an example. */
let own: Source = { code: "" };

function showEjected(program: Program): void {
  const { code } = program;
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
  updateText(ejected, text);
  element("language").textContent = program.isTypeScript ? "TypeScript" : "JavaScript";
}

function endRun(): void {
  stopProgram?.();
  stopProgram = undefined;
  log.classList.add("stale");
}

/** What to say while the output is not that of the source. */
function invitation(): string {
  if (runButton.disabled) return "Fix the mistake to run it.";
  return log.hasChildNodes()
    ? "From before your last edit. Press Run again."
    : "Press Run to see what it logs.";
}

function update(): void {
  const current = sourceOf(source.state);
  showEjected(programOf(current));
  endRun();
  status.textContent = invitation();
  const example = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === current.code);
  if (example === undefined) [own, ownOption.hidden] = [current, false];
  examples.value = example ?? "";
  languages.value = current.language ?? "";
  saveSoon(current);
}

function runProgram(): void {
  if (runButton.disabled) return element("problem").scrollIntoView({ block: "nearest" });
  stopProgram?.();
  log.classList.remove("stale");
  stopProgram = run(toRunnable(programOf(sourceOf(source.state))), log, status);
}

function open({ code, language }: Source): void {
  log.replaceChildren();
  setText(source, code);
  source.dispatch({ effects: chooseLanguage.of({ language }) });
  for (const view of [source, ejected]) view.scrollDOM.scrollTo(0, 0);
  update();
}

function openExample(): void {
  const code = EXAMPLES[examples.value];
  const chosen = code === undefined ? own : { code };
  saveAsNewEntry(chosen);
  open(chosen);
}

const openAddress = (): void =>
  open(savedSource() ?? { code: Object.values(EXAMPLES)[0] as string });

for (const [id, text] of Object.entries(STEPS)) element(id).textContent = text;
examples.append(ownOption, ...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener("change", openExample);
languages.addEventListener("change", () =>
  source.dispatch({ effects: chooseLanguage.of({ language: asLanguage(languages.value) }) }),
);
runButton.addEventListener("click", runProgram);
addEventListener("hashchange", openAddress);
openAddress();
