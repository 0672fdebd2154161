import { matchAt } from "../../base/characters";
import { decodeEntities, EMPTY_ELEMENTS, tagNameOf } from "../../formats/html";
import { BLOCK_ELEMENTS, isHtmlElement, OpenElements } from "../../formats/html-elements";
import type { Container } from "../blocks";
import { type NoteTag, noteTags } from "../note-tags";
import type { Found } from "./find";

const MAY_HIDE = /hidden|style|<template/i;
const STARTS_LINE = /(?<=^[ \t>]{0,200})</my;
const PARAGRAPH_END = /\n[ \t>]*\n|$/g;

export const mayHideHtml = (text: string): boolean => text.includes("<") && MAY_HIDE.test(text);

const isKnown = (name: string): boolean => isHtmlElement(name) || name === "template";

/** "unsure" is for a style that cannot be worked out, and may hide its element. */
type Hiding = "hidden" | "unsure" | undefined;

function hidingByStyle(typed: string, name: string): Hiding {
  const css = decodeEntities(typed)
    .replace(/\/\*[^]*?(\*\/|$)|"[^"]*"|'[^']*'|url\([^)]*\)/gi, " ")
    .replace(/\\([\da-f]{1,6})\s?/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replaceAll("\\", "")
    .toLowerCase();
  let hiding: Hiding = /&[#a-z]/.test(css) ? "unsure" : undefined;
  for (const declaration of css.split(";")) {
    const [property = "", value = ""] = declaration.split(/[:!]/).map((part) => part.trim());
    const decidesShowing = /^(display|(content-)?visibility)$/.test(property);
    if (decidesShowing && /^(none|hidden|collapse)$/.test(value)) return "hidden";
    // A zero font size on a wrapper is a way to close the gaps between its images.
    if ((property === "opacity" || (property === "font-size" && name === "span")) && parseFloat(value) <= 0)
      return "hidden";
    if (decidesShowing && value.includes("(")) hiding = "unsure";
  }
  return hiding;
}

function hidingOf({ typed, attributes }: NoteTag): Hiding {
  const name = tagNameOf(typed);
  // A component's props, and Vue's slots and conditions, are the site's to interpret.
  if (/^<[A-Z][a-z]/.test(typed) && !isHtmlElement(name)) return undefined;
  if (name === "template") return [...attributes.keys()].some((each) => /^(v-|#)/.test(each)) ? undefined : "hidden";
  const hidden = attributes.get("hidden");
  if (hidden !== undefined && !hidden.startsWith("{") && hidden !== "until-found") return "hidden";
  return hidingByStyle(attributes.get("style") ?? "", name);
}

/** The elements that Obsidian does not show, each with its content. An SVG's own parts are left alone. */
export function findHiddenHtml(text: string, root: Container): Found[] {
  const open = new OpenElements<NoteTag>("browser");
  const hidden = new Map<NoteTag, NonNullable<Hiding>>();
  const closers = new Map<NoteTag, { readonly tag: NoteTag; readonly isCertain: boolean }>();
  /** By name, the last element that hides something and was not ended by a closing tag of its own. */
  const unclosed = new Map<string, NoteTag>();
  for (const tag of noteTags(root)) {
    const name = tagNameOf(tag.typed);
    const isClosing = tag.typed.startsWith("</");
    const isPartOfSvg = name === "svg" || (open.isInSvgOrMath && !isKnown(name));
    const step = open.read(tag.typed, tag);
    const hiding = isClosing || isPartOfSvg ? undefined : hidingOf(tag);
    if (hiding) hidden.set(tag, hiding);
    for (const element of step.ended) if (hidden.has(element.opener)) unclosed.set(element.name, element.opener);
    if (step.kind === "close") closers.set(step.element.opener, { tag, isCertain: !step.element.mayOutlastCloser });
    else if (step.kind === "empty" && EMPTY_ELEMENTS.has(name)) closers.set(tag, { tag, isCertain: true });
    const lateOpener = isClosing && step.kind === "ignored" ? unclosed.get(name) : undefined;
    if (lateOpener) closers.set(lateOpener, { tag, isCertain: false });
  }

  const found: Found[] = [];
  for (const [tag, hiding] of hidden) {
    const closer = closers.get(tag);
    const cut = closer?.isCertain
      ? { kind: hiding, from: tag.from, to: closer.tag.to }
      : widestCut(text, tag, closer?.tag);
    const last = found.at(-1);
    if (!cut || (last && cut.to <= last.to)) continue;
    found.push(last && cut.from < last.to ? { ...cut, from: found.pop()?.from ?? 0 } : cut);
  }
  return found;
}

/** For an element whose end is not certain: all that it could hide. */
function widestCut(text: string, tag: NoteTag, closer: NoteTag | undefined): Found | undefined {
  const { from, typed, isInHtmlBlock } = tag;
  const name = tagNameOf(typed);
  // Prose such as `<some hidden thing>` only looks like a tag.
  if (!closer && !isInHtmlBlock && !isKnown(name)) return undefined;
  const holdsBlocks = name === "template" || (BLOCK_ELEMENTS.has(name) && name !== "p");
  if (holdsBlocks && matchAt(STARTS_LINE, text, from)) return { kind: "unclosed", from, to: text.length };
  return { kind: "unsure", from, to: matchAt(PARAGRAPH_END, text, (closer ?? tag).blockEnd)?.index ?? text.length };
}
