// A small editor, for the language server protocol.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { pathToFileURL } = require("node:url");
const { createMessageConnection } = require("vscode-languageserver-protocol/node");

const OURS = ["node_modules/babel-plugin-loop-clauses/lib/commands/index.js", "lsp", "--stdio"];
const STOCK = ["node_modules/typescript/bin/tsc", "--lsp", "--stdio"];

const CAPABILITIES = {
  general: { positionEncodings: ["utf-16"] },
  workspace: { configuration: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source"] } },
    },
    completion: { completionItem: { insertReplaceSupport: true, commitCharactersSupport: true } },
    semanticTokens: {
      requests: { full: true, range: true },
      formats: ["relative"],
      tokenTypes: ["variable", "function", "parameter", "property", "method", "interface"],
      tokenModifiers: ["declaration", "readonly"],
    },
  },
};
const SETTINGS = {
  inlayHints: { parameterNames: { enabled: "all" }, variableTypes: { enabled: true } },
  referencesCodeLens: { enabled: true, showOnAllFunctions: true },
};

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

const offsetOf = (text, { line, character }) =>
  text.split("\n", line).reduce((sum, { length }) => sum + length + 1, character);

const applyEdits = (text, edits) =>
  edits
    .map(({ range, newText }) => [offsetOf(text, range.start), offsetOf(text, range.end), newText])
    .sort(([a], [b]) => a - b)
    .reduceRight(
      (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
      text,
    );

/** `capabilities` changes the editor's in place. `root` is a folder of the project, or null. */
async function startEditor({ at }, { command = OURS, capabilities = () => {}, root = "" } = {}) {
  const child = spawn(process.execPath, command, { cwd: at() });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const [texts, heard] = [new Map(), []];
  let [version, stderr] = [0, ""];
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const ended = once(child, "close").then(([status]) => ({ status, stderr }));
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    return method === "workspace/configuration" ? params.items.map(() => SETTINGS) : null;
  });
  connection.onClose(() => connection.dispose());
  connection.listen();

  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(at(name)).href);
  const ours = structuredClone(CAPABILITIES);
  capabilities(ours);
  const initialized = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: root === null ? null : uriOf(root),
    capabilities: ours,
  });
  await connection.sendNotification("initialized", {});

  return {
    pid: child.pid,
    capabilities: initialized.capabilities,
    ended,
    heard,
    uriOf,
    request: (...args) => connection.sendRequest(...args),
    notify: (method) => connection.sendNotification(method),

    /** Opens the file with this text, or sends the one change that makes it so. */
    type(name, text, languageId = name.endsWith("x") ? "typescriptreact" : "typescript") {
      const [textDocument, old] = [{ uri: uriOf(name), version: ++version }, texts.get(name)];
      texts.set(name, text);
      if (old === undefined)
        return connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId, text },
        });
      const shorter = Math.min(old.length, text.length);
      let [head, tail] = [0, 0];
      while (head < shorter && old[head] === text[head]) head++;
      while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
      const range = { start: positionOf(old, head), end: positionOf(old, old.length - tail) };
      return connection.sendNotification("textDocument/didChange", {
        textDocument,
        contentChanges: [{ range, text: text.slice(head, text.length - tail) }],
      });
    },

    close(name) {
      texts.delete(name);
      return connection.sendNotification("textDocument/didClose", {
        textDocument: { uri: uriOf(name) },
      });
    },

    /** Asks about a file, or about the first `word` in it. */
    ask(method, name, word, rest) {
      const text = texts.get(name);
      if (word !== undefined && !text.includes(word)) throw new Error(`There is no "${word}".`);
      const position = word === undefined ? undefined : positionOf(text, text.indexOf(word));
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        ...rest,
      });
    },

    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return ended;
    },
  };
}

module.exports = { OURS, STOCK, startEditor, positionOf, offsetOf, applyEdits };
