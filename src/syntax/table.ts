import { type Leaf, part } from "./blocks";
import { WIKILINK_SOURCE } from "./reference";

/** An escape, a wikilink or a pipe. A pipe inside a wikilink is kept with it: cut in two, the link would show its target. */
const DIVIDER = new RegExp(String.raw`\\.|${WIKILINK_SOURCE}|\|`, "g");

/** What stands between the pipes of a row, with its spaces. Joined by pipes, the pieces are the row again. */
export function cellsOf(row: string): string[] {
  if (!row.includes("\\") && !row.includes("[[")) return row.split("|");
  const cells: string[] = [];
  let from = 0;
  for (const match of row.matchAll(DIVIDER)) {
    if (match[0] !== "|") continue;
    cells.push(row.slice(from, match.index));
    from = match.index + 1;
  }
  return [...cells, row.slice(from)];
}

const TABLE_RULE = /^(?=.*\|)(?=.*-)[\s|:-]+$/;

const innerCellsOf = (row: string): string[] =>
  cellsOf(
    row
      .trim()
      .replace(/^\|/, "")
      .replace(/(?<!\\)\|$/, ""),
  );

const columnsOf = (row: string): number => innerCellsOf(row).length;

/** Obsidian does not count a header's cells. */
function fitsRule(header: string, rule: string): boolean {
  return columnsOf(header) === columnsOf(rule) || innerCellsOf(rule).every((cell) => /^:?-+:?$/.test(cell.trim()));
}

/** Other parsers see a table only where the header and the rule below it have the same number of cells. */
export function withEvenHeader(rows: readonly string[]): readonly string[] {
  const [header = "", rule = ""] = rows;
  if (columnsOf(header) === columnsOf(rule) && header.trim() !== "|") return rows;
  const columns = Math.max(columnsOf(header), columnsOf(rule));
  const filled = (row: string, filler: string): string => {
    const cells = innerCellsOf(row);
    return `|${Array.from({ length: columns }, (_, index) => cells[index] || filler).join("|")}|`;
  };
  return [filled(header, " "), filled(rule, "---"), ...rows.slice(2)];
}

/** To Lezer a table is a paragraph. As in Obsidian, it ends at a line without a pipe. */
export function withTables(paragraph: Leaf): Leaf[] {
  const { lines } = paragraph;
  const pieces: Leaf[] = [];
  let start = 0;
  for (let row = 1; row < lines.length; row++) {
    const [header = "", rule = ""] = [lines[row - 1], lines[row]];
    if (!header.includes("|") || !TABLE_RULE.test(rule) || !fitsRule(header, rule)) continue;
    const headerRow = row - 1;
    while (lines[row]?.includes("|")) row++;
    pieces.push(...part(paragraph, "paragraph", start, headerRow), ...part(paragraph, "table", headerRow, row));
    start = row;
  }
  return start === 0 ? [paragraph] : pieces.concat(part(paragraph, "paragraph", start, lines.length));
}
