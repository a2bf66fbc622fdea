// These modules load the compiler and Babel's parser. A project with only plain files needs neither.
/* eslint-disable @typescript-eslint/no-require-imports */

export const loadLinting = (): typeof import("./linted-file") =>
  require("./linted-file") as typeof import("./linted-file");

export const loadFindings = (): typeof import("./rules/findings") =>
  require("./rules/findings") as typeof import("./rules/findings");
