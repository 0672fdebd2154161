import { isNotePath } from "../../base/paths";
import type { Place } from "../../base/problems";
import type { Tagged } from "../../generators/markup";
import { escapeHtml, HTML_TAG, rewriteAttributes, tagNameOf } from "../../syntax/html";
import { bareLabel, readWikilink, WIKILINK_SOURCE } from "../../syntax/reference";
import { addressOf, choice } from "./placeholders";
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

/** These are left out when their file is. */
const EMPTY_ELEMENT = /^(img|source|track|embed)$/;

/** Points a tag at the page or the attachment that it names in the vault. */
export function rewriteTag(tag: string, scope: Scope, place: Place): string {
  const { output } = scope;
  const tagName = tagNameOf(tag);
  const lost: string[] = [];

  /** An address, the number of a page's placeholder, or undefined if the target cannot be linked. */
  function resolve(address: string): string | number | undefined {
    const reference = referenceAt(address, scope);
    if (!reference) return address;
    const mention = { path: reference.path, fragment: reference.fragment, scope, place, typed: tag };
    const target = findTarget(mention);
    if (target === undefined) return undefined;
    if (isNotePath(target)) return EMPTY_ELEMENT.test(tagName) ? undefined : pagePlaceholder(target, mention, tagName);
    return attach(target, mention) && attachmentAddress(target, mention, tagName);
  }

  const rewritten = rewriteAttributes(tag, ({ name, value, typed }) => {
    if ((name === "id" || (name === "name" && tagName === "a")) && scope.chain.length === 0)
      output.anchors.set(value, value);
    if (!Object.hasOwn(ADDRESS_ATTRIBUTES, name) || !ADDRESS_ATTRIBUTES[name]?.test(tagName)) return typed;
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
  return lost.length > 0 && EMPTY_ELEMENT.test(tagName) ? "" : rewritten;
}

/** Obsidian shows a wikilink in an HTML block as typed. So does the page, unless that would name a note that has none. */
function guardWikilink(typed: string, inside: string, scope: Scope, place: Place): string {
  const link = readWikilink(inside);
  const target = link.path && scope.output.resolve(link.path, scope.note.file.path)?.path;
  if (!target) return typed;
  if (!isNotePath(target)) return typed.replace(link.path, () => bareLabel(link));
  const placeholder = pagePlaceholder(target, { path: link.path, fragment: "", scope, place, typed }, "a");
  return choice(placeholder, typed, typed.startsWith("!") ? "" : escapeHtml(link.label || bareLabel(link)));
}

export function rewriteTags(html: string, scope: Scope, placeAt: (offset: number) => Place): Tagged {
  const pieces: string[] = [];
  let text = "";
  let from = 0;
  for (const { 0: typed, index, groups } of html.matchAll(new RegExp(`${HTML_TAG}|!?${WIKILINK_SOURCE}`, "g"))) {
    const place = placeAt(index);
    text += html.slice(from, index) + (groups?.inside ? guardWikilink(typed, groups.inside, scope, place) : "");
    from = index + typed.length;
    const tag = groups?.inside ? "" : rewriteTag(typed, scope, place);
    if (tag === "") continue;
    pieces.push(text, tag);
    text = "";
  }
  return [...pieces, text + html.slice(from)];
}
