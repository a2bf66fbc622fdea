import type { Node } from "./syntax";

const suggest = (keyword: string, closest: string | undefined): string =>
  closest === undefined ? "" : ` Did you mean \`${keyword} ${closest}\`?`;

/** Each key is a `reasonCode`, and so public: add to these, but never rename one. */
export const catalogue = {
  // Clauses
  ClauseWithoutLoop: (clause: string): string =>
    `This \`${clause}\` clause has no loop before it. Put it directly after a loop's body or after another clause.`,
  ClauseWithoutBraces: (clause: string): string =>
    `The body of an \`${clause}\` clause needs braces. Write \`${clause} { … }\`.`,
  ClauseWithoutKeyword: (): string =>
    "A block cannot follow `break`. To start a clause, write `if break`, or `except break` on one line.",
  DuplicateClause: (clause: string): string =>
    `This loop already has an \`${clause}\` clause. Merge the two, or put braces around the loop if this one is for an outer loop.`,
  ClauseAfterElse: (clause: string): string =>
    `\`else\` must be a loop's last clause. Move this \`${clause}\` clause before it.`,
  AmbiguousElse: (): string =>
    "This `else` could belong to the loop or to the `if` around it. Put braces around the body of the `if`, with the `else` inside them for the loop or outside them for the `if`.",
  EmptyOnDoWhile: (): string =>
    "The body of a do-while loop always runs, so `empty` never would. Remove the clause, or use a `while` loop.",
  EmptyBraceOnNextLine: (): string =>
    "The `{` of an `empty` clause must be on the same line, or JavaScript reads a variable and then a block. Write `empty {`.",
  LoopVariableOutOfScope: (name: string, clause: string): string =>
    `The loop variable \`${name}\` is not in scope in \`${clause}\`, only in break clauses. To keep its last value, assign it to a variable declared before the loop.`,
  ForeignSpelling: (written: string, instead: string): string =>
    `\`${written}\` is not a loop clause. Write \`${instead}\`.`,
  UnknownClause: (written: string, closest: string | undefined): string =>
    `\`${written}\` is not a loop clause. ${
      closest ? `Did you mean \`${closest}\`?` : "Write `if break`, `empty` or `else`."
    }`,
  NestingTooDeep: (isFromClauses: boolean): string =>
    isFromClauses
      ? "Loops and break clauses are nested too deeply here to compile. Move an inner loop into a function declared outside the others, or list several names in one clause."
      : "The code is nested too deeply here to compile. Move an inner part into a variable or a function declared outside the rest.",

  // Names and values
  UnknownBreakName: (name: string, closest: string | undefined): string =>
    `No clause lists \`${name}\` and no label has that name, around this break in this function.${
      suggest("break", closest) || ` Add \`if break ${name} { … }\` after the loop.`
    }`,
  UnknownContinueLabel: (name: string, closest: string | undefined): string =>
    `No loop around this \`continue\` in this function has the label \`${name}\`.${
      suggest("continue", closest) || ` Write \`${name}:\` before the loop.`
    }`,
  UnusedBreakName: (name: string): string =>
    `No break uses the name \`${name}\`. Write \`break ${name};\` in the loop's body, or remove the name.`,
  DuplicateBreakName: (name: string): string =>
    `This loop already lists \`${name}\`. Keep the name in one clause only.`,
  InvalidBreakName: (word: string): string =>
    `\`${word}\` cannot be a break name. Choose another name, and take a value with \`if break name as value { … }\`.`,
  BreakNameIsLabel: (name: string): string =>
    `\`${name}\` is also the label of another statement, so \`break ${name}\` could mean either. Rename one of them.`,
  ContinueWithName: (name: string): string =>
    `\`${name}\` is a break name, which \`continue\` cannot use. Write \`continue;\`, or give the loop a label and use that.`,
  ContinueInOwnClause: (name: string): string =>
    `The loop \`${name}\` has ended when its clause runs, so it cannot continue. Write \`break ${name};\` to leave the clause.`,
  JumpOutsideLoop: (jump: string): string =>
    `A clause is outside its loop, and there is no other loop here for this \`${jump}\`. To leave the clause early, give the loop a label and write \`break label;\`.`,
  MissingValue: (jump: string, word: "with" | "send"): string =>
    `\`${word}\` needs a value${word === "send" ? " on its line" : ""}. Write \`${jump} ${word} value;\`, or remove \`${word}\`.`,
  ValueWithoutWith: (jump: string, hasAs: boolean): string =>
    `A ${jump.startsWith("break") ? "break" : "continue"} gives its value after \`with\`${hasAs ? "; `as` belongs in the clause" : ""}. Write \`${jump} with value;\`.`,
  ValueWithoutClause: (): string =>
    "No clause takes this value. Add `if break as value { … }` after the loop; from a `switch` or an inner loop, write `break name with …` and `if break name as value { … }`.",
  ValueWithoutBinding: (clause: string): string =>
    `The clause for this break does not take a value. Write \`${clause} as value { … }\`, or remove \`with\`.`,

  // Steering
  MissingNameAfterAs: (hasPattern: boolean = false): string =>
    hasPattern
      ? "`as` needs a plain name here, with no brackets. Write `as name { … }`, and destructure `name` inside the block."
      : "`as` needs a plain name here, on the same line. Write `as name { … }`.",
  LoopObjectOnDoWhile: (): string =>
    "A do-while loop cannot have a loop object. Write `while (true) as name { … }` and break at the end of its body.",
  LoopObjectRedeclared: (name: string): string =>
    `\`${name}\` is already declared in this block, and a loop object is a \`const\` of the block around its loop. Rename one of them.`,
  LoopObjectIsLabel: (name: string): string =>
    `\`${name}\` is already a label here, and a loop object is a label of its loop. Rename one of them.`,
  LoopObjectMemberAssigned: (name: string): string =>
    `The members of the loop object \`${name}\` are read-only. Keep your own variable, or call \`${name}.skip(n)\` to pass over iterations.`,
  LoopObjectJumpCalled: (name: string, jump: string): string =>
    `A loop object has no \`${jump}\` method. Write \`${jump} ${name};\`.`,
  ContinueWithoutItem: (): string =>
    "`continue with` replaces the item of a for-of, for-in or `for await` loop, and this does not continue one. Assign the variable yourself and write `continue;`.",
  SendWithoutIterator: (): string =>
    "`continue send` passes a value to the iterator of a for-of or `for await` loop, and this does not continue one. Name such a loop, as in `continue label send value;`, or write `continue;`.",
  ElseAsWithoutIterator: (): string =>
    "`else as` takes what an iterator returned, so it needs a for-of or `for await` loop. Write a plain `else`.",
  ContinueTryOutsideCatch: (): string =>
    "`continue try` must be inside a `catch` block of the same function. Move it into the `catch` of the `try` that should run again.",
};

export type ReasonCode = keyof typeof catalogue;

/** Has the fields of Babel's own parse errors, which the others in a tree's `errors` share. */
export interface ParseError extends SyntaxError {
  code: string;
  reasonCode: string;
  loc: { line: number; column: number; index: number };
  pos: number;
}

export type Report = <Code extends ReasonCode>(
  reasonCode: Code,
  at: Node,
  ...details: Parameters<(typeof catalogue)[Code]>
) => void;

export function createError<Code extends ReasonCode>(
  reasonCode: Code,
  at: Node,
  ...details: Parameters<(typeof catalogue)[Code]>
): ParseError {
  const describe = catalogue[reasonCode] as (...details: unknown[]) => string;
  const { line, column } = at.loc?.start ?? { line: 1, column: 0 };
  const pos = at.start ?? 0;
  return Object.assign(new SyntaxError(`${describe(...details)} (${line}:${column})`), {
    code: "BABEL_PARSER_SYNTAX_ERROR",
    reasonCode,
    loc: { line, column, index: pos },
    pos,
  });
}

export function isParseError(error: unknown): error is ParseError {
  return typeof error === "object" && error !== null && "reasonCode" in error && "loc" in error;
}

export function isOurError(error: unknown): boolean {
  return isParseError(error) && Object.hasOwn(catalogue, error.reasonCode);
}

export function isStackOverflow(error: unknown): boolean {
  return (error as Partial<Error> | null)?.name === "RangeError";
}
