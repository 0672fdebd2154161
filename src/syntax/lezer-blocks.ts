import type { TreeCursor } from "@lezer/common";
import { LIMITS } from "../base/limits";
import {
  type Block,
  columnAfter,
  type Container,
  FOOTNOTE_MARKER,
  indentOf,
  isBlank,
  type Leaf,
  lineFinder,
  type Lines,
  part,
} from "./blocks";
import { blockParser, nestedTooDeep } from "./lezer-parser";
import { withMathRowsMasked } from "./math-rows";
import { withTables } from "./table";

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
  HorizontalRule: "rule",
  LinkReference: "link-definition",
};

const CONTAINERS: Readonly<Record<string, Container["kind"]>> = {
  Blockquote: "quote",
  ListItem: "item",
  Footnote: "footnote",
};

const ONLY_MATH = /^\s*\$\$(?:[^$]|\$(?!\$))*\$\$\s*$/;

/** Reads any Markdown. `masked` is what Lezer sees in place of the lines, on a second try. */
export function blocksIn(whole: Lines, outerDepth = 0, masked?: string): Block[] {
  const text = masked ?? withMathRowsMasked(whole.lines);
  const lineAt = lineFinder(whole.lines);
  const unclosedMath: number[] = [];

  function childrenOf(cursor: TreeCursor, parent: Lines, columns: readonly number[], depth: number): Block[] {
    if (depth > LIMITS.nesting) throw nestedTooDeep();
    const blocks: Block[] = [];
    const add = (name: string, opensList: boolean): void => {
      const from = whole.from + lineAt(cursor.from);
      const to = Math.min(parent.to, whole.from + lineAt(Math.max(cursor.from, cursor.to - 1)) + 1);
      const own = parent.lines.slice(from - parent.from, to - parent.from);
      const kind = CONTAINERS[name];
      if (!kind) {
        if (name === "Math" && !own.slice(1).some((line) => line.includes("$$"))) unclosedMath.push(cursor.from);
        // Lezer takes white space after a `>` or a bullet for code.
        if (name === "CodeBlock" && own.every(isBlank)) return;
        const leaf = name.includes("Heading") ? "heading" : LEAVES[name];
        const block = { kind: leaf ?? "paragraph", from, to, lines: own };
        for (const piece of own.length === 1 ? [block] : splitAsInObsidian(block, depth)) blocks.push(piece);
        return;
      }
      const starts = own.map((_, index) => columns[from - parent.from + index] ?? 0);
      const prefixes = prefixesOf(kind, own, starts);
      const inner = { from, to, lines: own.map((line, index) => line.slice(prefixes[index]?.length)) };
      const innerColumns = prefixes.map((prefix, index) => columnAfter(prefix, starts[index] ?? 0));
      const children = childrenOf(cursor, inner, innerColumns, depth + 1);
      // In a quote, Lezer counts the blank lines below an item as the item's, which would join it to what follows.
      const length = (kind === "quote" ? to : (children.at(-1)?.to ?? from + 1)) - from;
      const lines = inner.lines.slice(0, length);
      blocks.push({ kind, from, to: from + length, lines, prefixes: prefixes.slice(0, length), opensList, children });
    };
    eachChild(cursor, (name) => {
      let position = 0;
      if (name.endsWith("List")) eachChild(cursor, (child) => child === "ListItem" && add(child, position++ === 0));
      else if (!name.endsWith("Mark")) add(name, false);
    });
    return blocks;
  }

  const blocks = childrenOf(blockParser.parse(text).cursor(), whole, [], outerDepth);
  if (unclosedMath.length === 0 || masked !== undefined) return blocks;
  // A `$$` that is never closed opens no math, so Lezer is shown the text again without it.
  const withoutMath = [-1, ...unclosedMath].map((at, index) => text.slice(at + 1, unclosedMath[index])).join("x");
  return blocksIn(whole, outerDepth, withoutMath);
}

function eachChild(cursor: TreeCursor, visit: (name: string) => unknown): void {
  if (!cursor.firstChild()) return;
  do visit(cursor.name);
  while (cursor.nextSibling());
  cursor.parent();
}

/** Ends a block of several lines where Obsidian does. */
function splitAsInObsidian(leaf: Leaf, depth: number): Block[] {
  const { kind, lines } = leaf;
  const last = lines.length - 1;
  switch (kind) {
    case "paragraph":
      return withTables(leaf);
    case "heading":
      if (!lines[last]?.includes("---") || (last < 2 && !ONLY_MATH.test(lines[0] ?? ""))) return [leaf];
      return [...part(leaf, "paragraph", 0, last).flatMap(withTables), ...part(leaf, "rule", last, last + 1)];
    case "html": {
      // In a quote, Lezer takes a blank line for one with text.
      const blank = /^\s*<(pre|script|style|textarea|[!?])/i.test(lines[0] ?? "")
        ? -1
        : lines.findIndex((line) => !line.trim());
      if (blank < 0) return [leaf];
      return [
        ...part(leaf, kind, 0, blank),
        ...part(leaf, kind, blank, last + 1).flatMap((rest) => blocksIn(rest, depth + 1)),
      ];
    }
    case "math":
      // Math with text after it is read for links and comments like any paragraph.
      return ONLY_MATH.test(lines.filter((line) => line.includes("$$")).join("\n"))
        ? [leaf]
        : part(leaf, "paragraph", 0, last + 1);
    default:
      return [leaf];
  }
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
