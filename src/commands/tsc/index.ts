import { resolvePeer } from "../../project/peers";
import { requireCompiler } from "../../typescript/installed";

export async function runTsc(args: string[]): Promise<void> {
  // Report a missing Babel or TypeScript now, not in the middle of a compilation.
  resolvePeer("@babel/core", "/package.json");
  const compiler = requireCompiler(process.cwd());
  if (compiler.isNative) await (await import("./native/index.js")).runNativeTsc(compiler, args);
  else (await import("./classic.js")).runClassicTsc(compiler.folder, args);
}
