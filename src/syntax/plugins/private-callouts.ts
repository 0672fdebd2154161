import { type Block, CALLOUT_MARKER, type Container, isContainer } from "../blocks";
import type { PublicText } from "../comments/comments";
import { type Edit, replaceBlock, type Rewrite } from "./edits";

/** A callout's type as Obsidian compares it. */
export const calloutType = (typed: string): string => typed.trim().toLowerCase().replace(/\s+/g, "-");

/** Cuts out each callout of these types, at any depth, as if it were a comment. */
export function cutCallouts(types: readonly string[]): Rewrite {
  const privateTypes = new Set(types.map(calloutType));
  const isPrivateTitle = (line: string): boolean => privateTypes.has(calloutType(CALLOUT_MARKER.exec(line)?.[1] ?? ""));

  /** A title further down opens no callout in Obsidian, but its author meant it to. */
  function firstPrivateLine({ children }: Container): number | undefined {
    for (const { kind, from, lines } of children) {
      const position = ["callout-title", "paragraph", "heading", "table"].includes(kind)
        ? lines.findIndex(isPrivateTitle)
        : -1;
      if (position >= 0) return from + position;
    }
    return undefined;
  }

  function cutsIn(siblings: readonly Block[], text: PublicText): Edit[] {
    return siblings.flatMap((block, position) => {
      if (!isContainer(block)) return [];
      const from = block.kind === "quote" ? firstPrivateLine(block) : undefined;
      const inner = cutsIn(block.children, text).filter(({ to }) => to <= (from ?? Infinity));
      if (from === undefined) return inner;
      const to = endOfLinesBelow(siblings, position);
      const comments = [{ kind: "callout" as const, line: from, text: text.root.lines.slice(from, to).join("\n") }];
      const isWhole = block.lines.slice(0, from - block.from).every((line) => line.trim() === "");
      if (!isWhole) return [...inner, { from, to, lines: [], comments }];
      const typed = block.lines.map((line, index) => (block.prefixes[index] ?? "") + line);
      return [{ ...replaceBlock(text, { ...block, to, lines: typed }, []), comments }];
    });
  }
  return (text) => cutsIn(text.root.children, text);
}

/** Text directly below a quote is in it for Obsidian, even without its `>`. */
function endOfLinesBelow(siblings: readonly Block[], position: number): number {
  let end = siblings[position]?.to ?? 0;
  for (let at = position + 1; ; at++) {
    const next = siblings[at];
    if (next?.from !== end || (next.kind !== "paragraph" && next.kind !== "table")) return end;
    end = next.to;
  }
}
