import { type BlockContext, type BlockParser, type Line, parser as commonMark } from "@lezer/markdown";
import { LIMITS, pastLimit } from "../base/limits";
import { CALLOUT_MARKER, FOOTNOTE_MARKER } from "./blocks";
import { hasUnpairedMathMark } from "./math-rows";

const rest = (line: Line): string => line.text.slice(line.pos);
const opensMath = (line: Line): boolean => line.text.startsWith("$$", line.pos) && !/^\$\$.*\$\$/.test(rest(line));
const opensFootnote = (line: Line): boolean => line.text.startsWith("[^", line.pos) && FOOTNOTE_MARKER.test(rest(line));

/** Lezer counts the containers that a line continues in `depth`, which its typings leave out. */
const staysInContainer = (cx: BlockContext, line: Line): boolean => "depth" in line && Number(line.depth) >= cx.depth;

export function nestedTooDeep(): Error {
  return pastLimit(`Its lists or quotes are nested more than ${LIMITS.nesting} deep. Flatten them.`);
}

/** Stops the parse before it grows slow. A list takes two of Lezer's levels, so `lezer-blocks.ts` does the exact count. */
const nestingGuard: BlockParser = {
  name: "NestingGuard",
  before: "LinkReference",
  parse(cx) {
    if (cx.depth > 2 * LIMITS.nesting + 1) throw nestedTooDeep();
    return false;
  },
};

const math: BlockParser = {
  name: "Math",
  before: "FencedCode",
  // After `So $$`, a `$$` on a line of its own closes that formula.
  endLeaf: (_, line, { content }) => opensMath(line) && !hasUnpairedMathMark(content),
  parse(cx, line) {
    if (!opensMath(line)) return false;
    const from = cx.lineStart + line.pos;
    let to = cx.lineStart + line.text.length;
    let marks = 0;
    while (cx.nextLine() && marks % 2 === 0 && staysInContainer(cx, line)) {
      // The line that closes one formula can open the next. That one is part of a paragraph, and ends with it.
      if (marks > 0 && line.next < 0) break;
      to = cx.lineStart + line.text.length;
      marks += line.text.split("$$").length - 1;
    }
    cx.addElement(cx.elt("Math", from, to));
    return true;
  },
};

const footnote: BlockParser = {
  name: "Footnote",
  before: "FencedCode",
  endLeaf: (_, line) => opensFootnote(line),
  parse(cx, line) {
    if (!opensFootnote(line)) return false;
    cx.startComposite("Footnote", line.pos);
    line.moveBase(line.pos + (FOOTNOTE_MARKER.exec(rest(line))?.[0].length ?? 0));
    return null;
  },
};

function continuesFootnote(_: BlockContext, line: Line): boolean {
  const indent = line.indent - line.baseIndent;
  if (line.next >= 0 && indent < 2) return false;
  line.moveBaseColumn(line.baseIndent + Math.max(0, Math.min(4, indent)));
  return true;
}

/** Taken alone, so that a rule or a table on the next line cannot claim it. */
const calloutTitle: BlockParser = {
  name: "CalloutTitle",
  before: "FencedCode",
  parse(cx, line) {
    const isTitle = line.text.startsWith("[!", line.pos) && CALLOUT_MARKER.test(rest(line));
    if (!isTitle || cx.parentType().name !== "Blockquote") return false;
    cx.addElement(cx.elt("CalloutTitle", cx.lineStart + line.pos, cx.lineStart + line.text.length));
    cx.nextLine();
    return true;
  },
};

export const blockParser = commonMark.configure([
  {
    defineNodes: [
      { name: "Math", block: true },
      { name: "CalloutTitle", block: true },
      { name: "Footnote", block: true, composite: continuesFootnote },
    ],
    parseBlock: [nestingGuard, math, footnote, calloutTitle],
  },
]);

// Lezer's inline parser takes quadratic time on odd text, and loses `[see [1]](url)`. `inline.ts` does that job.
blockParser.parseInline = () => [];
