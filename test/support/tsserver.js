// A small client for the tsserver protocol.
const { spawn } = require("node:child_process");
const readline = require("node:readline");
const { setTimeout: sleep } = require("node:timers/promises");
const { placeOf } = require("./typed");

exports.startServer = function startServer({ at }, flags = []) {
  const args = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", at(), ...flags];
  const server = spawn(process.execPath, [at("node_modules/typescript/lib/tsserver.js"), ...args]);
  const waiting = new Map();
  const texts = new Map();
  const events = [];
  let seq = 0;
  readline.createInterface({ input: server.stdout }).on("line", (line) => {
    const message = line.startsWith("{") && JSON.parse(line);
    if (message.type === "response") waiting.get(message.request_seq)(message);
    if (message.type === "event") events.push(message);
  });

  async function request(command, args) {
    server.stdin.write(
      `${JSON.stringify({ seq: ++seq, type: "request", command, arguments: args })}\n`,
    );
    const { success, message, body } = await new Promise((resolve) => waiting.set(seq, resolve));
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  }

  return {
    request,

    /** The names of the events that `geterr` causes. It has no response of its own. */
    async eventsOfCheck(files) {
      events.length = 0;
      const message = {
        seq: ++seq,
        type: "request",
        command: "geterr",
        arguments: { files, delay: 0 },
      };
      server.stdin.write(`${JSON.stringify(message)}\n`);
      while (!events.some(({ event }) => event === "requestCompleted")) await sleep(20);
      return events.map(({ event }) => event);
    },

    stop: () => server.kill(),

    /** Opens the file with this text, or edits it to that. */
    async type(name, text) {
      const [file, old] = [at(name), texts.get(name)?.split("\n")];
      texts.set(name, text);
      if (!old) return request("updateOpen", { openFiles: [{ file, fileContent: text }] });
      const all = {
        start: { line: 1, offset: 1 },
        end: { line: old.length, offset: old.at(-1).length + 1 },
      };
      return request("updateOpen", {
        changedFiles: [{ fileName: file, textChanges: [{ ...all, newText: text }] }],
      });
    },

    /** Asks about a file, or about the first `word` in it at or after `from`. */
    ask(command, name, word, from, rest) {
      const { line, column } = word === undefined ? {} : placeOf(texts.get(name), word, from);
      return request(command, { file: at(name), line, offset: column, ...rest });
    },
  };
};
