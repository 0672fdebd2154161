import { type Container, isBlank, type Leaf } from "../blocks";
import { scanInline } from "../inline";
import { isCodeOrMath, leafTexts } from "../leaf-texts";
import { type Range, type Span, walkSpans } from "../spans";

/** Code, math or an escaped `<`, where a comment's marks are ordinary characters. */
export interface Literal extends Range {
  readonly isInline: boolean;
  /** Obsidian does not show its source, so the author may believe that a comment in it is hidden. */
  readonly isRendered: boolean;
  /** A Mermaid fence, which has comments of its own. */
  readonly isDiagram?: boolean;
}

export const countMarks = (text: string): number => text.split("%%").length - 1;

export function holdsHtmlComment(text: string): boolean {
  const opener = text.indexOf("<!--");
  return opener >= 0 && text.includes("-->", opener + 2);
}

export const hasCommentMark = (text: string): boolean => text.includes("%%") || text.includes("<!--");

function isLiteral({ kind, from, to }: Span, text: string): boolean {
  if (kind === "escape") return text[from + 1] === "<";
  if (kind !== "math") return kind === "code";
  // In `$5 %%paid 3$%%` and `US$5 %%dear%% or 6$` the dollars are prices and the comment is real.
  const math = text.slice(from, to);
  if (!hasCommentMark(math)) return true;
  const isPaired = countMarks(math) % 2 === 0 && math.includes("<!--") === holdsHtmlComment(math);
  return isPaired && !/^(\p{L}\$|.?\$\d)/u.test(text.slice(Math.max(0, from - 1), from + 2));
}

/** In order, as offsets in the whole text. Spans are found only in blocks that have a line for which `matters` is true. */
export function literalsIn(root: Container, matters: (line: string) => boolean): Literal[] {
  const mayHoldAny = (leaf: Leaf): boolean => isCodeOrMath(leaf) || (leaf.kind !== "html" && leaf.lines.some(matters));
  const literals: Literal[] = [];
  for (const { leaf, text, inNote } of leafTexts(root, mayHoldAny)) {
    // Math that runs past a blank line may be prose between two dollar marks that were paired wrongly.
    if (leaf.kind === "math" && leaf.lines.some(isBlank)) continue;
    if (isCodeOrMath(leaf)) {
      // The Admonition plugin shows an `ad-note` fence as a callout.
      const isRendered = leaf.kind === "math" || /^\s*[`~]+ad-/.test(leaf.lines[0] ?? "");
      const isDiagram = leaf.kind === "fence" && /^\s*[`~]+\s*\{?mermaid\b/i.test(leaf.lines[0] ?? "");
      literals.push({ from: inNote(0), to: inNote(text.length), isInline: false, isRendered, isDiagram });
      continue;
    }
    walkSpans(scanInline(text).spans, (span) => {
      if (isLiteral(span, text))
        literals.push({
          from: inNote(span.from),
          to: inNote(span.to),
          isInline: true,
          isRendered: span.kind === "math",
        });
    });
  }
  return literals;
}

/** Gives the literal that holds an offset. Offsets must come in order. */
export function literalFinder(literals: readonly Literal[]): (offset: number) => Literal | undefined {
  let position = 0;
  return (offset) => {
    while ((literals[position]?.to ?? Infinity) <= offset) position++;
    return (literals[position]?.from ?? Infinity) <= offset ? literals[position] : undefined;
  };
}

/** Whether a property's text has a pair of comment marks, which hide nothing there. */
export function holdsCommentMarks(text: string): boolean {
  return hasCommentMark(text) && (countMarks(text) > 1 || holdsHtmlComment(text));
}
