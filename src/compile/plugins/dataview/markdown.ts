import { bareNameOf, fileNameOf, isNotePath, type VaultPath } from "../../../base/paths";
import { count } from "../../../base/problems";
import { type DateTime, isDateTime, isDuration, isLink, isList, isRecord } from "./answer";
import type { Query } from "./query";

type IsPublished = (path: VaultPath) => boolean;
type Row = readonly unknown[];

/** One that is never closed counts too: it may have been cut in the middle of its path. */
const WIKILINK = /!?\[\[([^[\]|]*)(?:\|([^[\]]*))?(\]\])?/g;
const MARKS = /[\\`*_[\]<>#|$%~=&^{}]/g;

/** Obsidian's Markdown, in which only links to published notes and to the web are anything but text. */
export function markdownOf(query: Query, rows: readonly Row[], isPublished: IsPublished): string {
  if (rows.length === 0) return "";
  if (query.type === "LIST") return rows.map((row) => listEntry(row, isPublished)).join("\n");
  const grouping = query.steps.findLast((step) => step.kind === "GROUP BY");
  const idHeader = grouping && "name" in grouping ? grouping.name : "File";
  const headers = [...(query.showsId ? [idHeader] : []), ...query.columns.map(({ name }) => name)];
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  // Only a wikilink has a bare pipe.
  const cell = (value: unknown): string =>
    inline(value, isPublished).replace(/\\.|\|/g, (sign) => (sign === "|" ? "\\|" : sign));
  return [line(headers.map(cell)), line(headers.map(() => "---")), ...rows.map((row) => line(row.map(cell)))].join(
    "\n",
  );
}

function listEntry(row: Row, isPublished: IsPublished): string {
  const entry = (...cells: Row): string => {
    const text = cells.map((cell) => inline(cell, isPublished) || "-").join(": ");
    // What would open a block at the start of a line.
    return `- ${text.replace(/^[-+:]|(?<=^\d+)[.)](?= |$)/, "\\$&")}`;
  };
  const [key, values] = row;
  return isList(values) ? [entry(key), ...values.map((value) => `  ${entry(value)}`)].join("\n") : entry(...row);
}

function inline(value: unknown, isPublished: IsPublished): string {
  if (typeof value === "string") return textWithLinks(value, isPublished);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (isList(value))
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
  for (const { 0: whole, 1: target = "", 2: label = "", 3: closing, index } of text.matchAll(WIKILINK)) {
    markdown += escaped(text.slice(at, index)) + (closing ? link(target, label, isPublished) : "");
    at = index + whole.length;
  }
  return (markdown + escaped(text.slice(at))).trim();
}

function link(target: string, display: string, isPublished: IsPublished): string {
  const path = target.split("#", 1).join("").normalize("NFC");
  const showsPath = display.includes("[[") || (display.includes("/") && path.includes(display));
  const ownLabel = showsPath ? "" : display;
  const label = ownLabel || (isNotePath(path) ? bareNameOf(path) : fileNameOf(path));
  if (!isPublished(path)) return escaped(label);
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
