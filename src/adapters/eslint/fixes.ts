// Carries fixes over to the user's text, and withholds those that would change its meaning.
import type { Linter, Rule } from "eslint";
import type { EditCheck, LoweredText, TextEdit } from "../../text";

export const toEdit = ({ range: [start, end], text }: Rule.Fix): TextEdit => ({ start, end, text });

/** ESLint counts offsets from after a byte order mark, so a fix that adds or removes one ends at 0. */
export const changesBom = ({ range, text }: Rule.Fix): boolean =>
  range[1] <= 0 && (text === "" || text === "\uFEFF");

/** Moves a fix from the lowered text to the user's. Returns undefined if it changes generated code. */
export function toUsersFix(fix: Rule.Fix, { text, map }: LoweredText): Rule.Fix | undefined {
  let { start, end, text: inserted } = toEdit(fix);
  // Rules often replace a whole statement to change a little of it. Trim what stays the same at both
  // ends, because the rest may lie wholly in the user's code.
  if (!map.spanAround({ start, end })) {
    let [kept, keptAtEnd] = [0, 0];
    const room = (): boolean => kept + keptAtEnd < Math.min(end - start, inserted.length);
    while (room() && text[start + kept] === inserted[kept]) kept++;
    while (room() && text[end - 1 - keptAtEnd] === inserted.at(-1 - keptAtEnd)) keptAtEnd++;
    [start, end, inserted] = [
      start + kept,
      end - keptAtEnd,
      inserted.slice(kept, inserted.length - keptAtEnd),
    ];
  }
  const span = map.spanAround({ start, end });
  const shift = span ? span.source - span.generated : 0;
  return span && { range: [start + shift, end + shift], text: inserted };
}

/**
 * Such a fix claims that braces, parentheses or a semicolon are needless. If applying it would change
 * the meaning, they are needed, so the report itself is false.
 */
export function onlyRemovesPunctuation({ range, text }: Rule.Fix, code: string): boolean {
  const [before, after] = [code.slice(...range), text].map((part) =>
    part.replace(/[\s;{}()]/g, ""),
  );
  return before === after && text.length <= range[1] - range[0];
}

/** The fixes that ESLint applies in one pass: in order of position, skipping any that touches the one before. */
function batchOf(messages: Linter.LintMessage[]): [Linter.LintMessage, TextEdit][] {
  const fixes = messages.flatMap((message): [Linter.LintMessage, TextEdit][] =>
    message.fix && !changesBom(message.fix) ? [[message, toEdit(message.fix)]] : [],
  );
  let end = -1;
  return fixes
    .sort(([, a], [, b]) => a.start - b.start || a.end - b.end)
    .filter(([, edit]) => edit.start > end && (end = edit.end) >= 0);
}

/**
 * Two fixes can be right alone and wrong together. This removes the later one from its message, so
 * that it waits for ESLint's next pass. The `trusted` fixes are not checked.
 */
export function withholdClashingFixes(
  messages: Linter.LintMessage[],
  check: EditCheck,
  trusted: ReadonlySet<Rule.Fix | undefined>,
): void {
  for (;;) {
    const batch = batchOf(messages).filter(
      ([{ fix }, edit]) => !trusted.has(fix) && check.concerns(edit),
    );
    const edits = batch.map(([, edit]) => edit);
    if (edits.length < 2 || check.allows(edits)) return;
    const clash = batch.find((_, index) => !check.allows(edits.slice(0, index + 1)));
    delete (clash as [Linter.LintMessage, TextEdit])[0].fix;
  }
}
