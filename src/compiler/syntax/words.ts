/** Every name, keyword and number in a text, also in its strings and comments. */
export const wordsOf = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];
