import { type Container, isContainer, lineFinder, walk } from "../blocks";
import { scanInline } from "../inline";
import { type Range, type Span, walkSpans } from "../spans";
import { cellsOf } from "../table";

/** Code or math, where a comment's marks are ordinary characters. */
export interface Literal extends Range {
  readonly isInline: boolean;
  /** Obsidian does not show its source, so the author may believe that a comment in it is hidden. */
  readonly isRendered: boolean;
}

export const countMarks = (text: string): number => text.split("%%").length - 1;

function isLiteral({ kind, from, to }: Span, text: string): boolean {
  if (kind !== "math") return kind === "code";
  // In `$5 %%paid 3$%%` and `US$5 %%dear%% or 6$` the dollars are prices and the comment is real.
  const marks = countMarks(text.slice(from, to));
  return marks === 0 || (marks % 2 === 0 && !/^(\p{L}\$|.?\$\d)/u.test(text.slice(Math.max(0, from - 1), from + 2)));
}

/** In order, as offsets in the whole text. */
export function literalsIn(root: Container): Literal[] {
  let offset = 0;
  const lineEnds = root.lines.map((line) => (offset += line.length + 1) - 1);
  const literals: Literal[] = [];
  walk(root.children, (block) => {
    const { kind, lines } = block;
    if (isContainer(block) || kind === "html") return;
    const isCodeOrMath = kind === "fence" || kind === "indented-code" || kind === "math";
    if (!isCodeOrMath && !lines.some((line) => line.includes("%%") || line.includes("<!--"))) return;
    const lineAt = lineFinder(lines);
    let length = 0;
    const ownEnds = lines.map((line) => (length += line.length + 1) - 1);
    const inText = (at: number): number => (lineEnds[block.from + lineAt(at)] ?? 0) - (ownEnds[lineAt(at)] ?? 0) + at;
    if (isCodeOrMath) {
      // The Admonition plugin shows an `ad-note` fence as a callout.
      const isRendered = kind === "math" || /^\s*[`~]+ad-/.test(lines[0] ?? "");
      literals.push({ from: inText(0), to: inText(length - 1), isInline: false, isRendered });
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
