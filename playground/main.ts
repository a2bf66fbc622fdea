import { setDiagnostics } from "@codemirror/lint";
import { isParseError } from "../src/errors";
import { ejectText } from "../src/print";
import { messageOf, rangeOfError, read } from "../src/source";
import { createEditor, createViewer, setText } from "./editor";
import { run } from "./run";

declare const EXAMPLES: Record<string, string>;

const FILE_NAME = "playground.js";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const examples = element<HTMLSelectElement>("examples");
const runButton = element<HTMLButtonElement>("run");
const source = createEditor(element("source"), () => queueMicrotask(update), runProgram);
const ejected = createViewer(element("ejected"));
let stopProgram: (() => void) | undefined;
let saving: number | undefined;

/** Ejecting leaves a plain file's mistakes to its host, which here is us. */
function eject(code: string): ReturnType<typeof ejectText> {
  const result = ejectText(code, FILE_NAME);
  const reading =
    result.text === undefined && result.errors.length === 0 ? read(code, FILE_NAME) : undefined;
  return reading
    ? {
        errors:
          "file" in reading ? (reading.file.errors ?? []) : [reading.error].filter(isParseError),
      }
    : result;
}

function update(): void {
  const code = source.state.doc.toString();
  const { text = code, errors } = eject(code);
  const diagnostics = errors.map((error) => {
    const { start: from, end: to } = rangeOfError(error, code);
    return { from, to, severity: "error" as const, message: messageOf(error) };
  });
  source.dispatch(setDiagnostics(source.state, diagnostics));

  const [first] = errors;
  element("problem").textContent = first ? `Line ${first.loc.line}: ${messageOf(first)}` : "";
  element("ejected").classList.toggle("stale", !!first);
  runButton.disabled = !!first;
  if (!first) setText(ejected, text);
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === code) ?? "";

  // Browsers limit how often the address may change.
  clearTimeout(saving);
  saving = window.setTimeout(
    () => history.replaceState(null, "", `#${new URLSearchParams({ code }).toString()}`),
    150,
  );
}

function runProgram(): void {
  if (runButton.disabled) return;
  stopProgram?.();
  stopProgram = run(ejected.state.doc.toString(), element("log"), element("status"));
}

function open(code: string): void {
  stopProgram?.();
  element("log").replaceChildren();
  element("status").textContent = "Press Run to see what it logs.";
  setText(source, code);
}

function openAddress(): void {
  open(
    new URLSearchParams(location.hash.slice(1)).get("code") ??
      (Object.values(EXAMPLES)[0] as string),
  );
}

examples.append(
  Object.assign(new Option("Your own", ""), { hidden: true }),
  ...Object.keys(EXAMPLES).map((name) => new Option(name)),
);
examples.addEventListener("change", () => open(EXAMPLES[examples.value] ?? ""));
runButton.addEventListener("click", runProgram);
addEventListener("hashchange", openAddress);
openAddress();
