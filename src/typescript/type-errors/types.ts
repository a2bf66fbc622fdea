export interface TypeProblem {
  /** An offset in the text that was checked, in UTF-16 units. */
  start: number;
  code: number;
  message: string;
}

export type Texts = ReadonlyMap<string, string>;

/** Leaves out a file that no tsconfig holds. */
export type Check = (texts: Texts) => Map<string, TypeProblem[]>;
