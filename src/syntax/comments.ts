import { LIMITS, pastLimit } from "../base/limits";
import { type Container, isContainer, lineFinder, parseBlocks, walk } from "./blocks";
import { matchAt } from "./destination";
import { scanInline } from "./inline";
import { type Range, walkSpans } from "./spans";
import { cellsOf } from "./table";

export interface Comment {
  /** "in-url" is a `%%` that was taken as part of an address, and kept. */
  readonly kind: "closed" | "unclosed" | "in-url";
  /** From 0, in the text as typed. */
  readonly line: number;
  readonly text: string;
}

export interface PublicText {
  readonly text: string;
  readonly root: Container;
  /** The line that the author typed, for each line that is left. Both count from 0. */
  readonly typedLine: (line: number) => number;
  readonly comments: readonly Comment[];
}

type Found = Range & { readonly kind: Comment["kind"] };

const OPENER = /%%|(?<!\\)<!--/g;

/** Takes out `%%comments%%` and `<!-- comments -->`. Where it is unclear what one covers, it covers more. */
export function withoutComments(typed: string): PublicText {
  const comments: Comment[] = [];
  let text = typed;
  let typedLines: number[] | undefined;
  const typedLine = (line: number): number => typedLines?.[line] ?? line;
  // A comment can hold the start of a fence, so what is code is known only once the comments before it are gone.
  for (let round = 0; round <= LIMITS.tangledComments; round++) {
    const root = parseBlocks(text);
    const found = text.includes("%%") || text.includes("<!--") ? findComments(text, literalRanges(root)) : [];
    const cuts = found.filter(({ kind }) => kind !== "in-url");
    const lineAt = lineFinder(root.lines);
    for (const { kind, from, to } of cuts.length > 0 ? cuts : found) {
      comments.push({ kind, line: typedLine(lineAt(from)), text: text.slice(from, to) });
    }
    if (cuts.length === 0) return { text, root, typedLine, comments };
    const left = cutOut(text, cuts);
    typedLines = left.lineStarts.map((offset) => typedLine(lineAt(offset)));
    text = left.text;
  }
  throw pastLimit(
    `More than ${LIMITS.tangledComments} of its comments open code or math without closing it. Close those.`,
  );
}

const countMarks = (text: string): number => text.split("%%").length - 1;

/** Code and math, where a comment's marks are ordinary characters. In order, as offsets in the whole text. */
function literalRanges(root: Container): Range[] {
  let offset = 0;
  const lineEnds = root.lines.map((line) => (offset += line.length + 1) - 1);
  const ranges: Range[] = [];
  walk(root.children, (block) => {
    if (isContainer(block) || block.kind === "html") return;
    const lineAt = lineFinder(block.lines);
    let length = 0;
    const ownEnds = block.lines.map((line) => (length += line.length + 1) - 1);
    const inText = (at: number): number => (lineEnds[block.from + lineAt(at)] ?? 0) - (ownEnds[lineAt(at)] ?? 0) + at;
    if (["fence", "indented-code", "math"].includes(block.kind)) {
      ranges.push({ from: inText(0), to: inText(length - 1) });
      return;
    }
    let start = 0;
    for (const text of block.kind === "table" ? block.lines.flatMap(cellsOf) : [block.lines.join("\n")]) {
      walkSpans(/%%|<!--/.test(text) ? scanInline(text).spans : [], ({ kind, from, to }) => {
        // In `$5 %%paid 3$%%` the dollars are prices and the comment is real.
        const isLiteral = kind === "code" || (kind === "math" && countMarks(text.slice(from, to)) % 2 === 0);
        if (isLiteral) ranges.push({ from: inText(start + from), to: inText(start + to) });
      });
      start += text.length + 1;
    }
  });
  return ranges;
}

function findComments(text: string, literals: readonly Range[]): Found[] {
  const found: Found[] = [];
  /** The first `%%` that may have been paired wrongly. If one is left over in the end, this is the suspect. */
  let doubtful: number | undefined;
  let literal = 0;
  const literalAt = (offset: number): Range | undefined => {
    while ((literals[literal]?.to ?? Infinity) <= offset) literal++;
    return (literals[literal]?.from ?? Infinity) <= offset ? literals[literal] : undefined;
  };
  for (let opener, next = 0; (opener = matchAt(OPENER, text, next));) {
    const from = opener.index;
    const skipped = literalAt(from);
    if (skipped) {
      next = skipped.to;
      continue;
    }
    const end = opener[0] === "%%" ? percentCommentEnd(text, from) : htmlCommentEnd(text, from);
    if (!end) {
      const start = opener[0] === "%%" ? (doubtful ?? from) : from;
      return [...found.filter(({ to }) => to <= start), { kind: "unclosed", from: start, to: text.length }];
    }
    if (end.isDoubtful) doubtful ??= from;
    found.push({ kind: end.kind, from, to: end.to });
    next = end.to;
    // Code that began inside this comment is not code, and the parse cannot be trusted from here on.
    if (end.kind === "closed" && (literalAt(end.to - 1)?.to ?? 0) > end.to) break;
  }
  return found;
}

interface End {
  readonly kind: "closed" | "in-url";
  readonly to: number;
  readonly isDoubtful?: boolean;
}

function htmlCommentEnd(text: string, from: number): End | undefined {
  const closer = text.indexOf("-->", from + 2);
  return closer < 0 ? undefined : { kind: "closed", to: closer + 3 };
}

const URL_BEFORE = /(?<=(?::\/\/|\]\()[^\s)]{0,2000})%%/y;
const STARTS_LINE = /(?<=^[ \t>]{0,200})%%/my;
const ALONE_ON_LINE = /(?<=^[ \t>]{0,200})%%[ \t]*$/my;

function percentCommentEnd(text: string, from: number): End | undefined {
  const lineEnd = (offset: number): number => (text.indexOf("\n", offset) + 1 || text.length + 1) - 1;
  const isOdd = (offset: number): boolean => countMarks(text.slice(offset, lineEnd(offset))) % 2 === 1;
  if (matchAt(URL_BEFORE, text, from) && isOdd(from)) return { kind: "in-url", to: from + 2, isDoubtful: true };
  let closer = text.indexOf("%%", from + 2);
  if (closer >= 0 && !text.slice(from, closer).includes("\n")) return { kind: "closed", to: closer + 2 };
  if (matchAt(STARTS_LINE, text, from)) {
    return closer < 0 ? undefined : { kind: "closed", to: closer + 2, isDoubtful: !isOdd(closer) };
  }
  // A stray `%%` must not pair with the opener of a later comment, which would lay that comment bare.
  while (closer >= 0) {
    const pastComments = isOdd(closer) ? pastBlockComments(text, closer) : text.indexOf("%%", lineEnd(closer));
    if (pastComments === closer) return { kind: "closed", to: closer + 2, isDoubtful: true };
    closer = pastComments;
  }
  return undefined;
}

/** Marks that each stand alone on a line, from this one on, pair among themselves if they can. Gives the next other. */
function pastBlockComments(text: string, first: number): number {
  let next = first;
  let marks = 0;
  for (; next >= 0 && matchAt(ALONE_ON_LINE, text, next); marks++) next = text.indexOf("%%", next + 2);
  return marks % 2 === 0 ? next : first;
}

const ALONE_BEFORE = /(?<=^([ \t>]{0,200}))/my;
const MARKER_BEFORE = /(?<=^[ \t>]{0,200}(?:(?:[-+*]|\d+[.)]) +)?)/my;
const SPACE_BEFORE = /(?<=([ \t]*))/y;
const SPACE_AFTER = /[ \t]*/y;
const BLANK_LINE_BEFORE = /(?<=^|(?:^|\n)[ \t>]{0,200}\n)/y;
const BLANK_LINE = /[ \t>]*\n/y;

/** Takes the space that a comment stood in too, so that adding a comment to a note does not change its page. */
function withItsSpace(text: string, { from, to }: Range): Range {
  const after = to + (matchAt(SPACE_AFTER, text, to)?.[0].length ?? 0);
  const endsLine = after === text.length || text[after] === "\n";
  const indent = matchAt(ALONE_BEFORE, text, from)?.[1];
  if (indent !== undefined && endsLine) {
    const start = from - indent.length;
    const spareBlank = matchAt(BLANK_LINE_BEFORE, text, start) && matchAt(BLANK_LINE, text, after + 1);
    return { from: start, to: after + 1 + (spareBlank?.[0].length ?? 0) };
  }
  if (matchAt(MARKER_BEFORE, text, from)) return { from, to: after };
  const standsApart = after > to || endsLine || /[.,;:!?)]/.test(text.charAt(to));
  return { from: standsApart ? from - (matchAt(SPACE_BEFORE, text, from)?.[1]?.length ?? 0) : from, to };
}

/** What is left, and where each of its lines began in the text. */
function cutOut(text: string, comments: readonly Range[]): { text: string; lineStarts: number[] } {
  const neighbours: Range[] = [];
  for (const comment of comments) {
    const last = neighbours.at(-1);
    const gap = last && text.slice(last.to, comment.from);
    const isNext =
      last && gap !== undefined && (matchAt(ALONE_BEFORE, text, last.from) ? /^\s*$/ : /^[ \t]*$/).test(gap);
    neighbours.push(isNext ? { from: neighbours.pop()?.from ?? 0, to: comment.to } : comment);
  }
  const kept: string[] = [];
  const lineStarts: number[] = [];
  let from = 0;
  let startsLine = true;
  for (const cut of [
    ...neighbours.map((comment) => withItsSpace(text, comment)),
    { from: text.length, to: text.length },
  ]) {
    const piece = text.slice(from, Math.max(from, cut.from));
    if (startsLine && piece) lineStarts.push(from);
    for (const lineBreak of piece.matchAll(/\n(?!$)/g)) lineStarts.push(from + lineBreak.index + 1);
    if (piece) startsLine = piece.endsWith("\n");
    kept.push(piece);
    from = Math.max(from, cut.to);
  }
  return { text: kept.join(""), lineStarts };
}
