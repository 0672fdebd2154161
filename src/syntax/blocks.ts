export interface Lines {
  /** Line numbers in the parsed text, from 0; `to` is exclusive. */
  readonly from: number;
  readonly to: number;
  /** Without the marks and indents of the containers around it. */
  readonly lines: readonly string[];
}

export interface Leaf extends Lines {
  readonly kind:
    | "paragraph"
    | "heading"
    | "callout-title"
    | "fence"
    | "indented-code"
    | "math"
    | "html"
    | "table"
    | "rule"
    | "link-definition";
}

/** A list is not a block of its own: its items stand side by side. */
export interface Container extends Lines {
  readonly kind: "note" | "quote" | "item" | "footnote";
  /** What the author typed before each of `lines` to keep it in this container. */
  readonly prefixes: readonly string[];
  readonly children: readonly Block[];
  readonly opensList: boolean;
}

export type Block = Leaf | Container;

export const CALLOUT_MARKER = /^\s*\[!([^\]|]+)(?:\|[^\]]*)?\]([+-]?)(?:\s+|$)/;
export const FOOTNOTE_MARKER = /^[ \t]*\[\^([^\]\s]+)\]:[ \t]*/;

export function isContainer(block: Block): block is Container {
  return "children" in block;
}

/** Makes a leaf of some of a leaf's lines. The list is empty if the range is. */
export function part(leaf: Leaf, kind: Leaf["kind"], start: number, end: number): Leaf[] {
  return start < end
    ? [{ kind, from: leaf.from + start, to: leaf.from + end, lines: leaf.lines.slice(start, end) }]
    : [];
}

/** Visits these blocks and all within them, in reading order. */
export function walk(blocks: readonly Block[], visit: (block: Block) => void): void {
  for (const block of blocks) {
    visit(block);
    if (isContainer(block)) walk(block.children, visit);
  }
}

/** Gives the line that holds an offset. */
export function lineFinder(lines: readonly string[]): (offset: number) => number {
  let line = 0;
  let start = 0;
  const lengthOf = (index: number): number => (lines[index]?.length ?? 0) + 1;
  // Callers move through the text in order, so the answer is always near the last one.
  return (offset) => {
    while (offset < start) start -= lengthOf(--line);
    while (line < lines.length - 1 && offset >= start + lengthOf(line)) start += lengthOf(line++);
    return line;
  };
}

export function indentLength(text: string): number {
  let length = 0;
  while (length < text.length && (text[length] === " " || text[length] === "\t")) length++;
  return length;
}

export const isBlank = (text: string): boolean => indentLength(text) === text.length;

/** Tabs stop at every fourth column. */
export function columnAfter(text: string, start: number, length = text.length): number {
  let column = start;
  for (let at = 0; at < length; at++) column += text[at] === "\t" ? 4 - (column % 4) : 1;
  return column;
}

/** The white space that takes a line from its `start` column to the `goal`, or as near as it gets. */
export function indentOf(line: string, start: number, goal: number): string {
  let end = 0;
  for (let column = start; column < goal && (line[end] === " " || line[end] === "\t"); end++) {
    column += line[end] === "\t" ? 4 - (column % 4) : 1;
  }
  return line.slice(0, end);
}
