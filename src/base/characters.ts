/** `%28`, for an ASCII sign that `encodeURIComponent` may leave as it is. */
export function percentEscape(sign: string): string {
  return `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** Words of ASCII letters and digits, with one space between each two. */
export const isAsciiWords = (text: string): boolean => /^[A-Za-z\d]+(?: [A-Za-z\d]+)*$/.test(text);

/** `\u0085`, as JSON and YAML both spell it. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Runs a sticky or global pattern from an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** An address with its percent escapes decoded. One with a percent sign that starts no escape is left as it is. */
export function decodeAddress(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The source of a regular expression that matches just this text. */
export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
