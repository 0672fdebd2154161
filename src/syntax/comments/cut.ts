import { matchAt } from "../../base/characters";
import type { Range } from "../spans";

const ALONE_BEFORE = /(?<=^([ \t>]{0,200}))/my;
const MARKER_BEFORE = /(?<=^[ \t>]{0,200}(?:(?:[-+*]|\d+[.)]) +)?)/my;
const SPACE_BEFORE = /(?<=([ \t]*))/y;
const SPACE_AFTER = /[ \t]*/y;
const BLANK_LINE_BEFORE = /(?<=^|(?:^|\n)[ \t>]{0,200}\n)/y;
const UNDERLINE_OR_DEFINITION = /[ \t>]*(?:(?:-{3,}|={3,})[ \t]*$|\[[^\]^\n]{1,200}\]: )/my;
const BLANK_LINE_OR_INDENT = /[ \t>]*\n|[ \t]+(?=[-*+] |\d+[.)] )/y;
const BLANK_LINE = /[ \t>]*\n/y;

const LIST_ABOVE = /(?<=^(?:> ?)*(?:([-+*]|\d+[.)]) |[ \t]{2}|\t).{0,5000}\n((?:[ \t>]*\n){0,9})((?:> ?){0,20}))/my;
const LIST_BELOW = /[ \t]*\n(?:[ \t>]*\n)*(?:> ?)*(?:([-+*]|\d+[.)]) |( {4}|\t))/y;

const WORDS_BEFORE = /(?<=[^\s>|]([ \t]*(?:\n[ \t>]{0,200})?))/y;
/** Not a list's item or a table's row, which go on with the block above. */
const WORDS_AFTER = /[ \t]*(?:\n([ \t>]*))?(?=[^\s>|])(?![-+*] |\d+[.)] )/y;

interface Cut extends Range {
  /** The text that replaces the comment. */
  readonly text?: string;
}

/**
 * A comment on a line of its own keeps two lists apart. Where that is clearly meant, a link definition takes its
 * place, which does the same and is never sent. A comment between the items of one list leaves it whole.
 */
function asListDivider(text: string, { from, to }: Range): Cut | undefined {
  const below = matchAt(LIST_BELOW, text, to);
  const above = below && matchAt(LIST_ABOVE, text, from);
  if (!above) return undefined;
  const [, markerAbove = "", gap, marks = ""] = above;
  const isHtml = text.startsWith("<!--", from);
  const isEmpty = isHtml && text.slice(from + 4, to - 3).trim() === "";
  const startsAgain = below[1] === "1." && parseInt(markerAbove) > 1;
  const isMeant =
    isEmpty || startsAgain || (isHtml && gap !== "" && below[2] === undefined && /\n[ \t>]*\n/.test(below[0]));
  return isMeant ? { from, to, text: `\n${marks}[//]: #\n${marks}` } : undefined;
}

/** A comment that holds a blank line, or an HTML comment on a line of its own, ends the block above it. */
function asBlockDivider(text: string, { from, to }: Range): Cut | undefined {
  const comment = text.slice(from, to);
  const indent = matchAt(ALONE_BEFORE, text, from)?.[1];
  const endsBlock = /\n[ \t>]*\n/.test(comment) || (indent !== undefined && comment.startsWith("<!--"));
  const before = endsBlock && matchAt(WORDS_BEFORE, text, from);
  const after = before && matchAt(WORDS_AFTER, text, to);
  // With words on both sides of it, a comment stands within a sentence.
  if (!after || (indent ?? after[1]) === undefined) return undefined;
  const marks = after[1] ?? /\n([ \t>]*).*$/.exec(comment)?.[1] ?? indent ?? "";
  return { from: from - (before[1]?.length ?? 0), to: to + after[0].length, text: `\n${marks.trimEnd()}\n${marks}` };
}

/** Extends a comment over the white space around it, so that adding a comment to a note does not change its page. */
function withItsSpace(text: string, { from, to }: Range): Range {
  const after = to + (matchAt(SPACE_AFTER, text, to)?.[0].length ?? 0);
  const endsLine = after === text.length || text[after] === "\n";
  const indent = matchAt(ALONE_BEFORE, text, from)?.[1];
  if (indent !== undefined && endsLine) {
    const start = from - indent.length;
    // Without the comment's line between them, the text above a rule would become a heading, and a link
    // definition would become text.
    if (!matchAt(BLANK_LINE_BEFORE, text, start) && matchAt(UNDERLINE_OR_DEFINITION, text, after + 1))
      return { from, to: after };
    // If the comment began a block, the blank line below it goes too, as does an indent that would make code of a list.
    const spare =
      matchAt(BLANK_LINE_BEFORE, text, start) &&
      matchAt(indent === "" ? BLANK_LINE_OR_INDENT : BLANK_LINE, text, after + 1);
    return { from: start, to: after + 1 + (spare?.[0].length ?? 0) };
  }
  if (matchAt(MARKER_BEFORE, text, from)) return { from, to: after };
  const standsApart = after > to || endsLine || /[.,;:!?)]/.test(text.charAt(to));
  return { from: standsApart ? from - (matchAt(SPACE_BEFORE, text, from)?.[1]?.length ?? 0) : from, to };
}

/** Gives the text without the comments, and for each remaining line its offset in the original. */
export function cutOut(text: string, comments: readonly Range[]): { text: string; lineStarts: number[] } {
  const neighbours: Range[] = [];
  for (const comment of comments) {
    const last = neighbours.at(-1);
    const gap = last && text.slice(last.to, comment.from);
    const isNext =
      last &&
      gap !== undefined &&
      (matchAt(ALONE_BEFORE, text, last.from) ? /^[ \t]*\n?[ \t]*$/ : /^[ \t]*$/).test(gap);
    neighbours.push(isNext ? { from: neighbours.pop()?.from ?? 0, to: comment.to } : comment);
  }
  const kept: string[] = [];
  const lineStarts: number[] = [];
  let from = 0;
  let startsLine = true;
  const cuts: Cut[] = neighbours.map(
    (comment) => asListDivider(text, comment) ?? asBlockDivider(text, comment) ?? withItsSpace(text, comment),
  );
  for (const cut of cuts.concat({ from: text.length, to: text.length })) {
    const piece = text.slice(from, Math.max(from, cut.from));
    if (startsLine && piece) lineStarts.push(from);
    for (let at = piece.indexOf("\n"); at >= 0 && at < piece.length - 1; at = piece.indexOf("\n", at + 1))
      lineStarts.push(from + at + 1);
    if (piece) startsLine = piece.endsWith("\n");
    kept.push(piece, cut.text ?? "");
    if (cut.text) {
      // A divider adds two lines, and has the rest of the comment's line after it.
      lineStarts.push(...(startsLine ? [cut.from] : []), cut.from, cut.from);
      startsLine = false;
    }
    from = Math.max(from, cut.to);
  }
  return { text: kept.join(""), lineStarts };
}
