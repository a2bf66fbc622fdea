// eslint-plugin-import reads and parses imported files itself, so they do not pass our processor. Users
// name this module in its `import/parsers` setting. It lowers each file and hands it to the usual parser.
import { createRequire } from "node:module";
import { requirePeer, resolvePeer } from "../../project/peers";
import { isTypeScript } from "../../project/file-names";
import { asWritten } from "../../project/view";
import { textToCheck } from "../../typescript/patch-read-file";

interface Parser {
  parse(code: string, options: object): unknown;
  parseForESLint?(code: string, options: object): unknown;
  VisitorKeys?: object;
}

function parserFor(fileName: string): Parser {
  if (!isTypeScript(fileName))
    return createRequire(resolvePeer("eslint", "/package.json"))("espree") as Parser;
  try {
    return requirePeer<{ parser: Parser }>("typescript-eslint", "", fileName).parser;
  } catch {
    return requirePeer<Parser>("@typescript-eslint/parser", "", fileName);
  }
}

export function parseForESLint(code: string, options: { filePath?: string }): unknown {
  const { filePath = "" } = options;
  const parser = parserFor(filePath);
  const text = textToCheck(filePath, asWritten(filePath, code));
  return (
    parser.parseForESLint?.(text, options) ?? {
      ast: parser.parse(text, { ecmaVersion: "latest", sourceType: "module", ...options }),
      visitorKeys: parser.VisitorKeys,
    }
  );
}
