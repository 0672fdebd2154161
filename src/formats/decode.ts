function encodingOf(bytes: Uint8Array): string {
  const { 0: first, 1: second, 2: third, 3: fourth } = bytes;
  // Without a byte-order mark, UTF-16 shows itself by the zero beside each Latin letter.
  if ((first === 0xff && second === 0xfe) || (first && third && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (second && fourth && first === 0 && third === 0)) return "utf-16be";
  return "utf-8";
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** In UTF-8, all that `tidyText` changes starts with one of these. Bytes are quicker to search than text. */
const UNTIDY_BYTES = [0x0d, 0x00, 0xef];

/** UTF-8 or UTF-16, without its byte-order mark and with LF line ends. Nothing if it is neither. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  try {
    if (encoding !== "utf-8") return tidyText(new TextDecoder(encoding, { fatal: true }).decode(bytes));
    const text = strictUtf8.decode(bytes);
    return UNTIDY_BYTES.some((byte) => bytes.includes(byte)) ? tidyText(text) : text;
  } catch {
    return undefined;
  }
}

/** As much as can be read of a file that is damaged, cut short or in a legacy code page. */
export function decodeRoughly(bytes: Uint8Array): string {
  return tidyText(new TextDecoder(encodingOf(bytes)).decode(bytes));
}

/** Unicode sets its noncharacters aside for a program's own use, and the renderer uses some, so none may come in. */
export function tidyText(text: string): string {
  if (!text.startsWith("\ufeff") && !/[\r\0\ufdd0-\ufdef]/.test(text)) return text;
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[\0\ufdd0-\ufdef]/g, "\ufffd");
}
