/** A byte order mark chooses UTF-16. Any other file is read as UTF-8. */
function encodingOf({ 0: first, 1: second }: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** The text without its byte order mark and with LF line ends. Undefined if the bytes are not valid Unicode. */
export function decodeText(bytes: Uint8Array): string | undefined {
  // UTF-16 without a mark is valid UTF-8 too, with a zero beside each Latin letter.
  if (bytes[0] === 0 || bytes[1] === 0) return undefined;
  try {
    return tidyText(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

/** Decodes any bytes, with U+FFFD for invalid ones. That is enough to tell whether a note is meant for the site. */
export function decodeRoughly(bytes: Uint8Array): string {
  return tidyText(new TextDecoder(encodingOf(bytes)).decode(bytes).replaceAll("\0", ""));
}

/**
 * Drops the byte order mark and makes line ends LF. It replaces NUL and the noncharacters, which the renderer uses as
 * markers.
 */
export function tidyText(text: string): string {
  if (!text.startsWith("\ufeff") && !/[\r\0\ufdd0-\ufdef]/.test(text)) return text;
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[\0\ufdd0-\ufdef]/g, "\ufffd");
}
