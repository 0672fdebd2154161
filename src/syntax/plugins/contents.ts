import { splitBlockId } from "../body";
import type { PublicText } from "../comments/comments";
import { headingKey, readHeading } from "../headings";
import { scanInline } from "../inline";
import { plainText } from "../plain-text";
import { leavesOf, readFence, replaceBlock, type Rewrite } from "./edits";

interface Entry {
  readonly level: number;
  readonly link: string;
}

/** Bounds the page's size: each table of contents repeats every heading. Later ones are left out. */
const MOST_TABLES = 10;

/** Makes a list of links to the note's headings out of a `table-of-contents` or `toc` fence. */
export const writeContents: Rewrite = (text) => {
  const fences = leavesOf(text, "fence").filter((leaf) => /^(table-of-contents|toc)$/.test(readFence(leaf).language));
  const entries = fences.length > 0 ? entriesOf(text) : [];
  return fences.slice(0, MOST_TABLES).map((leaf) => {
    const lines = listOf(entries, readFence(leaf).content.join("\n"));
    return replaceBlock(
      text,
      leaf,
      lines.map((line) => ({ text: line, origin: leaf.from })),
    );
  });
};

function entriesOf({ root }: PublicText): Entry[] {
  const seen = new Set<string>();
  const above: { readonly level: number; readonly key: string }[] = [];
  return root.children.flatMap((block) => {
    if (block.kind !== "heading") return [];
    const { level, markdown } = readHeading(block);
    const typed = splitBlockId(markdown).text;
    const [key, label] = [headingKey(typed), plainText(typed, scanInline(typed)).trim()];
    while ((above.at(-1)?.level ?? 0) >= level) above.pop();
    above.push({ level, key });
    // A repeated heading is told from the first by the headings above it.
    const path = seen.has(key) ? above.map((heading) => heading.key).join("#") : key;
    seen.add(key);
    const link = `[${label.replace(/[\\`*_[\]<>#|$%~=&^{}]/g, "\\$&")}](<#${path}>)`;
    return key && label ? [{ level, link }] : [];
  });
}

function listOf(entries: readonly Entry[], options: string): string[] {
  const option = (names: string): string =>
    new RegExp(`^(?:${names}):(.*)`, "m").exec(options)?.[1]?.replace(/ # .*/, "").trim() ?? "";
  const [least, most] = [Number(option("minLevel|min_depth")) || 1, Number(option("maxLevel|max_depth")) || 6];
  const marker = /ordered|number/i.test(option("style")) ? "1. " : "- ";
  const levels: number[] = [];
  const items = entries
    .filter(({ level }) => level >= least && level <= most)
    .map(({ level, link }) => {
      while ((levels.at(-1) ?? 0) >= level) levels.pop();
      return " ".repeat(marker.length * (levels.push(level) - 1)) + marker + link;
    });
  const title = option("title").replace(/^"(.*)"$/, "$1");
  return title && items.length > 0 ? [title, "", ...items] : items;
}
