import type { ESLint, Linter } from "eslint";
import { version } from "../version";
import { processor } from "./processor";

interface Plugin extends ESLint.Plugin {
  processors: { "loop-clauses": Linter.Processor };
  configs: { recommended: Linter.Config };
}

const plugin: Plugin = {
  meta: { name: "babel-plugin-loop-clauses", version },
  processors: { "loop-clauses": processor },
  configs: {
    recommended: {
      name: "loop-clauses/recommended",
      // Not `files`, which would make ESLint pick up files that the user's config has no parser for.
      ignores: ["**/*", "!**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}"],
      processor,
    },
  },
};

export = plugin;
