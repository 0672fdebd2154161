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
import { hasUnpairedMathMark } from "./math-rows";
import { withTables } from "./table";

/** Whatever could start a block other than a paragraph, or end one. */
const MARKED = /^[ \t]*(?:$|[<>]|[-=_*+][-=_*\s]*$|(?:[-*+]|\d{1,9}[.)]|#{1,6})(?:\s|$)|```|~~~|\$\$|\[[!^])/;
const COULD_BE_DEFINITION = /^[ \t]*\[(?!\[|[^\\\]]*\](?!:))/;
const HEADING = /^[ \t]*#{1,6} /;
const RULE = /^[ \t]*(?:---+|\*\*\*+)$/;
const FENCE = /^[ \t]*(`{3,}(?=[^`]*$)|~{3,})/;
const FENCE_CLOSER = /^[ \t]*(`+|~+)[ \t]*$/;
const QUOTE_MARKER = /^[ \t]*>(?: |$)/;
const ITEM_MARKER = /^[ \t]*(?:[-*+]|\d{1,9}[.)]) (?![-*\s]*$|\s)/;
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
 * Lezer does, several times as fast. It stops above the first thing that it is unsure of, and gives that line.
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
  if (columnOfText(area, line) >= area.margin + 4) return undefined;
  /** The block right above, if this line could go on with its last paragraph. */
  const open = above?.to === line && (above.kind === "paragraph" || isContainer(above)) ? above : undefined;
  if (!MARKED.test(text)) return open || COULD_BE_DEFINITION.test(text) ? undefined : paragraphAt(area, line);
  if (HEADING.test(text)) return { kind: "heading", from: line, to: line + 1, lines: [text] };
  const marker = ITEM_MARKER.exec(text)?.[0];
  if (marker) {
    const aboveMarker = above?.kind === "item" ? above.prefixes[0] : undefined;
    const opensList = aboveMarker?.at(-2) !== marker.at(-2);
    // Of all numbers, only 1 starts a list in the middle of a paragraph.
    return open && opensList && !/^\s*(\D|1\D) $/.test(marker) ? undefined : itemAt(area, line, marker, opensList);
  }
  if (QUOTE_MARKER.test(text)) return open?.kind === "quote" ? undefined : quoteAt(area, line);
  const fence = FENCE.exec(text)?.[1];
  if (fence) return fenceAt(area, line, fence);
  if (open) return undefined;
  if (RULE.test(text)) return { kind: "rule", from: line, to: line + 1, lines: [text] };
  const isTitle = area.kind === "quote" && CALLOUT_MARKER.test(text);
  return isTitle ? { kind: "callout-title", from: line, to: line + 1, lines: [text] } : undefined;
}

function paragraphAt(area: Area, from: number): Block | undefined {
  let to = from + 1;
  while (textAt(area, to) !== "" && !MARKED.test(textAt(area, to))) to++;
  const lines = linesIn(area, from, to);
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
    const prefix = QUOTE_MARKER.exec(textAt(area, line))?.[0];
    if (!prefix) break;
    prefixes.push(prefix);
  }
  return container("quote", area, from, prefixes, column + 2, false);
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
): Block | undefined {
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
