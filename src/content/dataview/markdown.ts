import { inCell, type IsPublished, valueAsMarkdown, withoutBlockMark } from "../../syntax/plugins/dataview-markdown";
import { isArray } from "../../syntax/plugins/dataview-values";
import type { Query } from "./query";

type Row = readonly unknown[];

/** A result as Obsidian's Markdown. Every value is escaped, except links to published notes and to the web. */
export function queryAsMarkdown(query: Query, rows: readonly Row[], isPublished: IsPublished): string {
  if (rows.length === 0) return "";
  if (query.type === "LIST") return rows.map((row) => listEntry(row, isPublished)).join("\n");
  const grouping = query.steps.findLast((step) => step.kind === "GROUP BY");
  const idHeader = grouping && "name" in grouping ? grouping.name : "File";
  const headers = [...(query.showsId ? [idHeader] : []), ...query.columns.map(({ name }) => name)];
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const cell = (value: unknown): string => inCell(valueAsMarkdown(value, isPublished));
  return [line(headers.map(cell)), line(headers.map(() => "---")), ...rows.map((row) => line(row.map(cell)))].join(
    "\n",
  );
}

function listEntry(row: Row, isPublished: IsPublished): string {
  const entry = (...cells: Row): string => {
    const text = cells.map((cell) => valueAsMarkdown(cell, isPublished) || "-").join(": ");
    return `- ${withoutBlockMark(text)}`;
  };
  const [key, values] = row;
  return isArray(values) ? [entry(key), ...values.map((value) => `  ${entry(value)}`)].join("\n") : entry(...row);
}
