import { type Container, isContainer, lineFinder, walk } from "../blocks";
import { scanInline } from "../inline";
import { type Range, type Span, walkSpans } from "../spans";
import { cellsOf } from "../table";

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
  let offset = 0;
  const lineEnds = root.lines.map((line) => (offset += line.length + 1) - 1);
  const literals: Literal[] = [];
  walk(root.children, (block) => {
    const { kind, lines } = block;
    if (isContainer(block) || kind === "html") return;
    const isCodeOrMath = kind === "fence" || kind === "indented-code" || kind === "math";
    if (!isCodeOrMath && !lines.some(matters)) return;
    const lineAt = lineFinder(lines);
    let length = 0;
    const ownEnds = lines.map((line) => (length += line.length + 1) - 1);
    const inText = (at: number): number => (lineEnds[block.from + lineAt(at)] ?? 0) - (ownEnds[lineAt(at)] ?? 0) + at;
    if (isCodeOrMath) {
      // The Admonition plugin shows an `ad-note` fence as a callout.
      const isRendered = kind === "math" || /^\s*[`~]+ad-/.test(lines[0] ?? "");
      const isDiagram = kind === "fence" && /^\s*[`~]+\s*\{?mermaid\b/i.test(lines[0] ?? "");
      literals.push({ from: inText(0), to: inText(length - 1), isInline: false, isRendered, isDiagram });
      return;
    }
    let start = 0;
    for (const text of kind === "table" ? lines.flatMap(cellsOf) : [lines.join("\n")]) {
      walkSpans(scanInline(text).spans, (span) => {
        const [from, to] = [start + span.from, start + span.to];
        if (isLiteral(span, text))
          literals.push({ from: inText(from), to: inText(to), isInline: true, isRendered: span.kind === "math" });
      });
      start += text.length + 1;
    }
  });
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
