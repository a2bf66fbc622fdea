// See importer.mts.
export {};
