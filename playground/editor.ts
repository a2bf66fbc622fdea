import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { tsxLanguage } from "@codemirror/lang-javascript";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  syntaxHighlighting,
} from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { indentByBrackets } from "./indent";
import { chosenLanguage } from "./language";
import { ourWords } from "./our-words";

const style = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.literal, tags.null], class: "literal" },
  { tag: tags.comment, class: "comment" },
]);

function createView(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
  return new EditorView({
    parent,
    extensions: [extensions, attributes, lineNumbers(), tsxLanguage, syntaxHighlighting(style)],
  });
}

/** The Tab key is not bound, so that keyboard users can leave the editor with it. */
export function createEditor(
  parent: HTMLElement,
  onChange: () => void,
  onRun: () => void,
): EditorView {
  const run = (): boolean => (onRun(), true);
  return createView(parent, "Source", [
    history(),
    indentOnInput(),
    indentByBrackets,
    bracketMatching(),
    chosenLanguage,
    ourWords,
    keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
    EditorView.updateListener.of(({ docChanged, startState, state }) => {
      if (docChanged || startState.field(chosenLanguage) !== state.field(chosenLanguage))
        onChange();
    }),
  ]);
}

export const createViewer = (parent: HTMLElement): EditorView =>
  createView(parent, "Ejected code", EditorState.readOnly.of(true));

export function setText(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}

/** Replaces only the part that differs, so that the view stays where the user has scrolled it. */
export function updateText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const insert = text.slice(head, text.length - tail);
  view.dispatch({ changes: { from: head, to: old.length - tail, insert } });
}
