/** A row that would start a list, a heading or a quote, or underline the row above. */
const LOOKS_LIKE_BLOCK = /^[ \t]*(?:(?:[-+*]|\d+[.)]|#{1,6})(?:[ \t]|$)|>|[-=]+[ \t]*$)/;

/** For a parser that reads a formula as part of a paragraph. An indent keeps a row in it, and is taken off again. */
export function withRowsInParagraph(rows: readonly string[]): readonly string[] {
  return rows.map((row, index) => (index > 0 && LOOKS_LIKE_BLOCK.test(row) ? `    ${row}` : row));
}

export function inlineWithRowsInParagraph(typed: string): string {
  return typed.includes("\n") ? withRowsInParagraph(typed.split("\n")).join("\n") : typed;
}

/** Display math in the one form that every math extension reads: each `$$` on a line of its own, and no blank line. */
export function withDollarsApart(typed: readonly string[]): readonly string[] {
  const text = typed.join("\n").trim();
  const indent = /^[ \t]*/.exec(typed[0] ?? "")?.[0] ?? "";
  const rows = text.slice(2, -2).split("\n");
  if (rows[0]) rows[0] = indent + rows[0].trimStart();
  return [`${indent}$$`, ...rows.filter((row) => row.trim() !== ""), `${indent}$$`];
}
