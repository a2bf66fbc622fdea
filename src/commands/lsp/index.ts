// `loop-clauses lsp --stdio` stands between an editor and TypeScript 7's language server.
import { spawn } from "node:child_process";
import { Console } from "node:console";
import { once } from "node:events";
import {
  createMessageConnection,
  MessageType,
  type MessageConnection,
} from "vscode-languageserver-protocol/node";
import { resolvePeer, UsageError } from "../../project/peers";
import { executableOf, requireCompiler } from "../../typescript/installed";
import { relay, tell } from "./relay";

/** How long the server may take to end once the editor has gone, in milliseconds. */
const GRACE = 2000;
/** How long we wait for queued messages once the input has ended. */
const LAST_MESSAGES = 100;

async function findServer(): Promise<string> {
  // A missing Babel is reported now, and not later when the user types the first clause.
  resolvePeer("@babel/core", "/package.json");
  const compiler = requireCompiler(process.cwd());
  if (compiler.isNative) return executableOf(compiler);
  throw new UsageError(
    `lsp needs the language server of TypeScript 7, and this project has TypeScript ${compiler.version}. With that, use your editor's own TypeScript support, and add { "name": "babel-plugin-loop-clauses/tsserver" } to the "plugins" of your tsconfig.json.`,
  );
}

async function serve(editor: MessageConnection): Promise<void> {
  const child = spawn(await findServer(), ["--lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    windowsHide: true,
  });
  const server = createMessageConnection(child.stdout, child.stdin);
  const session = relay(editor, server);

  let isEnding = false;
  function end(): void {
    isEnding = true;
    child.stdin.end();
    setTimeout(() => child.kill(), GRACE).unref();
  }
  editor.onNotification("exit", () => {
    // The protocol asks for exit code 1 if `exit` comes without `shutdown` before it.
    if (!session.isShutDown()) process.exitCode = 1;
    end();
  });
  // The library reports the end of the input before it has handed over the last messages.
  editor.onClose(() => setTimeout(end, LAST_MESSAGES));
  editor.listen();
  server.listen();

  try {
    const [code, signal] = (await once(child, "close")) as [number | null, string | null];
    if (isEnding) return;
    throw new UsageError(
      `TypeScript's language server ended with ${signal ?? `exit code ${code}`}. Restart the language server from your editor.`,
    );
  } finally {
    session.dispose();
    server.dispose();
  }
}

/** Resolves when the editor has ended the session. If the server ends first, it says so and fails. */
export async function runLsp(args: string[]): Promise<void> {
  // Some editors add their process id as a flag. The server gets that in `initialize` anyway.
  if (args.filter((arg) => !arg.startsWith("--clientProcessId=")).join(" ") !== "--stdio")
    throw new UsageError("An editor starts this command, as: loop-clauses lsp --stdio");

  // Standard output carries the protocol, so what a Babel config logs must go to standard error.
  globalThis.console = new Console(process.stderr);
  const editor = createMessageConnection(process.stdin, process.stdout);
  try {
    await serve(editor);
  } catch (error) {
    // Editors hide standard error in a log, so the message is also shown to the user.
    const message = (error as Error).message;
    if (!process.stdout.isTTY)
      await tell(editor, "window/showMessage", { type: MessageType.Error, message });
    throw error;
  } finally {
    editor.dispose();
    process.stdin.destroy();
  }
}
