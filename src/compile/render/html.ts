import { isNotePath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import type { Tagged } from "../../generators/markup";
import { SENT_COMMENT } from "../../syntax/comments/sent";
import { type Attribute, escapeHtml, HTML_TAG, rewriteAttributes, tagNameOf } from "../../formats/html";
import { isOnlyLocalAddress, LOCAL_SCHEME } from "../../syntax/local-address";
import { bareLabel, isOutside, readAddress, readWikilink, WIKILINK_SOURCE } from "../../syntax/reference";
import { copyOf } from "./outside-images";
import { withCleanPhotos } from "./data-urls";
import { leadsToThisComputer, leaveOutAddress, noteAtLocalAddress } from "./local-addresses";
import { addressOf, choice, holdsPlaceholder } from "./placeholders";
import type { Scope } from "./output";
import { attach, attachmentAddress, findTarget, pagePlaceholder, referenceAt } from "./targets";

const ADDRESS_ATTRIBUTES: Readonly<Record<string, RegExp>> = {
  href: /^(a|area)$/,
  // Copied from Obsidian's own rendering of a link.
  "data-href": /^a$/,
  src: /^(img|video|audio|source|track|embed|iframe)$/,
  srcset: /^(img|source)$/,
  poster: /^video$/,
  data: /^object$/,
};

/** The elements that are left out whole when their file is not sent. */
const EMPTY_ELEMENT = /^(img|source|track|embed)$/;

/** A tag that was copied from Obsidian's rendering of a link or an embed. */
const WRITTEN_BY_OBSIDIAN =
  /\sdata-href\s*=|\sclass\s*=\s*["']?[^"'>]{0,200}\b(?:internal-(?:link|embed)|(?:markdown|image|file|media|pdf)-embed)/i;
/** The attributes in which Obsidian and its plugins repeat a target's path and properties. */
const DESCRIBES_TARGET = /^(data-.*|aria-label|title|alt|src|href)$/;
const LOCAL_URL = String.raw`(?<![a-z\d+./-])${LOCAL_SCHEME}\/+[\w~%][^\s<>"]*`;
const HOLDS_LOCAL_URL = new RegExp(LOCAL_URL, "i");

/** Whether an attribute that is not the tag's address names a path in the vault or on this computer. */
function namesPrivatePath({ name, value }: Attribute, tag: string, scope: Scope, place: NotePlace): boolean {
  if (HOLDS_LOCAL_URL.test(value) || (DESCRIBES_TARGET.test(name) && isOnlyLocalAddress(value))) {
    leaveOutAddress(scope.output, value, place);
    return true;
  }
  if (!DESCRIBES_TARGET.test(name)) return false;
  const isImageText = name === "alt" && tagNameOf(tag) === "img";
  if (!isImageText && WRITTEN_BY_OBSIDIAN.test(tag)) return true;
  if (!/[/#]| > |\.md$/.test(value) || isOutside(value)) return false;
  const { path } = readAddress(value.replace(" > ", "#"));
  return path !== "" && scope.output.resolve(path, scope.note.file.path) !== undefined;
}

/** Points a tag at the page or the attachment that it names in the vault. */
export function rewriteTag(tag: string, scope: Scope, place: NotePlace): string {
  const { output } = scope;
  const tagName = tagNameOf(tag);
  const lost: string[] = [];

  /** An address, the number of a page's placeholder, or undefined if the target cannot be linked. */
  function resolve(address: string): string | number | undefined {
    const copy = tagName === "a" ? undefined : copyOf(address, scope, place, tagName === "img");
    if (copy) return copy.attachment && attachmentAddress(copy.mention.path, copy.mention, tagName);
    if (holdsPlaceholder(address)) return address;
    if (leadsToThisComputer(address, scope)) {
      const found = noteAtLocalAddress(address, { scope, place, typed: tag });
      return found && tagName === "a" ? pagePlaceholder(found.note, found.mention, tagName) : undefined;
    }
    const reference = referenceAt(address, scope);
    if (!reference) return address;
    const mention = { path: reference.path, fragment: reference.fragment, scope, place, typed: tag };
    const target = findTarget(mention);
    if (target === undefined) return undefined;
    if (isNotePath(target)) return EMPTY_ELEMENT.test(tagName) ? undefined : pagePlaceholder(target, mention, tagName);
    return attach(target, mention) && attachmentAddress(target, mention, tagName);
  }

  const rewritten = rewriteAttributes(tag, (attribute) => {
    const { name, value, typed } = attribute;
    if ((name === "id" || (name === "name" && tagName === "a")) && scope.chain.length === 0)
      output.anchors.set(value, value);
    if (!Object.hasOwn(ADDRESS_ATTRIBUTES, name) || !ADDRESS_ATTRIBUTES[name]?.test(tagName))
      return namesPrivatePath(attribute, tag, scope, place) ? "" : typed;
    if (name === "srcset") {
      const choices = value.split(/,\s+/).flatMap((entry) => {
        const [, address = "", size = ""] = /^(.*?)(\s[\d.]+[wx])?$/s.exec(entry.trim()) ?? [];
        const resolved = resolve(address);
        return typeof resolved === "string" ? [resolved + size] : [];
      });
      return choices.length > 0 ? ` srcset="${choices.join(", ").replaceAll('"', "%22")}"` : "";
    }
    const resolved = resolve(value);
    if (resolved === value) return typed;
    if (typeof resolved === "number") return choice(resolved, ` ${name}="${addressOf(resolved)}"`, "");
    if (resolved === undefined) lost.push(name);
    return resolved === undefined ? "" : ` ${name}="${resolved}"`;
  });
  return lost.length > 0 && EMPTY_ELEMENT.test(tagName) ? "" : withCleanPhotos(rewritten, output, place);
}

/** Obsidian shows a wikilink in an HTML block as typed. So does the page, unless that would name a note that has none. */
function guardWikilink(typed: string, inside: string, scope: Scope, place: NotePlace): string {
  const link = readWikilink(inside);
  const target = link.path && scope.output.resolve(link.path, scope.note.file.path)?.path;
  if (!target) return typed;
  if (!isNotePath(target)) return typed.replace(link.path, () => bareLabel(link));
  const placeholder = pagePlaceholder(target, { path: link.path, fragment: "", scope, place, typed }, "a");
  return choice(placeholder, typed, typed.startsWith("!") ? "" : escapeHtml(link.label || bareLabel(link)));
}

const TAG_OR_LINK = new RegExp(
  `${HTML_TAG}|!?${WIKILINK_SOURCE}|(?<local>${LOCAL_URL})|(?<comment>${SENT_COMMENT})`,
  "gi",
);

export function rewriteTags(html: string, scope: Scope, placeAt: (offset: number) => NotePlace): Tagged {
  const pieces: string[] = [];
  let text = "";
  let from = 0;
  let isInCode = false;
  for (const { 0: typed, index, groups } of html.matchAll(TAG_OR_LINK)) {
    const place = placeAt(index);
    text += html.slice(from, index);
    from = index + typed.length;
    if (groups?.inside) text += guardWikilink(typed, groups.inside, scope, place);
    else if (groups?.comment)
      scope.output.warn("unrenderable", "A comment inside HTML is left out. Put a blank line above it.", place);
    else if (groups?.local && isInCode) text += typed;
    else if (groups?.local) leaveOutAddress(scope.output, typed, place);
    else {
      if (/^<\/?(pre|code)\b/i.test(typed)) isInCode = typed[1] !== "/";
      const tag = rewriteTag(typed, scope, place);
      if (tag === "") continue;
      pieces.push(withCleanPhotos(text, scope.output, place), tag);
      text = "";
    }
  }
  return [...pieces, text + html.slice(from)];
}
