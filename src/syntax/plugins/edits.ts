import { type Block, isContainer, type Leaf, walk } from "../blocks";
import { type Comment, type PublicText, withoutComments } from "../comments/comments";
import { cellsOf } from "../table";

export interface Line {
  readonly text: string;
  /** The line that it comes from, from 0, in the text that is being edited. */
  readonly origin: number;
}

/** Replaces whole lines. `to` is exclusive. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly Line[];
  /** The comments that the edit has cut, with lines counted like `origin`. */
  readonly comments?: readonly Comment[];
}

/** Rewrites one plugin's syntax as plain Obsidian Markdown. The edits are in order, and do not overlap. */
export type Rewrite = (text: PublicText) => Edit[];

/** The text after the edits, parsed again. Its lines and comments still lead to what the author typed. */
export function applyEdits(before: PublicText, edits: readonly Edit[]): PublicText {
  if (edits.length === 0) return before;
  const lines: Line[] = [];
  let next = 0;
  const keepUpTo = (end: number): void => {
    for (; next < end; next++) lines.push({ text: before.root.lines[next] ?? "", origin: next });
  };
  for (const edit of edits) {
    keepUpTo(edit.from);
    const [first] = edit.lines;
    const repeatsGap = first?.text === "" && lines.at(-1)?.text === "";
    for (const line of edit.lines.slice(Number(repeatsGap))) lines.push(line);
    next = edit.to;
  }
  keepUpTo(before.root.to);

  const after = withoutComments(lines.map(({ text }) => text).join("\n"));
  const typedLineOf = (edited: number): number => before.typedLine(lines[edited]?.origin ?? before.root.to - 1);
  const comments = [
    // The new parse finds the marks that are still there.
    ...before.comments.filter(({ kind }) => kind !== "kept"),
    ...edits.flatMap((edit) => edit.comments ?? []).map((cut) => ({ ...cut, line: before.typedLine(cut.line) })),
    ...after.comments.map((comment) => ({ ...comment, line: typedLineOf(comment.line) })),
  ];
  return {
    ...after,
    typedLine: (line) => typedLineOf(after.typedLine(line)),
    comments: comments.sort((a, b) => a.line - b.line),
  };
}

export function leavesOf({ root }: PublicText, ...kinds: readonly Leaf["kind"][]): Leaf[] {
  const leaves: Leaf[] = [];
  walk(root.children, (block) => {
    if (!isContainer(block) && kinds.includes(block.kind)) leaves.push(block);
  });
  return leaves;
}

/** The marks and indents of the quotes and lists around a line of a block. */
function prefixOf({ root }: PublicText, { from, lines }: Block, index: number): string {
  const whole = root.lines[from + index] ?? "";
  return whole.slice(0, Math.max(0, whole.length - (lines[index]?.length ?? 0)));
}

/** Puts other blocks in a block's place, inside the same quotes and lists and apart from its neighbours. */
export function replaceBlock(text: PublicText, block: Block, content: readonly Line[]): Edit {
  const { from, to } = block;
  const opening = prefixOf(text, block, 0);
  const indent = opening.replace(/\[\^.*\]:[ \t]*/, "    ").replace(/[^\s>]/g, " ");
  const isBlank = (line: number): boolean => /^[\s>]*$/.test(text.root.lines[line] ?? "");
  const gap = (origin: number): Line => ({ text: "", origin });
  const first = content.findIndex((line) => line.text.trim() !== "");
  const lines = [
    ...(opening === indent && !isBlank(from - 1) ? [gap(from)] : []),
    ...(first < 0 ? [gap(from)] : content.slice(first, content.findLastIndex((line) => line.text.trim() !== "") + 1)),
    ...(isBlank(to) ? [] : [gap(to - 1)]),
  ];
  const placed = lines.map(({ text: own, origin }, index) => {
    const prefix = index === 0 ? opening : indent;
    return { text: own === "" ? prefix.trimEnd() : prefix.replace(/>$/, "> ") + own, origin };
  });
  return { from, to, lines: placed };
}

/** Rewrites each paragraph, heading and cell that holds `hint`. `rewrite` must keep the number of lines. */
export function rewriteProse(
  text: PublicText,
  hint: string,
  rewrite: (prose: string, isCell: boolean) => string,
): Edit[] {
  return leavesOf(text, "paragraph", "heading", "callout-title", "table").flatMap((leaf) => {
    const { kind, from, to, lines: typed } = leaf;
    if (!typed.some((line) => line.includes(hint))) return [];
    const rewriteRow = (row: string): string =>
      cellsOf(row)
        .map((cell) => rewrite(cell, true))
        .join("|");
    const rewritten = kind === "table" ? typed.map(rewriteRow) : rewrite(typed.join("\n"), false).split("\n");
    if (rewritten.every((line, index) => line === typed[index])) return [];
    const lines = rewritten.map((line, index) => ({ text: prefixOf(text, leaf, index) + line, origin: from + index }));
    return [{ from, to, lines }];
  });
}

export interface Fence {
  /** In lower case. */
  readonly language: string;
  readonly marks: string;
  readonly isClosed: boolean;
  /** What stands between its marks, without the fence's own indent. */
  readonly content: readonly string[];
}

export function readFence({ lines }: Leaf): Fence {
  const [, indent = "", marks = "", language = ""] = /^(\s*)(`+|~+)\s*(\S*)/.exec(lines[0] ?? "") ?? [];
  const isClosed = lines.length > 1 && (/^\s*(`+|~+)\s*$/.exec(lines.at(-1) ?? "")?.[1] ?? "").startsWith(marks);
  const content = lines.slice(1, isClosed ? -1 : undefined);
  const outdented = content.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()));
  return { language: language.toLowerCase(), marks, isClosed, content: outdented };
}
