import { mediaKindOf } from "../../media/attachment";
import { linksAsLabels } from "../../syntax/property-text";
import { cellMarkdown, escaped, linkMarkdown } from "./cells";
import type { View } from "./definition";
import { linkToFile } from "./fields";
import type { LivePages } from "./live-pages";
import type { Group, Result, Row } from "./result";
import { bareTextOf, isList, isWebAddress, Link, NoteFile, type Value } from "./values";

type Layout = (group: Group, result: Result, view: View, pages: LivePages) => string[];

const table: Layout = ({ rows, summaries }, { columns }, _, pages) => {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const totals = summaries.map((value, at) =>
    value === undefined ? "" : `**${escaped(columns[at]?.summary ?? "").trim()}:** ${cellMarkdown(value, pages)}`,
  );
  return [
    line(columns.map(({ header }) => escaped(header))),
    line(columns.map(() => "---")),
    ...rows.map(({ cells }) => line(cells.map((cell) => cellMarkdown(cell, pages)))),
    ...(totals.some(Boolean) ? [line(totals)] : []),
  ];
};

/** An item of a list, with the items of the list below it. */
function item(marker: string, [first = "", ...details]: readonly string[]): string[] {
  // What would open a block at the start of a line.
  const asText = (markdown: string): string => markdown.replace(/^[-+:]|(?<=^\d+)[.)](?= |$)/, "\\$&");
  return [marker + asText(first), ...details.map((detail) => `${" ".repeat(marker.length)}- ${asText(detail)}`)];
}

const list: Layout = ({ rows }, _, { isNumbered, indentsProperties, separator }, pages) =>
  rows
    .map(({ cells }) => cells.map((cell) => cellMarkdown(cell, pages)).filter(Boolean))
    .filter((cells) => cells.length > 0)
    .flatMap((cells, at) =>
      item(isNumbered ? `${at + 1}. ` : "- ", indentsProperties ? cells : [cells.join(escaped(separator))]),
    );

function coverOf({ cover, file }: Row, { coverWidth }: View, pages: LivePages): string {
  const value = isList(cover) ? cover[0] : cover;
  const link = typeof value === "string" ? pages.links.linkTo(value, file.path) : value;
  const isImage = link instanceof Link && (link.isWeb || mediaKindOf(link.target ?? "") === "image");
  return isImage ? linkMarkdown(new Link(link.reference, link.target, "", true), pages, coverWidth) : "";
}

/** A card opens its note, so its title is a link to the page unless it leads somewhere itself. */
function titleOf(value: Value, file: NoteFile): Value {
  const leadsSomewhere = value instanceof Link || value instanceof NoteFile || isList(value);
  const text = leadsSomewhere ? "" : linksAsLabels(bareTextOf(value, true));
  return leadsSomewhere || isWebAddress(text) ? value : linkToFile(file, text);
}

const cards: Layout = ({ rows }, { columns }, view, pages) =>
  rows.flatMap((row) => {
    const [title = null, ...others] = row.cells;
    const details = others.flatMap((cell, at) => {
      const markdown = cellMarkdown(cell, pages);
      return markdown ? `${escaped(columns[at + 1]?.header ?? "").trim()}: ${markdown}` : [];
    });
    const heading = cellMarkdown(titleOf(title, row.file), pages) || cellMarkdown(row.file, pages);
    return item("- ", [heading, coverOf(row, view, pages), ...details].filter(Boolean));
  });

export const LAYOUTS = new Map(Object.entries({ table, list, cards }));

/** Obsidian's Markdown. A group's title is no heading, so that the page's outline stays the author's. */
export function markdownOf(result: Result, view: View, pages: LivePages): string {
  const layout = LAYOUTS.get(view.type) ?? table;
  return result.groups
    .flatMap((group) => {
      const { title } = group;
      const lines = layout(group, result, view, pages).join("\n");
      if (!title) return [lines];
      return [`**${escaped(title.header).trim()}:** ${cellMarkdown(title.value, pages) || "None"}`, lines];
    })
    .join("\n\n");
}
