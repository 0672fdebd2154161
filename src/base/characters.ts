/** `%28`, for an ASCII sign that `encodeURIComponent` may leave as it is. */
export function percentEscape(sign: string): string {
  return `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** Words of ASCII letters and digits, with one space between each two. */
export const isAsciiWords = (text: string): boolean => /^[A-Za-z\d]+(?: [A-Za-z\d]+)*$/.test(text);

/**
 * ASCII letters, digits and spaces in lower case, with `gap` for each space. In a note with a character past Latin-1,
 * `toLowerCase` is several times slower, and its result takes twice the memory.
 */
export function loweredWords(words: string, gap: string): string {
  // A call takes only so many arguments.
  if (words.length > 1000) return words.toLowerCase().split(" ").join(gap);
  const codes = new Array<number>(words.length);
  for (let at = 0; at < words.length; at++) {
    const code = words.charCodeAt(at);
    codes[at] = code === 0x20 ? gap.charCodeAt(0) : code | 0x20;
  }
  return String.fromCharCode(...codes);
}

/** `\u0085`, as JSON and YAML both spell it. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
