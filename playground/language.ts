// The user's choice of language is part of the editor's state, because the colours depend on it.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import type { Language, Source } from "./compile";

export const chooseLanguage = StateEffect.define<{ language?: Language }>();

export const chosenLanguage = StateField.define<Language | undefined>({
  create: () => undefined,
  update: (language, { effects }) =>
    effects.reduce(
      (last, effect) => (effect.is(chooseLanguage) ? effect.value.language : last),
      language,
    ),
});

export const sourceOf = (state: EditorState): Source => ({
  code: state.doc.toString(),
  language: state.field(chosenLanguage),
});
