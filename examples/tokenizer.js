// The character that ends a number may start the next token, so `continue with` looks at it again.
function* tokenize(text) {
  let digits = "";
  for (const character of text) {
    if (/\d/.test(character)) {
      digits += character;
    } else if (digits) {
      yield Number(digits);
      digits = "";
      continue with character;
    } else if (character !== " ") {
      yield character;
    }
  }
  if (digits) yield Number(digits);
}

console.log(JSON.stringify([...tokenize("12+(345 * 6)-78")]));
