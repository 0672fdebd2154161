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
