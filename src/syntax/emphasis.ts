import type { Phrase, Span } from "./spans";

const MAY_BE_MISREAD = /[*~](?:[^\0-\x7f]|(?<=[^\0-\x7f].)|(?<=[:.!?]\*)\*[A-Za-z])/;
const MARKS = /\*+|~~/g;
const LETTER_BEFORE = /[\p{L}\p{N}]$/u;
const LETTER_AFTER = /^[\p{L}\p{N}]/u;
const PUNCTUATION = /^[\p{P}\p{S}\ud800-\udfff]$/u;

/**
 * CommonMark does not see emphasis whose marks have punctuation just inside and a letter just outside, as in
 * `**提示：**窑门`. Obsidian does. This gives the phrase's spans, with one for each such letter. Written as a character
 * reference, the letter counts as punctuation.
 */
export function withLettersBesideEmphasis(text: string, { from, to, spans }: Phrase): readonly Span[] {
  const typed = text.slice(from, to);
  if ((!typed.includes("*") && !typed.includes("~")) || !MAY_BE_MISREAD.test(typed)) return spans;
  const letters = new Map<number, Span>();
  /** Where each kind of mark was opened, with the letter before it if that is in prose. */
  const open = new Map<string, { readonly at: number; readonly letter: string }>();
  const add = (letter: string, at: number): unknown =>
    letters.set(at, { kind: "letter", from: at, to: at + letter.length });
  let start = from;
  for (const span of [...spans, { from: to, to }]) {
    const prose = text.slice(start, span.from);
    for (const { 0: mark, index } of prose.matchAll(MARKS)) {
      const [at, end] = [start + index, start + index + mark.length];
      const opener = open.get(mark);
      if (opener && /\S/.test(text.charAt(at - 1))) {
        open.delete(mark);
        const [first, last] = [text.charAt(opener.at + mark.length), text.charAt(at - 1)];
        const after = LETTER_AFTER.exec(prose.slice(index + mark.length, index + mark.length + 2))?.[0] ?? "";
        const isLabel = mark === "**" && LETTER_AFTER.test(first) && ":.!?".includes(last);
        if (isMisread(opener.letter, first)) add(opener.letter, opener.at - opener.letter.length);
        if (isMisread(after, last) || (after && isLabel)) add(after, end);
      } else if (/\S/.test(text.charAt(end))) {
        open.set(mark, { at, letter: LETTER_BEFORE.exec(prose.slice(Math.max(0, index - 2), index))?.[0] ?? "" });
      }
    }
    start = span.to;
  }
  return letters.size === 0 ? spans : [...spans, ...letters.values()].sort((a, b) => a.from - b.from);
}

/** In ASCII, `a*(b)*c` is more likely a sum than emphasis, and is left to CommonMark's rules. */
function isMisread(letter: string, inside: string): boolean {
  const isWide = /[^\0-\x7f]/.test(letter) || (inside > "\x7f" && !/\p{Sc}/u.test(inside));
  return letter !== "" && isWide && PUNCTUATION.test(inside);
}
