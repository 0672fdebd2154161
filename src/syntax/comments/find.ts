import { matchAt } from "../../base/characters";
import type { Range } from "../spans";
import { diagramComments } from "./diagrams";
import { countMarks, holdsHtmlComment, type Literal, literalFinder } from "./literals";
import { SENT_OPENER } from "./sent";

/**
 * "kept" is a mark in an address or in math, which is sent although it may have been meant as a comment. "hidden" is
 * an HTML element that is not shown, and "unsure" is HTML that may not be. "callout" is a private callout.
 */
export type CommentKind = "closed" | "unclosed" | "kept" | "hidden" | "unsure" | "callout";

export type Found = Range & { readonly kind: CommentKind };

interface End {
  readonly kind: "closed" | "kept";
  readonly to: number;
  /** The marks may have been paired wrongly. */
  readonly isAmbiguous?: boolean;
}

type LiteralAt = (offset: number) => Literal | undefined;

const OPENER = /%%|<!--/g;
const URL_BEFORE = /(?<=(?::\/\/|\]\()[^\s)]{0,2000})%%/y;
const STARTS_LINE = /(?<=^[ \t>]{0,200})%%/my;
const ENDS_LINE = /%%[ \t]*$/my;

export function findComments(text: string, literals: readonly Literal[]): Found[] {
  const found: Found[] = [];
  /** The first `%%` that may be paired wrongly. If a mark is left unpaired, all text from this one on is hidden. */
  let firstAmbiguous: number | undefined;
  /** A `%%` with words after it in a code span. A stray backtick may have made code of a comment's opener. */
  let inCode: number | undefined;
  const marksLeftOnLine = markCounter(text);
  const literalAt = literalFinder(literals);

  for (let opener, next = 0; (opener = matchAt(OPENER, text, next));) {
    const from = opener.index;
    const literal = literalAt(from);
    if (literal) {
      const rest = text.slice(from, literal.to);
      const own = literal.isDiagram ? diagramComments(text, literal) : [];
      for (const range of own) found.push({ kind: "closed", ...range });
      const hasPair = literal.isRendered && countMarks(rest) > 1;
      if (hasPair || ((literal.isRendered || literal.isDiagram) && holdsHtmlComment(rest)))
        found.push({ kind: "kept", from, to: literal.to });
      if (literal.isInline && /^%% ?[\p{L}\p{N}]/u.test(rest)) inCode = from;
      next = literal.to;
      continue;
    }
    const end =
      opener[0] === "%%" ? percentCommentEnd(text, from, literalAt, marksLeftOnLine) : htmlCommentEnd(text, from);
    if (opener[0] === "%%" && (!end || end.isAmbiguous)) {
      firstAmbiguous ??= inCode !== undefined && !text.slice(inCode, from).includes("\n\n") ? inCode : from;
    }
    if (!end) {
      const start = opener[0] === "%%" ? (firstAmbiguous ?? from) : from;
      return [...found.filter(({ to }) => to <= start), { kind: "unclosed", from: start, to: text.length }];
    }
    if (!text.startsWith(SENT_OPENER, from)) found.push({ kind: end.kind, from, to: end.to });
    next = end.to;
    // Code that began inside this comment is not code, and the parse cannot be trusted from here on.
    if (end.kind === "closed" && (literalAt(end.to - 1)?.to ?? 0) > end.to) break;
  }
  return found;
}

function htmlCommentEnd(text: string, from: number): End | undefined {
  const closer = text.indexOf("-->", from + 2);
  return closer < 0 ? undefined : { kind: "closed", to: closer + 3 };
}

/** How many marks a line has from an offset on. It counts each line once, so offsets must come in order. */
function markCounter(text: string): (offset: number) => number {
  let [counted, lineEnd, left] = [0, -1, 0];
  return (offset) => {
    if (offset > lineEnd) {
      lineEnd = endOfLine(text, offset);
      left = countMarks(text.slice(offset, lineEnd));
    } else left -= countMarks(text.slice(counted, offset));
    counted = offset;
    return left;
  };
}

const endOfLine = (text: string, offset: number): number => (text.indexOf("\n", offset) + 1 || text.length + 1) - 1;

function percentCommentEnd(
  text: string,
  from: number,
  literalAt: LiteralAt,
  marksLeftOnLine: (offset: number) => number,
): End | undefined {
  const isOdd = (offset: number): boolean => marksLeftOnLine(offset) % 2 === 1;
  if (matchAt(URL_BEFORE, text, from) && isOdd(from)) return { kind: "kept", to: from + 2, isAmbiguous: true };
  let closer = text.indexOf("%%", from + 2);
  if (closer >= 0 && !text.slice(from, closer).includes("\n")) return { kind: "closed", to: closer + 2 };

  // The closer is on a later line. Taking the wrong mark for it would publish the rest of the comment.
  const isBlock = matchAt(STARTS_LINE, text, from) !== null;
  while (closer >= 0) {
    const endsLine = matchAt(ENDS_LINE, text, closer) !== null;
    let next = isBlock ? closer : pastBlockComments(text, closer);
    if (!endsLine && literalAt(closer)) next = text.indexOf("%%", closer + 2);
    else if (!isOdd(closer)) next = text.indexOf("%%", endOfLine(text, closer));
    if (next === closer) return { kind: "closed", to: closer + 2, isAmbiguous: !isBlock || !endsLine };
    closer = next;
  }
  return undefined;
}

/** Skips an even number of `%%` that each stand alone on a line, and gives the next mark. Gives `first` if it is odd. */
function pastBlockComments(text: string, first: number): number {
  let next = first;
  let marks = 0;
  for (; next >= 0 && matchAt(STARTS_LINE, text, next) && matchAt(ENDS_LINE, text, next); marks++)
    next = text.indexOf("%%", next + 2);
  return marks % 2 === 0 ? next : first;
}
