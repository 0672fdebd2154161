import { stringify } from "yaml";
import { readPage } from "../../support/reader.mjs";
import { publishVault } from "../../support/site.mjs";

export const withProperties = (properties, text = "Text.") => `---\n${stringify(properties)}---\n${text}\n`;

export const fence = (base) => `\`\`\`base\n${stringify(base, { lineWidth: 0 })}\`\`\`\n`;

/** The text of each cell that a reader sees, by row. */
export function rowsOn(site, note = "Index.md") {
  const rows = readPage(site.page(note).text).body.querySelectorAll("tbody tr");
  return Array.from(rows, (row) => Array.from(row.children, (cell) => cell.textContent));
}

/** Publishes the notes, and an Index.md that shows the base over them. */
export function publishBase(notes, { view, ...base }, settings = {}) {
  const views = [{ type: "table", filters: "file != this", ...view }];
  return publishVault({ ...notes, "Index.md": fence({ ...base, views }) }, settings);
}

export const messagesOf = (site) => site.report.problems.map(({ message }) => message);
