import {
  type Block,
  CALLOUT_MARKER,
  columnAfter,
  type Container,
  indentLength,
  indentOf,
  isBlank,
  isContainer,
  type Lines,
} from "./blocks";
import { endOfMatch } from "./destination";
import { hasUnpairedMathMark } from "./math-rows";
import { withTables } from "./table";

/** A tag with more after it on its line, which opens no HTML block. */
const INLINE_TAG = String.raw`(?:span|font|a|b|i|u|em|strong|kbd|mark)(?: [a-z-]+="[^"]*")*> *\S`;
/** Whatever could start a block other than a paragraph, or end one. */
const MARKED = new RegExp(
  String.raw`^[ \t]*(?:$|>|<(?!${INLINE_TAG})|[-=_*+][-=_*\s]*$|(?:[-*+]|\d{1,9}[.)]|#{1,6})(?:\s|$)|\x60{3}|~~~|\$\$|\[[!^])`,
);
const COULD_BE_DEFINITION = /^[ \t]*\[(?!\[|[^\\\]]*\](?!:))/;
const HEADING = /^[ \t]*#{1,6} /;
const RULE = /^[ \t]*(?:---+|\*\*\*+)$/;
const FENCE = /^[ \t]*(`{3,}(?=[^`]*$)|~{3,})/;
const FENCE_CLOSER = /^[ \t]*(`+|~+)[ \t]*$/;
const QUOTE_MARKER = /^[ \t]*>(?: |$)/y;
const ITEM_MARKER = /^[ \t]*(?:[-*+]|\d{1,9}[.)]) {1,4}(?![-*\s]*$|\s)/y;
const ONLY_BLOCK_ID = /^\^[A-Za-z\d-]+$/;
const DEEPEST = 8;

/** The lines of the note, a quote or a list's item. */
interface Area extends Lines {
  readonly kind: Container["kind"];
  readonly noteLines: readonly string[];
  /** The column in the note that its indents count from. */
  readonly margin: number;
  readonly depth: number;
}

/**
 * Most of a note is paragraphs, headings, fences, and tidy lists and quotes. This gives the same blocks for those as
 * Lezer does, several times as fast. It stops above the first block that it cannot be sure of, and gives that line's number.
 */
export function readPlainBlocks(lines: readonly string[], from: number, blocks: Block[]): number {
  return readArea(
    { kind: "note", from: 0, to: lines.length, lines, noteLines: lines, margin: 0, depth: 0 },
    from,
    blocks,
  );
}

function readArea(area: Area, start: number, blocks: Block[]): number {
  /** How many of `blocks` no later line can change. Lezer takes over at `resumeAt`, the line after them. */
  let settledCount = blocks.length;
  let resumeAt = start;
  let above: Block | undefined;
  for (let line = start; line < area.to;) {
    if (isBlank(textAt(area, line))) {
      line++;
      continue;
    }
    if (above?.kind === "heading" || (above?.kind !== "item" && above?.to !== line)) {
      settledCount = blocks.length;
      resumeAt = line;
    }
    above = blockAt(area, line, above);
    if (!above) {
      blocks.length = settledCount;
      return resumeAt;
    }
    if (above.kind === "paragraph" && above.lines.length > 1) for (const piece of withTables(above)) blocks.push(piece);
    else blocks.push(above);
    line = above.to;
  }
  return area.to;
}

function blockAt(area: Area, line: number, above: Block | undefined): Block | undefined {
  const text = textAt(area, line);
  /** The block right above, if this line could go on with its last paragraph. */
  const open = above?.to === line && (above.kind === "paragraph" || isContainer(above)) ? above : undefined;
  if (startsWithLetter(text)) return open ? undefined : paragraphAt(area, line);
  if (columnOfText(area, line) >= area.margin + 4) return undefined;
  const marker = startOf(text, ITEM_MARKER);
  if (marker) {
    const aboveMarker = above?.kind === "item" ? above.prefixes[0] : undefined;
    const opensList = aboveMarker === undefined || signOf(aboveMarker) !== signOf(marker);
    // Of all numbers, only 1 starts a list in the middle of a paragraph.
    return open && opensList && !/^\s*([-*+]|1[.)]) /.test(marker) ? undefined : itemAt(area, line, marker, opensList);
  }
  if (HEADING.test(text)) return { kind: "heading", from: line, to: line + 1, lines: [text] };
  if (startOf(text, QUOTE_MARKER)) return open?.kind === "quote" ? undefined : quoteAt(area, line);
  const fence = FENCE.exec(text)?.[1];
  if (fence) return fenceAt(area, line, fence);
  if (open) return undefined;
  if (!MARKED.test(text)) return COULD_BE_DEFINITION.test(text) ? undefined : paragraphAt(area, line);
  if (RULE.test(text)) return { kind: "rule", from: line, to: line + 1, lines: [text] };
  const isTitle = area.kind === "quote" && CALLOUT_MARKER.test(text);
  return isTitle ? { kind: "callout-title", from: line, to: line + 1, lines: [text] } : undefined;
}

const startOf = (text: string, pattern: RegExp): string => text.slice(0, endOfMatch(pattern, text, 0));

/** The bullet, or the sign after the number. */
function signOf(marker: string): string | undefined {
  let at = marker.length - 1;
  while (marker[at] === " " || marker[at] === "\t") at--;
  return marker[at];
}

function startsWithLetter(text: string): boolean {
  const lowered = text.charCodeAt(0) | 0x20;
  return lowered >= 0x61 && lowered <= 0x7a;
}

function paragraphAt(area: Area, from: number): Block | undefined {
  let to = from + 1;
  while (textAt(area, to) !== "" && !MARKED.test(textAt(area, to))) to++;
  const lines = to === from + 1 ? [textAt(area, from)] : linesIn(area, from, to);
  // The next line may be a row of a formula that opens here.
  return area.noteLines[to] && lines.some(hasUnpairedMathMark) ? undefined : { kind: "paragraph", from, to, lines };
}

function fenceAt(area: Area, from: number, fence: string): Block | undefined {
  for (let line = from + 1; line < area.to; line++) {
    const closer = FENCE_CLOSER.exec(textAt(area, line))?.[1];
    if (closer?.startsWith(fence) && columnOfText(area, line) < area.margin + 4)
      return { kind: "fence", from, to: line + 1, lines: linesIn(area, from, line + 1) };
  }
  return undefined;
}

function quoteAt(area: Area, from: number): Block | undefined {
  const column = columnOfText(area, from);
  const prefixes: string[] = [];
  for (let line = from; columnOfText(area, line) === column; line++) {
    const prefix = startOf(textAt(area, line), QUOTE_MARKER);
    if (!prefix) break;
    prefixes.push(prefix);
  }
  // Obsidian writes a quote's id right below it, where it goes on with the quote's last paragraph.
  const hasId = area.kind === "note" && ONLY_BLOCK_ID.test(textAt(area, from + prefixes.length));
  if (hasId) prefixes.push("");
  const quote = container("quote", area, from, prefixes, column + 2, false);
  const last = quote?.children.at(-1);
  return !hasId || (last?.kind === "paragraph" && last.lines.length > 1) ? quote : undefined;
}

function itemAt(area: Area, from: number, marker: string, opensList: boolean): Block | undefined {
  const margin = columnAt(area, from, marker.length);
  let to = from + 1;
  for (let line = to; line < area.to; line++) {
    if (isBlank(textAt(area, line))) continue;
    if (columnOfText(area, line) < margin) break;
    to = line + 1;
  }
  const prefixes = [marker];
  const text = textAt(area, from).slice(marker.length);
  if (to === from + 1 && startsWithLetter(text) && !hasUnpairedMathMark(text)) {
    const lines = [text];
    return { kind: "item", from, to, lines, prefixes, opensList, children: [{ kind: "paragraph", from, to, lines }] };
  }
  for (let line = from + 1; line < to; line++)
    prefixes.push(indentOf(textAt(area, line), columnAt(area, line, 0), margin));
  return container("item", area, from, prefixes, margin, opensList);
}

function container(
  kind: Container["kind"],
  outer: Area,
  from: number,
  prefixes: readonly string[],
  margin: number,
  opensList: boolean,
): Container | undefined {
  if (outer.depth === DEEPEST) return undefined;
  const to = from + prefixes.length;
  const lines = prefixes.map((prefix, index) => textAt(outer, from + index).slice(prefix.length));
  const children: Block[] = [];
  const inner = { kind, from, to, lines, noteLines: outer.noteLines, margin, depth: outer.depth + 1 };
  return readArea(inner, from, children) < to ? undefined : { kind, from, to, lines, prefixes, opensList, children };
}

const textAt = ({ from, to, lines }: Area, line: number): string => (line < to ? (lines[line - from] ?? "") : "");

const linesIn = (area: Area, from: number, to: number): string[] => area.lines.slice(from - area.from, to - area.from);

/** The column in the note of an offset in one of the area's lines. */
function columnAt(area: Area, line: number, offset: number): number {
  const whole = line < area.to ? (area.noteLines[line] ?? "") : "";
  return columnAfter(whole, 0, whole.length - textAt(area, line).length + offset);
}

const columnOfText = (area: Area, line: number): number => columnAt(area, line, indentLength(textAt(area, line)));
