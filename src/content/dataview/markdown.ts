import { bareNameOf, fileNameOf, isNotePath, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { isRecord } from "../../base/values";
import { readAddress } from "../../syntax/reference";
import { type DateTime, isArray, isDateTime, isDuration, isLink } from "./answer";
import type { Query } from "./query";

type IsPublished = (path: VaultPath) => boolean;
type Row = readonly unknown[];

/** A wikilink, whose path may hold single brackets, or a Markdown link into the vault. An unclosed one runs to the end. */
const LINK =
  /!?\[\[([^]*?)(\]\](?!\])|$)|!?\[([^[\]]*)\]\((?!https?:|mailto:)(?=[^()]{0,2000}[/#.])((?:[^()]|\([^()]*\)){0,2000})\)/g;
const MARKS = /[\\`*_[\]<>#|$%~=&^{}]/g;

/** A result as Obsidian's Markdown. Every value is escaped, except links to published notes and to the web. */
export function queryAsMarkdown(query: Query, rows: readonly Row[], isPublished: IsPublished): string {
  if (rows.length === 0) return "";
  if (query.type === "LIST") return rows.map((row) => listEntry(row, isPublished)).join("\n");
  const grouping = query.steps.findLast((step) => step.kind === "GROUP BY");
  const idHeader = grouping && "name" in grouping ? grouping.name : "File";
  const headers = [...(query.showsId ? [idHeader] : []), ...query.columns.map(({ name }) => name)];
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const cell = (value: unknown): string => inCell(inline(value, isPublished));
  return [line(headers.map(cell)), line(headers.map(() => "---")), ...rows.map((row) => line(row.map(cell)))].join(
    "\n",
  );
}

/** Escapes the pipes of wikilinks for a table. Those in text are escaped already. */
export function inCell(markdown: string): string {
  return markdown.replace(/\\.|\|/g, (sign) => (sign === "|" ? "\\|" : sign));
}

function listEntry(row: Row, isPublished: IsPublished): string {
  const entry = (...cells: Row): string => {
    const text = cells.map((cell) => inline(cell, isPublished) || "-").join(": ");
    return `- ${withoutBlockMark(text)}`;
  };
  const [key, values] = row;
  return isArray(values) ? [entry(key), ...values.map((value) => `  ${entry(value)}`)].join("\n") : entry(...row);
}

/** Escapes what would open a block at the start of a line. */
export function withoutBlockMark(markdown: string): string {
  return markdown.replace(/^[-+:]|(?<=^\d+)[.)](?= |$)/, "\\$&");
}

export function inline(value: unknown, isPublished: IsPublished): string {
  if (typeof value === "string") return textWithLinks(value, isPublished);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (isArray(value))
    return value
      .map((entry) => inline(entry, isPublished))
      .filter(Boolean)
      .join(", ");
  if (isLink(value)) return link(value.path, typeof value.display === "string" ? value.display : "", isPublished);
  if (isDateTime(value)) return dateText(value);
  if (isDuration(value)) {
    const units = Object.entries(value.toObject()).filter(([, amount]) => amount !== 0);
    return units.map(([unit, amount]) => count(amount, unit.replace(/s$/, ""))).join(", ") || "0";
  }
  if (!isRecord(value)) return "";
  return Object.entries(value)
    .map(([key, entry]) => `${escaped(key)}: ${inline(entry, isPublished)}`)
    .join(", ");
}

function textWithLinks(text: string, isPublished: IsPublished): string {
  if (/^https?:\/\/[^\s<>|\\`$[\]]+$/.test(text) && !text.includes("%%")) return `<${text}>`;
  let [markdown, at] = ["", 0];
  for (const { 0: whole, 1: inside = "", 2: closing, 3: label = "", 4: address, index } of text.matchAll(LINK)) {
    markdown += escaped(text.slice(at, index));
    if (address !== undefined) markdown += link(readAddress(address).path, label, isPublished);
    else if (closing) markdown += wikilink(inside, isPublished);
    at = index + whole.length;
  }
  return (markdown + escaped(text.slice(at))).trim();
}

function wikilink(inside: string, isPublished: IsPublished): string {
  // Dataview writes brackets around a list in a list, and `\|` for a pipe in a path.
  const [target = "", ...rest] = inside.replace(/^\[+(?=[^\]]*\|)/, "").split(/(?<!\\)\|/);
  const label = rest.join("|").replace(/^([^[\]]*)\]+$/, "$1");
  // The label that Dataview makes for a link to a heading or a block is `Note > Heading`.
  const isMadeUp = target.includes("#") && label.includes(" > ");
  return link(target, isMadeUp ? "" : label, isPublished);
}

function link(target: string, display: string, isPublished: IsPublished): string {
  const path = target.split("#", 1).join("").normalize("NFC");
  const showsPath = display.includes("[[") || (display.includes("/") && path.includes(display));
  const ownLabel = showsPath ? "" : display;
  const label = ownLabel || (isNotePath(path) ? bareNameOf(path) : fileNameOf(path));
  if (path === "" || !isPublished(path)) return escaped(label);
  if (escaped(label) === label && !/[[\]|\\^%<`$\n]/.test(path)) return `[[${path}|${label}]]`;
  // A wikilink has no way to escape anything.
  return `[${escaped(label)}](${encodeURI(path).replaceAll("(", "%28").replaceAll(")", "%29")})`;
}

function escaped(text: string): string {
  // A final `!` would make an embed of a link that follows.
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(MARKS, "\\$&")
    .replace(/!$/, "\\!");
}

function dateText({ year, month, day, hour, minute, second }: DateTime): string {
  const padded = (...numbers: readonly number[]): string[] => numbers.map((number) => String(number).padStart(2, "0"));
  const date = padded(year, month, day).join("-");
  return hour + minute + second === 0 ? date : `${date} ${padded(hour, minute).join(":")}`;
}
