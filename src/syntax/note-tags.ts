import { type ScannedTag, scanTags, tagNameOf } from "../formats/html";
import { OpenElements } from "../formats/html-elements";
import type { Container, Leaf } from "./blocks";
import { scanInline } from "./inline";
import { isCodeOrMath, leafTexts } from "./leaf-texts";
import { parseBlocks } from "./parse-blocks";
import { walkSpans } from "./spans";

/** `from`, `to` and `blockEnd` are offsets in the whole note. */
export interface NoteTag extends ScannedTag {
  readonly to: number;
  readonly blockEnd: number;
  readonly isInHtmlBlock: boolean;
}

/** The HTML tags that a browser gets of some Markdown. */
export function noteTags(root: Container): NoteTag[] {
  const mayHaveTags = (leaf: Leaf): boolean => !isCodeOrMath(leaf) && leaf.lines.some((line) => line.includes("<"));
  return leafTexts(root, mayHaveTags).flatMap(({ leaf, text, inNote }) => {
    const isInHtmlBlock = leaf.kind === "html";
    const tags = isInHtmlBlock ? scanTags(text) : [];
    walkSpans(isInHtmlBlock ? [] : scanInline(text).spans, ({ kind, from, to }) => {
      if (kind === "html") tags.push(...scanTags(text.slice(from, to)).map((tag) => ({ ...tag, from })));
    });
    const blockEnd = inNote(text.length);
    return tags.map((tag) => {
      return { ...tag, from: inNote(tag.from), to: inNote(tag.from + tag.typed.length), blockEnd, isInHtmlBlock };
    });
  });
}

/** The closing tags that some Markdown lacks, innermost first. */
export function missingClosingTags(markdown: string): string {
  if (!markdown.includes("<")) return "";
  const open = new OpenElements<undefined>("browser");
  let rest = "";
  for (const { typed } of noteTags(parseBlocks(markdown))) {
    open.read(typed, undefined);
    // A tag that its block ends in the middle of takes the next one for its missing `>`.
    if (!typed.endsWith(">")) rest += `</${tagNameOf(typed)}>`;
  }
  return open.endFrom(0).reduce((tags, { name }) => `${tags}</${name}>`, rest);
}
