// Plain files need none of this, nor the parser that comes with it.
/* eslint-disable @typescript-eslint/no-require-imports */

export const loadLinting = (): typeof import("./linted-file") =>
  require("./linted-file") as typeof import("./linted-file");

export const loadFindings = (): typeof import("./rules/findings") =>
  require("./rules/findings") as typeof import("./rules/findings");
