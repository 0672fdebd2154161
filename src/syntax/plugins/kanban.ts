import { type Edit, replaceBlock, type Rewrite, rewriteProse } from "./edits";

/** A board's archive follows a rule of `***`, under a heading in the app's language. It counts as a comment. */
export const dropArchive: Rewrite = ({ root: { children, lines, to } }) => {
  const rule = children.find(
    ({ kind, lines: [first] }, index) =>
      kind === "rule" && first?.trim() === "***" && children[index + 1]?.kind === "heading",
  );
  if (!rule) return [];
  const { from } = rule;
  return [{ from, to, lines: [], comments: [{ kind: "closed", line: from, text: lines.slice(from).join("\n") }] }];
};

/** A lane that completes its cards says `**Complete**`, in the app's language, below its heading. */
export const dropLaneMarks: Rewrite = (text) =>
  text.root.children.flatMap((block, index, blocks): Edit[] => {
    const isMark = block.kind === "paragraph" && /^\*\*[^*\n]+\*\*\s*$/.test(block.lines.join("\n"));
    return isMark && blocks[index - 1]?.kind === "heading" ? [replaceBlock(text, block, [])] : [];
  });

/** A card's date is `@{2024-03-01}` or `@[[2024-03-01]]`, and its time is `@@{10:00}`. */
export const dropDateMarks: Rewrite = (text) =>
  rewriteProse(text, "@", (prose) => prose.replace(/(?<!\S)@(?:@?\{([^{}\n]*)\}|(?=\[\[))/g, "$1"));
