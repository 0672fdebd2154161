/** `%28`, for an ASCII sign that `encodeURIComponent` may leave as it is. */
export function percentEscape(sign: string): string {
  return `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** `\u0085`, as JSON and YAML both spell it. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
