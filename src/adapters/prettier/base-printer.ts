// The base printer prints all but the new syntax. It is Prettier's own, or another plugin's.
//
// Prettier asks for our printer before it tells us which plugins a file uses, and calls several of a
// printer's functions with only a node. So each tree's nodes are marked with their base printer.
import type { AstPath, ParserOptions, Printer } from "prettier";
import { otherPrinter } from "./other-plugins";

type Hook = (...args: unknown[]) => unknown;

/** Has only the trees that go to another plugin's printer, with their nodes and comments. */
const printerByNode = new WeakMap<object, Printer>();

/** The fields of a node that do not hold its children. */
const NOT_CHILDREN = new Set(["comments", "tokens", "loc", "parent"]);

/** What Prettier does when a printer lacks one of these functions. For the others, it does nothing. */
const WHEN_MISSING: Record<string, Hook | undefined> = {
  getVisitorKeys: (node) => Object.keys(node as object).filter((key) => !NOT_CHILDREN.has(key)),
  printPrettierIgnored(path, options) {
    const { node } = path as AstPath<object>;
    const { originalText, locStart, locEnd } = options as ParserOptions;
    return originalText.slice(locStart(node), locEnd(node));
  },
};

function mark(tree: object, printer: Printer): void {
  const found = new Set([tree]);
  for (const node of found) {
    printerByNode.set(node, printer);
    for (const [key, value] of Object.entries(node) as [string, unknown][])
      if (value && typeof value === "object" && key !== "loc" && key !== "tokens") found.add(value);
  }
}

export async function chooseBasePrinter(
  tree: object,
  parserName: string,
  astFormat: string,
  options: ParserOptions,
): Promise<void> {
  const printer = await otherPrinter(parserName, astFormat, options);
  if (printer) mark(tree, printer);
}

/** A printer's function gets first a node, a path (with its `root`) or a comment's context (with `ast`). */
function printerFor(first: unknown): Printer | undefined {
  const { root, ast } = (first ?? {}) as { root?: object; ast?: object };
  return printerByNode.get(first as object) ?? printerByNode.get((root ?? ast) as object);
}

/** Makes each of `stock`'s functions call the one of that name in the tree's base printer. */
function handingOn<Hooks extends object>(
  stock: Hooks,
  hooksOf: (printer: Printer) => Hooks | undefined,
): Hooks {
  const entries = Object.entries(stock).map(([name, value]: [string, unknown]) => {
    if (typeof value !== "function") return [name, value];
    const hook: Hook = (...args) => {
      const printer = printerFor(args[0]);
      const chosen = printer
        ? (hooksOf(printer)?.[name as keyof Hooks] ?? WHEN_MISSING[name])
        : value;
      return (chosen as Hook | undefined)?.(...args);
    };
    // Prettier reads properties of some functions, such as `embed.getVisitorKeys`.
    return [name, Object.assign(hook, value)];
  });
  return Object.fromEntries(entries) as Hooks;
}

export function basePrinterOf(stock: Printer): Printer {
  return {
    ...handingOn(stock, (printer) => printer),
    handleComments: handingOn(stock.handleComments ?? {}, (printer) => printer.handleComments),
    async preprocess(tree: object, options) {
      // A tree from a parser that is not ours, such as that of an expression in a Vue template.
      if (!printerByNode.has(tree))
        await chooseBasePrinter(tree, options.parser as string, "estree", options);
      const printer = printerByNode.get(tree);
      const changed = (await (printer ?? stock).preprocess?.(tree, options)) as object | undefined;
      if (printer && changed) mark(changed, printer);
      return changed ?? tree;
    },
  };
}
