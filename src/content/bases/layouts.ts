import { mediaKindOf } from "../../media/attachment";
import { linksAsLabels } from "../../syntax/property-text";
import { cellMarkdown, escapedForMarkdown, linkMarkdown } from "./cells";
import type { View } from "./definition";
import { linkToNoteFile } from "./fields";
import type { LivePages } from "./live-pages";
import type { Group, Result, BaseRow } from "./result";
import { bareTextOf, isBaseList, isLinkableAddress, BaseLink, NoteFile, type BaseValue } from "./values";

type Layout = (group: Group, result: Result, view: View, pages: LivePages) => string[];

const table: Layout = ({ rows, summaries }, { columns }, _, pages) => {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const totals = summaries.map((value, at) =>
    value === undefined
      ? ""
      : `**${escapedForMarkdown(columns[at]?.summary ?? "").trim()}:** ${cellMarkdown(value, pages)}`,
  );
  return [
    line(columns.map(({ header }) => escapedForMarkdown(header))),
    line(columns.map(() => "---")),
    ...rows.map(({ cells }) => line(cells.map((cell) => cellMarkdown(cell, pages)))),
    ...(totals.some(Boolean) ? [line(totals)] : []),
  ];
};

/** An item of a list, with the items of the list below it. */
function item(marker: string, [first = "", ...details]: readonly string[]): string[] {
  // Escapes a first character that would open a block.
  const asText = (markdown: string): string => markdown.replace(/^[-+:]|(?<=^\d+)[.)](?= |$)/, "\\$&");
  return [marker + asText(first), ...details.map((detail) => `${" ".repeat(marker.length)}- ${asText(detail)}`)];
}

const list: Layout = ({ rows }, _, { isNumbered, indentsProperties, separator }, pages) =>
  rows
    .map(({ cells }) => cells.map((cell) => cellMarkdown(cell, pages)).filter(Boolean))
    .filter((cells) => cells.length > 0)
    .flatMap((cells, at) =>
      item(isNumbered ? `${at + 1}. ` : "- ", indentsProperties ? cells : [cells.join(escapedForMarkdown(separator))]),
    );

function coverOf({ cover, file }: BaseRow, { coverWidth }: View, pages: LivePages): string {
  const value = isBaseList(cover) ? cover[0] : cover;
  const link = typeof value === "string" ? pages.links.linkTo(value, file.path) : value;
  const isImage = link instanceof BaseLink && (link.isWeb || mediaKindOf(link.target ?? "") === "image");
  return isImage ? linkMarkdown(new BaseLink(link.reference, link.target, "", true), pages, coverWidth) : "";
}

/** A card opens its note, so its title is a link to the page unless it leads somewhere itself. */
function titleOf(value: BaseValue, file: NoteFile): BaseValue {
  const leadsSomewhere = value instanceof BaseLink || value instanceof NoteFile || isBaseList(value);
  const text = leadsSomewhere ? "" : linksAsLabels(bareTextOf(value, true));
  return leadsSomewhere || isLinkableAddress(text) ? value : linkToNoteFile(file, text);
}

const cards: Layout = ({ rows }, { columns }, view, pages) =>
  rows.flatMap((row) => {
    const [title = null, ...others] = row.cells;
    const details = others.flatMap((cell, at) => {
      const markdown = cellMarkdown(cell, pages);
      return markdown ? `${escapedForMarkdown(columns[at + 1]?.header ?? "").trim()}: ${markdown}` : [];
    });
    const heading = cellMarkdown(titleOf(title, row.file), pages) || cellMarkdown(row.file, pages);
    return item("- ", [heading, coverOf(row, view, pages), ...details].filter(Boolean));
  });

export const LAYOUTS = new Map(Object.entries({ table, list, cards }));

/**
 * A view as Obsidian's Markdown. A group's title is bold text, not a heading, so that the page's outline stays the
 * author's.
 */
export function viewAsMarkdown(result: Result, view: View, pages: LivePages): string {
  const layout = LAYOUTS.get(view.type) ?? table;
  return result.groups
    .flatMap((group) => {
      const { title } = group;
      const lines = layout(group, result, view, pages).join("\n");
      if (!title) return [lines];
      return [`**${escapedForMarkdown(title.header).trim()}:** ${cellMarkdown(title.value, pages) || "None"}`, lines];
    })
    .join("\n\n");
}
