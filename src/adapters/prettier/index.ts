import type { Parser, Printer } from "prettier";
import { requirePeer, requireVersion } from "../../project/peers";
import { showAsWrittenTo } from "../../project/view";
import { basePrinterOf } from "./base-printer";
import { OURS } from "./other-plugins";
import { extendParser } from "./parser";
import { extendPrinter } from "./printer";

requireVersion("prettier", requirePeer<{ version: string }>("prettier", "/package.json").version);

// Under `loop-clauses run`, Prettier must format what the user wrote, and not the lowered text.
showAsWrittenTo("prettier");

const PLUGIN_OF = {
  acorn: "acorn",
  espree: "acorn",
  meriyah: "meriyah",
  babel: "babel",
  "babel-flow": "babel",
  "babel-ts": "babel",
  flow: "flow",
  typescript: "typescript",
};

const parsers: Record<string, Parser> = {};
for (const [name, plugin] of Object.entries(PLUGIN_OF)) {
  let parser: Parser | undefined;
  const load = (): Parser =>
    requirePeer<{ parsers: Record<string, Parser> }>("prettier", `/plugins/${plugin}`).parsers[
      name
    ] as Parser;
  // Parsers load on first use, because each is large and a run seldom needs more than one.
  Object.defineProperty(parsers, name, {
    enumerable: true,
    get: () => (parser ??= extendParser(load(), name)),
  });
}

const { estree } = requirePeer<{ printers: { estree: Printer } }>(
  "prettier",
  "/plugins/estree",
).printers;
const printers: Record<string, Printer> = {
  estree: Object.assign(extendPrinter(basePrinterOf(estree)), { [OURS]: true }),
};

export = { parsers, printers };
