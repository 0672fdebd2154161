/** Scripts that may break between any two words, with no space there. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{Ps}]/u;

/**
 * Widths of characters in ems. The first match counts. Fonts differ between computers, so each errs on the wide side.
 */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[ .,:;'’!|ijlI]/, 0.34],
  [/\p{Extended_Pictographic}/u, 1.25],
  [/[\u2e80-\ud7ff\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}—…@%mwMWжмфшщюыЖМФШЩЮЫ]/u, 1.02],
  [/[\u0b80-\u0d7f]/, 0.95],
  [/\p{Lu}/u, 0.8],
  [/[frt()-]/, 0.46],
];

export function widthOf(text: string): number {
  return Array.from(text.trim()).reduce(
    (sum, sign) => sum + (WIDTHS.find(([signs]) => signs.test(sign))?.[1] ?? 0.63),
    0,
  );
}

const split = (text: string, granularity: "word" | "grapheme"): string[] =>
  Array.from(new Intl.Segmenter("en", { granularity }).segment(text), ({ segment }) => segment);

/** The pieces that a line may end after. */
export function unbreakablePieces(text: string): string[] {
  const words: string[] = [];
  for (const piece of split(text, "word")) {
    const last = words.at(-1) ?? " ";
    const startsWord =
      last.endsWith(" ") ||
      (/[^ ][-–—/]$/.test(last) && piece !== " ") ||
      (UNSPACED.test(piece) && !/\p{Ps}$/u.test(last));
    words.push(startsWord ? piece : (words.pop() ?? "") + piece);
  }
  return words;
}

/** Lines of at most `width` ems. A longer word is cut. If there are more than `most`, the last ends in an ellipsis. */
export function wrap(words: readonly string[], width: number, most = Infinity): string[] {
  const lines: string[] = [];
  for (const word of words.flatMap((whole) => (widthOf(whole) > width ? split(whole, "grapheme") : whole))) {
    const last = lines.at(-1);
    if (last === undefined || widthOf(last + word) > width - (lines.length === most ? 1 : 0)) lines.push(word);
    else lines[lines.length - 1] = last + word;
  }
  return lines.slice(0, most).map((line, at) => line.trim() + (at === most - 1 && lines.length > most ? "…" : ""));
}
