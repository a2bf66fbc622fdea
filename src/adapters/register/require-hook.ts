// Lowers the files that `require` loads. Asynchronous hooks never see those, and synchronous hooks
// miss some, such as a file that another tool loads through `require.extensions`.
import Module from "node:module";
import { extname } from "node:path";
import { lendText, takeBack } from "./lend-text";
import { isOwnScript, lowerModule, lowerOnDisk } from "./lower-module";

interface CommonJsModule {
  load: (fileName: string) => void;
  _compile: (code: string, ...rest: unknown[]) => unknown;
}

type Loader = (module: CommonJsModule, fileName: string) => void;

const { _extensions: loaders, prototype } = Module as unknown as {
  _extensions: Record<string, Loader> & { ".js": Loader };
  prototype: CommonJsModule;
};
const loaderBefore = loaders[".js"];

const HAND_OVER =
  "return arguments[2].constructor._load(arguments[3], undefined, process.mainModule === arguments[2]);\n";
const RENAME = "\n//# sourceURL=loop-clauses:exports";
const [MAP, HIDDEN_MAP] = ["\n//# sourceMappingURL=", "\n// loop-clauses:map="];

/**
 * The text that an asynchronous hook gives Node for an imported CommonJS file. Node needs the lowered
 * text to find the exported names, but would run it with a `require` that lacks `cache` and
 * `extensions`. So a first statement returns at once, and loads the file through the real `require`.
 * The copy that never runs gets another name and no source map, so that coverage does not count it.
 */
export const forImport = (lowered: string): string =>
  HAND_OVER + lowered.replace(/^#!/, "//").replaceAll(MAP, HIDDEN_MAP) + RENAME;

function textToRun(code: string, fileName: string): string {
  if (!code.includes("._load(arguments[3]")) return lowerModule(code, fileName) ?? code;
  // This is text from `forImport`. If another hook has only edited it, we undo our additions and keep
  // the edit. If that hook has reprinted it, our additions cannot be found, so we start from the disk.
  if (code.includes(HAND_OVER))
    return code.replace(HAND_OVER, "").replace(RENAME, "").replaceAll(HIDDEN_MAP, MAP);
  return lowerOnDisk(fileName) ?? code;
}

/**
 * Wraps `_compile`, as the `pirates` package does. We cannot use that package: it drops the format
 * argument, and sees only files whose extension it has registered.
 */
function lowerOnCompile(module: CommonJsModule, fileName: string): void {
  const { _compile: compile } = module;
  const isOwn = Object.hasOwn(module, "_compile");
  module._compile = (code, ...rest) => {
    if (isOwn) module._compile = compile;
    else Reflect.deleteProperty(module, "_compile");
    takeBack(fileName);
    return compile.call(module, textToRun(code, fileName), ...rest);
  };
}

const loadLowered: Loader = (module, fileName) => {
  if (isOwnScript(fileName)) lowerOnCompile(module, fileName);
  loaderBefore(module, fileName);
};

export const hasOtherLoader = (fileName: string): boolean =>
  (loaders[extname(fileName)] ?? loaders[".js"]) !== loadLowered;

export function hookRequire(): void {
  loaders[".js"] = loadLowered;

  const { load } = prototype;
  prototype.load = function (fileName) {
    const lowered = hasOtherLoader(fileName) && isOwnScript(fileName) && lowerOnDisk(fileName);
    if (lowered) {
      lendText(fileName, lowered);
      // A loader that was there before ours never calls ours, and Node may hand it the text from
      // `forImport`. Compiled as it is, that text would return without running the file.
      lowerOnCompile(this, fileName);
    }
    try {
      load.call(this, fileName);
    } finally {
      if (lowered) takeBack(fileName);
    }
  };
}
