/** Git takes a file for binary if it has a zero byte this early. */
const SNIFFED_BYTES = 8000;

/** What a text file may have been before git changed its line ends, in a commit or a checkout. */
export function withOtherLineEnds(bytes: Buffer): Buffer[] {
  if (bytes.subarray(0, SNIFFED_BYTES).includes(0)) return [];
  const lf = bytes.toString("latin1").replaceAll("\r\n", "\n");
  const forms = [lf, lf.replaceAll("\n", "\r\n")].map((text) => Buffer.from(text, "latin1"));
  return forms.filter(({ length }) => length !== bytes.length);
}
