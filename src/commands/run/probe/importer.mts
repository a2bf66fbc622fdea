// es-modules.ts requires this file, to see how Node reads the module that it imports.
import "./imported.mjs";
