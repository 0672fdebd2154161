import { percentEscape } from "../../base/characters";
import { isNotePath } from "../../base/paths";
import { mediaKindOf } from "../../media/attachment";
import { linksAsLabels } from "../../syntax/property-text";
import { DateValue } from "./dates";
import { linkToNoteFile } from "./fields";
import type { LivePages } from "./live-pages";
import { isBaseList, isObject, BaseLink, NoteFile, BaseTag, baseValueText, type BaseValue } from "./values";

/**
 * Markdown's punctuation, and the `:` or `.` that would start an automatic link, in which backslashes do not escape.
 */
const MARKS = /[\\`*_[\]<>#|$%~=&^{}!]|:(?=\/\/)|(?<=www)\./g;
/** A Markdown link to the web, or a bare address without the sign that ends its sentence. */
const WEB_LINK = /!?\[([^[\]]*)\]\((https?:\/\/[^\s()]+)\)|https?:\/\/[^\s<>]*[^\s<>.,;:!?"')\]]/g;

/** Markdown that shows exactly this text, on one line. */
export function escapedForMarkdown(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(MARKS, "\\$&");
}

function markdownLink(label: string, address: string): string {
  return `[${escapedForMarkdown(label)}](${address.replace(/[ "$'()*<>[\\\]^`{|}]|%(?![\da-f]{2})/gi, percentEscape)})`;
}

function textWithWebLinks(text: string): string {
  let [markdown, at] = ["", 0];
  for (const { 0: whole, 1: label, 2: address = whole, index } of text.includes("://") ? text.matchAll(WEB_LINK) : []) {
    markdown += escapedForMarkdown(text.slice(at, index)) + markdownLink(label || address, address);
    at = index + whole.length;
  }
  return markdown + escapedForMarkdown(text.slice(at));
}

/** `width` is for an image. */
export function linkMarkdown(link: BaseLink, pages: LivePages, width?: number): string {
  const { target, label, isImage, isWeb, reference } = link;
  const size = width ? `|${width}` : "";
  const image = (address: string): string => `![${size}${markdownLink("", address).slice(1)}`;
  if (isWeb) return isImage ? image(reference.path) : markdownLink(label, reference.path);
  if (target === undefined || !pages.links.isPublic(target)) return isImage ? "" : escapedForMarkdown(label);
  // From the vault's root, since the link is read in the note that shows the base.
  const address = `/${target.replace(/[%#?&]/g, percentEscape)}`;
  if (isImage && mediaKindOf(target) === "image") return image(address);
  const fragment = isNotePath(target) && reference.fragment ? `#${reference.fragment.replaceAll("%", "%25")}` : "";
  return markdownLink(label, address + fragment);
}

/** Markdown in which only links and images are anything but text. */
export function cellMarkdown(value: BaseValue, pages: LivePages): string {
  const inner = (item: BaseValue): string => cellMarkdown(item, pages);
  if (value instanceof NoteFile) return linkMarkdown(linkToNoteFile(value), pages);
  if (value instanceof BaseLink) return linkMarkdown(value, pages);
  if (value instanceof BaseTag) return escapedForMarkdown(value.name);
  if (value instanceof DateValue) return value.hasTime ? `${value.day} ${value.time.replace(/:00$/, "")}` : value.day;
  if (isBaseList(value)) return value.map(inner).filter(Boolean).join(", ");
  if (isObject(value))
    return Array.from(value, ([key, item]) => `${escapedForMarkdown(key)}: ${inner(item)}`).join(", ");
  if (typeof value === "boolean") return value ? "☑" : "☐";
  // Rounds away floating-point noise, so that 0.1 + 0.2 shows as 0.3.
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(Number(value.toPrecision(15)));
  return textWithWebLinks(linksAsLabels(baseValueText(value, true))).trim();
}
