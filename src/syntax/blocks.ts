import type { TreeCursor } from "@lezer/common";
import { LIMITS, pastLimit } from "../base/limits";
import { count } from "../base/problems";
import { blockParser, FOOTNOTE_MARKER, nestedTooDeep } from "./block-parser";

interface Lines {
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

export function isContainer(block: Block): block is Container {
  return "children" in block;
}

/** Every block within, in reading order. */
export function walk(blocks: readonly Block[], visit: (block: Block) => void): void {
  for (const block of blocks) {
    visit(block);
    if (isContainer(block)) walk(block.children, visit);
  }
}

const LEAVES: Readonly<Record<string, Leaf["kind"]>> = {
  Paragraph: "paragraph",
  CalloutTitle: "callout-title",
  FencedCode: "fence",
  CodeBlock: "indented-code",
  Math: "math",
  HTMLBlock: "html",
  ProcessingInstructionBlock: "html",
  // What follows a comment on its line is ordinary text.
  CommentBlock: "paragraph",
  Table: "table",
  HorizontalRule: "rule",
  LinkReference: "link-definition",
};

const CONTAINERS: Readonly<Record<string, Container["kind"]>> = {
  Blockquote: "quote",
  ListItem: "item",
  Footnote: "footnote",
};

/** `masked` is what Lezer sees: the text, but for each `$$` that is never closed, and so opens no math. */
export function parseBlocks(text: string, masked = text): Container {
  const lines = text.split("\n");
  if (lines.length > LIMITS.noteLines)
    throw pastLimit(`It has more than ${count(LIMITS.noteLines, "line")}. Split it.`);
  const lineAt = lineFinder(lines);
  const unclosedMath: number[] = [];

  function childrenOf(cursor: TreeCursor, parent: Lines, columns: readonly number[], depth: number): Block[] {
    if (depth > LIMITS.nesting) throw nestedTooDeep();
    const blocks: Block[] = [];
    const add = (name: string, opensList: boolean): void => {
      const from = lineAt(cursor.from);
      const to = Math.min(parent.to, lineAt(Math.max(cursor.from, cursor.to - 1)) + 1);
      const own = parent.lines.slice(from - parent.from, to - parent.from);
      const kind = CONTAINERS[name];
      if (!kind) {
        if (name === "Math" && !own.slice(1).at(-1)?.includes("$$")) unclosedMath.push(cursor.from);
        const leaf = name.includes("Heading") ? "heading" : LEAVES[name];
        if (leaf) blocks.push(...asObsidianReads({ kind: leaf, from, to, lines: own }));
        return;
      }
      const starts = own.map((_, index) => columns[from - parent.from + index] ?? 0);
      const prefixes = prefixesOf(kind, own, starts);
      const inner = { from, to, lines: own.map((line, index) => line.slice(prefixes[index]?.length)) };
      const innerColumns = prefixes.map((prefix, index) => columnAfter(prefix, starts[index] ?? 0));
      const children = childrenOf(cursor, inner, innerColumns, depth + 1);
      blocks.push({ kind, from, to, lines: inner.lines, prefixes, opensList, children });
    };
    eachChild(cursor, (name) => {
      let position = 0;
      if (name.endsWith("List")) eachChild(cursor, (child) => child === "ListItem" && add(child, position++ === 0));
      else if (!name.endsWith("Mark")) add(name, false);
    });
    return blocks;
  }

  const children = childrenOf(blockParser.parse(masked).cursor(), { from: 0, to: lines.length, lines }, [], 0);
  if (unclosedMath.length > 0 && masked === text) {
    return parseBlocks(
      text,
      [-1, ...unclosedMath].map((at, index) => text.slice(at + 1, unclosedMath[index])).join("x"),
    );
  }
  return { kind: "note", from: 0, to: lines.length, lines, prefixes: [], opensList: false, children };
}

function eachChild(cursor: TreeCursor, visit: (name: string) => unknown): void {
  if (!cursor.firstChild()) return;
  do visit(cursor.name);
  while (cursor.nextSibling());
  cursor.parent();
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

/** Where Obsidian ends a block sooner than CommonMark does. */
function asObsidianReads(leaf: Leaf): Leaf[] {
  const { kind, from, to, lines } = leaf;
  if (kind === "paragraph") return [leaf];
  const split = (at: number, first: Leaf["kind"], second: Leaf["kind"]): Leaf[] => [
    { kind: first, from, to: from + at, lines: lines.slice(0, at) },
    { kind: second, from: from + at, to, lines: lines.slice(at) },
  ];
  if (kind === "heading" && lines.length > 2 && lines.at(-1)?.includes("---"))
    return split(lines.length - 1, "paragraph", "rule");
  const pipeless = kind === "table" ? lines.findIndex((line, row) => row > 1 && !line.includes("|")) : -1;
  if (pipeless > 0) return split(pipeless, "table", "paragraph");
  // Math with text after it is read for links and comments like any paragraph.
  const isWholeMath =
    kind === "math" && /^\s*\$\$(?:[^$]|\$(?!\$))*\$\$\s*$/.test(`${lines[0] ?? ""}\n${lines.slice(1).at(-1) ?? ""}`);
  return [kind === "math" && !isWholeMath ? { ...leaf, kind: "paragraph" } : leaf];
}

/** Tabs stop at every fourth column. */
export function columnAfter(text: string, start: number): number {
  let column = start;
  for (const character of text) column += character === "\t" ? 4 - (column % 4) : 1;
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

function prefixesOf(kind: Container["kind"], lines: readonly string[], starts: readonly number[]): string[] {
  if (kind === "quote") return lines.map((line) => /^[ \t]*>[ \t]?/.exec(line)?.[0] ?? "");
  const [first = ""] = lines;
  const [start = 0] = starts;
  const { marker, contentColumn } =
    kind === "item"
      ? itemMarker(first, start)
      : { marker: FOOTNOTE_MARKER.exec(first)?.[0] ?? "", contentColumn: start + 4 };
  return lines.map((line, index) => (index === 0 ? marker : indentOf(line, starts[index] ?? 0, contentColumn)));
}

function itemMarker(line: string, start: number): { marker: string; contentColumn: number } {
  const [, bullet = "", gap = ""] = /^([ \t]*(?:[-+*]|\d+[.)]))([ \t]*)/.exec(line) ?? [];
  const afterBullet = columnAfter(bullet, start);
  const afterGap = columnAfter(gap, afterBullet);
  // In an empty item, and in one that starts with indented code, only one space belongs to the marker.
  return afterGap - afterBullet > 4 || bullet.length + gap.length === line.length
    ? { marker: bullet + gap.slice(0, 1), contentColumn: afterBullet + 1 }
    : { marker: bullet + gap, contentColumn: afterGap };
}
