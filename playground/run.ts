import { MAX_OUTPUT, type Message, type Script } from "./messages";

/** The bundle of worker.ts. As text, it can also be started from a page that is opened as a file. */
declare const WORKER_SOURCE: string;

const SECONDS = 3;
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Returns a function that stops the program. */
export function run(
  runnable: Script | { obstacle: string },
  log: HTMLElement,
  status: HTMLElement,
): () => void {
  const append = (textContent: string, className: string): void =>
    log.append(Object.assign(document.createElement("span"), { className, textContent }));
  /** An error comes last, perhaps below a long output or below the edge of a small screen. */
  function showError(text: string): void {
    append(`${text}\n`, "error");
    log.scrollTop = log.scrollHeight;
    log.scrollIntoView({ block: "nearest" });
  }
  log.replaceChildren();
  if ("obstacle" in runnable) {
    showError(runnable.obstacle);
    status.textContent = "Not run.";
    return () => {};
  }

  const worker = new Worker(workerUrl);
  let [printed, isIdle] = [0, false];
  const timer = setTimeout(
    () => stop(isIdle ? undefined : `Stopped after ${SECONDS} seconds.`),
    SECONDS * 1000,
  );

  function stop(reason?: string): void {
    clearTimeout(timer);
    worker.terminate();
    worker.onmessage = null;
    if (reason) status.textContent = reason;
  }

  worker.onmessage = ({ data }: MessageEvent<Message | null>) => {
    if (data?.kind === "idle") {
      isIdle = true;
      status.textContent = printed > 0 ? "Finished." : "Finished, and logged nothing.";
      return;
    }
    if (data?.kind === "uncaught") {
      showError(`${data.line === undefined ? "" : `Line ${data.line}: `}${data.text}`);
      return stop("Stopped by an error.");
    }
    const text = String(data?.text).slice(0, MAX_OUTPUT - printed);
    append(`${text}\n`, data?.kind === "error" ? "error" : "");
    printed += text.length + 1;
    if (printed >= MAX_OUTPUT)
      stop(`Stopped after ${MAX_OUTPUT.toLocaleString("en")} characters of output.`);
  };

  status.textContent = "Running…";
  worker.postMessage(runnable);
  return stop;
}
