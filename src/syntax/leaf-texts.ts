import { type Container, isContainer, type Leaf, lineFinder, walk } from "./blocks";
import { cellsOf } from "./table";

/** The text of a block that holds no other, or of one cell of a table. */
export interface LeafText {
  readonly leaf: Leaf;
  readonly text: string;
  /** Turns an offset in `text` into one in the whole note. */
  readonly inNote: (offset: number) => number;
}

/** In reading order, for the blocks that `matters` is true of. */
export function leafTexts(root: Container, matters: (leaf: Leaf) => boolean): LeafText[] {
  const endsOf = (lines: readonly string[], end = 0): number[] => lines.map((line) => (end += line.length + 1) - 1);
  const lineEnds = endsOf(root.lines);
  const texts: LeafText[] = [];
  walk(root.children, (leaf) => {
    if (isContainer(leaf) || !matters(leaf)) return;
    const [lineAt, ownEnds] = [lineFinder(leaf.lines), endsOf(leaf.lines)];
    const inNote = (at: number): number => (lineEnds[leaf.from + lineAt(at)] ?? 0) - (ownEnds[lineAt(at)] ?? 0) + at;
    let next = 0;
    for (const text of leaf.kind === "table" ? leaf.lines.flatMap(cellsOf) : [leaf.lines.join("\n")]) {
      const start = next;
      texts.push({ leaf, text, inNote: (at) => inNote(start + at) });
      next += text.length + 1;
    }
  });
  return texts;
}

export const isCodeOrMath = ({ kind }: Leaf): boolean =>
  kind === "fence" || kind === "indented-code" || kind === "math";
