import js from "@eslint/js";
import loopClauses from "babel-plugin-loop-clauses/eslint";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  loopClauses.configs.recommended,
  { languageOptions: { parserOptions: { projectService: true } } },
);
