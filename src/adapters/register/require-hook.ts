// For `require`, which asynchronous hooks never see, and which passes synchronous ones by at times.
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
 * Node finds the names that CommonJS exports in the text that an asynchronous hook gives it, but runs
 * that text with a lesser `require`. So this hands over to the real one, and hides from coverage.
 */
export const forImport = (lowered: string): string =>
  HAND_OVER + lowered.replace(/^#!/, "//").replaceAll(MAP, HIDDEN_MAP) + RENAME;

function textToRun(code: string, fileName: string): string {
  if (!code.includes("._load(arguments[3]")) return lowerModule(code, fileName) ?? code;
  // A hook above us may have edited it, or printed it anew.
  if (code.includes(HAND_OVER))
    return code.replace(HAND_OVER, "").replace(RENAME, "").replaceAll(HIDDEN_MAP, MAP);
  return lowerOnDisk(fileName) ?? code;
}

/** As pirates does, but that drops the format, and sees only files whose extension it has registered. */
const loadLowered: Loader = (module, fileName) => {
  if (isOwnScript(fileName)) {
    const { _compile: compile } = module;
    const isOwn = Object.hasOwn(module, "_compile");
    module._compile = (code, ...rest) => {
      if (isOwn) module._compile = compile;
      else Reflect.deleteProperty(module, "_compile");
      takeBack(fileName);
      return compile.call(module, textToRun(code, fileName), ...rest);
    };
  }
  loaderBefore(module, fileName);
};

export const hasOtherLoader = (fileName: string): boolean =>
  (loaders[extname(fileName)] ?? loaders[".js"]) !== loadLowered;

export function hookRequire(): void {
  loaders[".js"] = loadLowered;

  const { load } = prototype;
  prototype.load = function (fileName) {
    const lowered = hasOtherLoader(fileName) && isOwnScript(fileName) && lowerOnDisk(fileName);
    if (lowered) lendText(fileName, lowered);
    try {
      load.call(this, fileName);
    } finally {
      if (lowered) takeBack(fileName);
    }
  };
}
