import { type Block, isContainer, walk } from "./blocks";
import { parseBlocks } from "./parse-blocks";

const QUOTED_TABS = /^((?:> ?)*>) ?(\t+)/;
const TABBED_ITEM = new RegExp(String.raw`${QUOTED_TABS.source}(?:[-*+]|\d+[.)])(?: |$)`);

const hasQuotedTabs = (text: string): boolean => text.includes("\t") && /> ?\t/.test(text);

/** The number of tabs after a line's `>` marks, or 0 unless it has exactly `quotes` of them. */
function tabsIn(line: string | undefined, quotes: number): number {
  const [, marks = "", tabs = ""] = QUOTED_TABS.exec(line ?? "") ?? [];
  return marks.replaceAll(" ", "").length === quotes ? tabs.length : 0;
}

/**
 * Obsidian reads a quote's lines as if they began at the margin, so a tab there is always four columns wide. To other
 * parsers the first is two, which is too little to keep a line in its list's item.
 */
export function withQuotedTabsAsSpaces(text: string): string {
  const listed = hasQuotedTabs(text) ? withItemsWidened(text) : text;
  return hasQuotedTabs(listed) ? withContentWidened(listed) : listed;
}

function withItemsWidened(text: string): string {
  const root = parseBlocks(text);
  const lines = [...root.lines];
  walk(root.children, ({ kind, from, to }) => {
    const end = kind === "paragraph" || kind === "indented-code" ? to : kind === "item" ? from + 1 : from;
    for (let line = from; line < end; line++) if (TABBED_ITEM.test(lines[line] ?? "")) widen(lines, line, Infinity);
  });
  return lines.join("\n");
}

/** For tab-indented blocks that CommonMark puts after a list item, and Obsidian inside it. Tabs past those of a block's first line may be code. */
function withContentWidened(text: string): string {
  const root = parseBlocks(text);
  const lines = [...root.lines];
  function widenIn(siblings: readonly Block[], quotes: number): void {
    let above: Block["kind"] = "note";
    for (const block of siblings) {
      const tabs = tabsIn(lines[block.from], quotes);
      const belongsToItem: boolean = above === "item" && tabs > 0 && movesWhole(block, lines, quotes, tabs);
      if (belongsToItem) for (let line = block.from; line < block.to; line++) widen(lines, line, tabs);
      else if (isContainer(block)) widenIn(block.children, block.kind === "quote" ? quotes + 1 : quotes);
      if (!belongsToItem) above = block.kind;
    }
  }
  widenIn(root.children, 0);
  return lines.join("\n");
}

/** A fence that was cut in two would turn the text below it into code, with its comments. */
function movesWhole({ kind, from, to }: Block, lines: readonly string[], quotes: number, tabs: number): boolean {
  if (kind === "paragraph" || kind === "indented-code") return kind === "paragraph";
  return lines.slice(from, to).every((line) => tabsIn(line, quotes) >= tabs || /^[>\s]*$/.test(line));
}

function widen(lines: string[], line: number, most: number): void {
  lines[line] = (lines[line] ?? "").replace(QUOTED_TABS, (_, marks: string, tabs: string) => {
    const widened = Math.min(most, tabs.length);
    return `${marks} ${"    ".repeat(widened)}${tabs.slice(widened)}`;
  });
}
