import { percentEscape } from "../../base/characters";
import { isNotePath } from "../../base/paths";
import { mediaKindOf } from "../../media/attachment";
import { linksAsLabels } from "../../syntax/property-text";
import { DateValue } from "./dates";
import { linkToFile } from "./fields";
import type { LivePages } from "./live-pages";
import { isList, isObject, Link, NoteFile, Tag, textOf, type Value } from "./values";

/** Also what starts a web address, within which a backslash would be no escape. */
const MARKS = /[\\`*_[\]<>#|$%~=&^{}!]|:(?=\/\/)|(?<=www)\./g;
/** A Markdown link to the web, or a bare address without the sign that ends its sentence. */
const WEB_LINK = /!?\[([^[\]]*)\]\((https?:\/\/[^\s()]+)\)|https?:\/\/[^\s<>]*[^\s<>.,;:!?"')\]]/g;

/** Markdown that shows exactly this text, on one line. */
export function escaped(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(MARKS, "\\$&");
}

function markdownLink(label: string, address: string): string {
  return `[${escaped(label)}](${address.replace(/[ "$'()*<>[\\\]^`{|}]|%(?![\da-f]{2})/gi, percentEscape)})`;
}

function textWithWebLinks(text: string): string {
  let [markdown, at] = ["", 0];
  for (const { 0: whole, 1: label, 2: address = whole, index } of text.includes("://") ? text.matchAll(WEB_LINK) : []) {
    markdown += escaped(text.slice(at, index)) + markdownLink(label || address, address);
    at = index + whole.length;
  }
  return markdown + escaped(text.slice(at));
}

/** `width` is for an image. */
export function linkMarkdown(link: Link, pages: LivePages, width?: number): string {
  const { target, label, isImage, isWeb, reference } = link;
  const size = width ? `|${width}` : "";
  const image = (address: string): string => `![${size}${markdownLink("", address).slice(1)}`;
  if (isWeb) return isImage ? image(reference.path) : markdownLink(label, reference.path);
  if (target === undefined || !pages.links.isPublic(target)) return isImage ? "" : escaped(label);
  // From the vault's root, since the link is read in the note that shows the base.
  const address = `/${target.replace(/[%#?&]/g, percentEscape)}`;
  if (isImage && mediaKindOf(target) === "image") return image(address);
  const fragment = isNotePath(target) && reference.fragment ? `#${reference.fragment.replaceAll("%", "%25")}` : "";
  return markdownLink(label, address + fragment);
}

/** Markdown in which only links and images are anything but text. */
export function cellMarkdown(value: Value, pages: LivePages): string {
  const inner = (item: Value): string => cellMarkdown(item, pages);
  if (value instanceof NoteFile) return linkMarkdown(linkToFile(value), pages);
  if (value instanceof Link) return linkMarkdown(value, pages);
  if (value instanceof Tag) return escaped(value.name);
  if (value instanceof DateValue) return value.hasTime ? `${value.day} ${value.time.replace(/:00$/, "")}` : value.day;
  if (isList(value)) return value.map(inner).filter(Boolean).join(", ");
  if (isObject(value)) return Array.from(value, ([key, item]) => `${escaped(key)}: ${inner(item)}`).join(", ");
  if (typeof value === "boolean") return value ? "☑" : "☐";
  // 0.1 + 0.2 is 0.3.
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(Number(value.toPrecision(15)));
  return textWithWebLinks(linksAsLabels(textOf(value, true))).trim();
}
