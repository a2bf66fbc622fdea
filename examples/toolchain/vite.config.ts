import loopClauses from "babel-plugin-loop-clauses/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [loopClauses()] });
