import { bareNameOf, fileNameOf, isNotePath, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { isRecord } from "../../base/values";
import { readAddress } from "../reference";
import { type DateTime, isArray, isDateTime, isDuration, isLink } from "./dataview-values";

export type IsPublished = (path: VaultPath) => boolean;

/** A wikilink, whose path may hold single brackets, or a Markdown link into the vault. An unclosed one runs to the end. */
const LINK =
  /!?\[\[([^]*?)(\]\](?!\])|$)|!?\[([^[\]]*)\]\((?!https?:|mailto:)(?=[^()]{0,2000}[/#.])((?:[^()]|\([^()]*\)){0,2000})\)/g;
const MARKS = /[\\`*_[\]<>#|$%~=&^{}]/g;

/** Escapes the pipes of wikilinks for a table. Those in text are escaped already. */
export function inCell(markdown: string): string {
  return markdown.replace(/\\.|\|/g, (sign) => (sign === "|" ? "\\|" : sign));
}

/** Escapes what would open a block at the start of a line. */
export function withoutBlockMark(markdown: string): string {
  return markdown.replace(/^[-+:]|(?<=^\d+)[.)](?= |$)/, "\\$&");
}

export function valueAsMarkdown(value: unknown, isPublished: IsPublished): string {
  if (typeof value === "string") return textWithLinks(value, isPublished);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (isArray(value))
    return value
      .map((entry) => valueAsMarkdown(entry, isPublished))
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
    .map(([key, entry]) => `${escaped(key)}: ${valueAsMarkdown(entry, isPublished)}`)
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
