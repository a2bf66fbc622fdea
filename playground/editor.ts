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
    ourWords,
    keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);
}

export const createViewer = (parent: HTMLElement): EditorView =>
  createView(parent, "Ejected code", EditorState.readOnly.of(true));

export function setText(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}
