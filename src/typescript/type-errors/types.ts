export interface TypeProblem {
  /** An offset in the text that was checked, in UTF-16 units. */
  start: number;
  code: number;
  message: string;
}

export type Texts = ReadonlyMap<string, string>;

/** Returns the problems of each text. A file that no tsconfig holds has no entry. */
export type Check = (texts: Texts) => Map<string, TypeProblem[]>;
