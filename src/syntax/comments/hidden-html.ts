import { matchAt } from "../destination";
import { EMPTY_ELEMENTS, HTML_TAG, rewriteAttributes, tagNameOf } from "../../formats/html";
import type { Found } from "./find";
import { type Literal, literalFinder } from "./literals";

const TAG = new RegExp(HTML_TAG, "g");
const MAY_HIDE = /<(?:template|[a-z](?:[^<>"']|"[^"]*"|'[^']*'){0,500}?(?:hidden|style))/i;
const HIDING_STYLE =
  /(?:^|;)\s*(?:display\s*:\s*none|(?:content-)?visibility\s*:\s*(?:hidden|collapse)|(?:opacity|font-size)\s*:\s*0(?:\.0+)?[a-z%]*)\s*(?:!important\s*)?(?:;|$)/i;
/** Prose such as `<some hidden thing>` looks like a tag, so only these count without a closing tag. */
const USUAL_ELEMENTS = /^(div|span|p|section|aside|details|font|li|tr|td)$/;
const STARTS_LINE = /(?<=^[ \t>]{0,200})</my;
const PARAGRAPH_END = /\n[ \t>]*\n|$/g;

export const mayHideHtml = (text: string): boolean => text.includes("<") && MAY_HIDE.test(text);

function isHidden(tag: string, name: string): boolean {
  // A component's props, and Vue's slots and conditions, are the site's to interpret.
  if (/^<(\/|[A-Z][a-z])/.test(tag) || /\sv-/.test(tag)) return false;
  let hides = name === "template";
  rewriteAttributes(tag, (attribute) => {
    hides ||= attribute.name === "hidden" && !attribute.value.startsWith("{") && attribute.value !== "until-found";
    // A zero font size on a wrapper is a way to close the gaps between its images.
    const style = name === "span" ? attribute.value : attribute.value.replace("font-size", "");
    hides ||= attribute.name === "style" && HIDING_STYLE.test(style);
    return "";
  });
  return hides;
}

/** The elements that Obsidian does not show, each with its content. An SVG's parts are left alone. */
export function findHiddenHtml(text: string, literals: readonly Literal[]): Found[] {
  const literalAt = literalFinder(literals);
  const tags = Array.from(text.matchAll(TAG)).filter(({ index }) => !literalAt(index));
  const ends = endsOf(tags);
  const found: Found[] = [];
  let next = 0;
  for (const { 0: tag, index: from } of tags) {
    const name = tagNameOf(tag);
    const to = ends.get(from);
    if (from < next) continue;
    if (name === "svg") next = to ?? next;
    else if (!isHidden(tag, name)) continue;
    else if (to !== undefined) found.push({ kind: "hidden", from, to: (next = to) });
    else if (!USUAL_ELEMENTS.test(name)) continue;
    else if (name !== "span" && name !== "p" && matchAt(STARTS_LINE, text, from))
      return [...found, { kind: "unclosed", from, to: text.length }];
    else found.push({ kind: "hidden", from, to: (next = matchAt(PARAGRAPH_END, text, from)?.index ?? text.length) });
  }
  return found;
}

/** Where each element ends, by where it starts. One that is never closed has no entry. */
function endsOf(tags: readonly RegExpExecArray[]): Map<number, number> {
  const ends = new Map<number, number>();
  const open = new Map<string, number[]>();
  for (const { 0: tag, index } of tags) {
    const name = tagNameOf(tag);
    const starts = open.get(name) ?? [];
    open.set(name, starts);
    const isEmpty = EMPTY_ELEMENTS.has(name) || tag.endsWith("/>");
    const start = tag.startsWith("</") ? starts.pop() : isEmpty ? index : undefined;
    if (start !== undefined) ends.set(start, index + tag.length);
    else if (!tag.startsWith("</")) starts.push(index);
  }
  return ends;
}
