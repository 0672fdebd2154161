import { type Attribute, rewriteAttributes, tagNameOf } from "../../formats/html";
import { isHtmlElement, isScriptOrStyle, type OpenElement, OpenElements } from "../../formats/html-elements";
import type { Tagged } from "../markup";

export interface Tag {
  readonly name: string;
  readonly kind: "open" | "close" | "empty";
  readonly typed: string;
  /** Shared by an element's two tags. */
  readonly element: { readonly opener: string; spansBlocks: boolean };
}

export type Token = string | Tag;

/**
 * Pairs up the tags of some blocks as a browser would, so that every element closes, and in order.
 * What only looks like a tag, as in `List<String>`, becomes text through `asText`.
 */
export function readTags(blocks: readonly Tagged[], asText: (tag: string) => string): Token[][] {
  const read = blocks.map((): Token[] => []);
  const open = new OpenElements<{ readonly tag: Tag; readonly block: number }>("compiler");
  /** Adds the closing tags that were never typed, each at the end so far of the block where its element began. */
  const close = (ended: readonly OpenElement<{ readonly tag: Tag; readonly block: number }>[]): void => {
    for (const { tag, block } of ended.map(({ opener }) => opener))
      read[block]?.push({ ...tag, kind: "close", typed: `</${spellingOf(tag)}>` });
  };
  blocks.forEach((pieces, block) => {
    const add = (token: Token): unknown => token && read[block]?.push(token);
    pieces.forEach((typed, index) => {
      const name = index % 2 === 1 ? tagNameOf(typed) : "";
      if (!name) return add(typed);
      const isTag = isHtmlElement(name) || name.includes("-") || open.isInSvgOrMath || open.isInScriptOrStyle;
      if (!isTag) return add(asText(typed));
      const tag: Tag = { name, kind: "open", typed, element: { opener: typed, spansBlocks: false } };
      const step = open.read(typed, { tag, block });
      close(step.ended);
      if (step.kind === "text") return add(typed);
      if (step.kind !== "close") return step.kind !== "ignored" && add({ ...tag, kind: step.kind });
      const { opener } = step.element;
      opener.tag.element.spansBlocks = opener.block !== block;
      return add({ ...opener.tag, kind: "close", typed });
    });
  });
  close(open.endFrom(0));
  return read;
}

function spellingOf({ element }: Tag): string {
  return /^<([A-Za-z\d-]+)/.exec(element.opener)?.[1] ?? "";
}

export const typedOf = (token: Token): string => (typeof token === "string" ? token : token.typed);

export function withoutScriptsAndStyles(tokens: readonly Token[]): Token[] {
  let isInside = false;
  return tokens.filter((token) => {
    if (typeof token === "string" || !isScriptOrStyle(token.name)) return !isInside;
    isInside = token.kind === "open";
    return false;
  });
}

/** Stands around the blocks of an embed in a paragraph. */
const BLOCK_EDGE = "\ufdd5";

/** Compilers fail on an element that crosses emphasis or an embed, or has a line to one of its tags. */
export function withoutCrossingElements(tokens: readonly Token[]): Token[] {
  const crossing = new Set<Tag["element"]>();
  const starts = new Map<Tag["element"], { marks: number; line: number; block: number; fillsLine: boolean }>();
  let marks = 0;
  let line = 0;
  let block = 0;
  tokens.forEach((token, index) => {
    if (typeof token === "string") {
      marks += token.replace(/\\.|`[^`]*`|\s\*\s|\w_\w/g, "").match(/\*+|_+|~~/g)?.length ?? 0;
      if (token.includes(BLOCK_EDGE)) block++;
      line += token.split("\n").length - 1;
      return;
    }
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    const endsLine = typeof after !== "string" || /^[ \t]*\n/.test(after);
    const fillsLine =
      endsLine && (typeof before !== "string" || before.slice(before.lastIndexOf("\n") + 1).trim() === "");
    const start = starts.get(token.element);
    if (!start) starts.set(token.element, { marks, line, block, fillsLine });
    else if (
      block > start.block ||
      (marks - start.marks) % 2 === 1 ||
      (line > start.line && (start.fillsLine || fillsLine))
    )
      crossing.add(token.element);
  });
  return tokens.filter((token) => typeof token === "string" || !crossing.has(token.element));
}

/** The address of a link to a note stands between these placeholder marks, and is left out if the note has no page. */
const IF_LINKED = /(\ufdd2\d+\ufdd1|\ufdd3\ufdd4)/;

/** Wraps `text` so that it is left out if the element links to a note that has no page. */
export function ifLinked({ element }: Tag, text: string): string {
  const [, start = "", , end = ""] = element.opener.split(IF_LINKED);
  return start + text + end;
}

export function attributeOf({ element }: Tag, wanted: string): string | undefined {
  let found: string | undefined;
  for (const part of element.opener.split(IF_LINKED))
    rewriteAttributes(part, ({ name, value }) => (name === wanted ? (found ??= value) : ""));
  return found;
}

/**
 * A tag for a compiler that reads HTML as a template: well formed, and without any attribute that would be run.
 * `write` gets each attribute's name as typed.
 */
export function strictTag(tag: Tag, name: string, write: (attribute: Attribute) => string): string {
  if (tag.kind === "close") return `</${name}>`;
  const seen = new Set<string>();
  const parts = tag.typed.replace(/^<[A-Za-z\d-]+|\/?>$/g, "").split(IF_LINKED);
  const attributes = parts.map((part, index) => {
    if (index % 2 === 1) return part;
    let written = "";
    rewriteAttributes(part, (attribute) => {
      const isPlain = /^(?!on|v-|(?:ref|key|is|slot|children|dangerously\w*)$)[a-z][\w-]*$/.test(attribute.name);
      const spelling = attribute.typed.trimStart().slice(0, attribute.name.length);
      if (isPlain && !seen.has(attribute.name)) written += write({ ...attribute, name: spelling });
      seen.add(attribute.name);
      return "";
    });
    return written;
  });
  return `<${name}${attributes.join("")}${tag.kind === "empty" ? " />" : ">"}`;
}

/** Names in SVG have capitals, and a first capital would name a component. */
export function strictName(tag: Tag): string {
  return /^[a-z]+[A-Z][a-z]/.test(spellingOf(tag)) ? spellingOf(tag) : tag.name;
}

export function quotedAttribute({ name, value, typed }: Attribute): string {
  const text = value.replace(/["<>]|&(?!\w+;)/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll("\n", " ");
  return typed.includes("=") ? ` ${name}="${text}"` : ` ${name}`;
}
