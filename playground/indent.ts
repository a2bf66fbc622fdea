// CodeMirror's grammar cannot parse a clause, and indents wrongly after one. From the first parse
// error on, lines are indented by their open brackets instead.
import { indentService, syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";

const TEXT_NODE = /Comment|String|RegExp|JSXText/;

function hasErrorBefore(state: EditorState, to: number): boolean {
  let found = false;
  syntaxTree(state).iterate({ to, enter: ({ type }) => !(found ||= type.isError) });
  return found;
}

function openBracketBefore(state: EditorState, to: number): number | undefined {
  const open: number[] = [];
  for (const { 0: bracket, index } of state.sliceDoc(0, to).matchAll(/[()[\]{}]/g)) {
    if (TEXT_NODE.test(syntaxTree(state).resolveInner(index, 1).name)) continue;
    if ("([{".includes(bracket)) open.push(index);
    else open.pop();
  }
  return open.at(-1);
}

export const indentByBrackets: Extension = indentService.of((context, position) => {
  if (!hasErrorBefore(context.state, position)) return undefined;
  const bracket = openBracketBefore(context.state, position);
  if (bracket === undefined) return 0;
  const closes = /^\s*[)\]}]/.test(context.textAfterPos(position));
  return context.lineIndent(bracket, -1) + (closes ? 0 : context.unit);
});
