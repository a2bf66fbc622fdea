// Replaces src/text/parsing/installed-babel.ts where there is no project to take Babel from.
import { parse } from "@babel/parser";
import { version } from "@babel/parser/package.json";
import type { Host } from "../src/compiler/parse";

export const babelParser = (): Host => ({ parse: parse as Host["parse"], version });

export const configuredSyntax = (): unknown[] => [];
