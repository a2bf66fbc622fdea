import type { Linter } from "eslint";
import { version } from "../../version";
import { processor } from "./processor";

const meta: { name: string; version: string } = { name: "babel-plugin-loop-clauses", version };

const processors: { "loop-clauses": Linter.Processor } = { "loop-clauses": processor };

const configs: { recommended: Linter.Config } = {
  recommended: {
    name: "loop-clauses/recommended",
    // Not `files`, which would make ESLint pick up files that the user's config has no parser for.
    ignores: ["**/*", "!**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}"],
    processor,
  },
};

export = { meta, processors, configs };
