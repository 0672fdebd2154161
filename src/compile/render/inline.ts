import { lineFinder } from "../../syntax/blocks";
import { scanInline } from "../../syntax/inline";
import { isInlineQuery, plainText } from "../../syntax/plain-text";
import { isOutside, readImageLabel, readWikilink, type Reference } from "../../syntax/reference";
import { codeIn, type LinkSpan, type Phrase, type Span, type WikilinkSpan } from "../../syntax/spans";
import { renderEmbed } from "./embeds";
import { markFootnote, markInlineFootnote } from "./footnotes";
import { rewriteTag } from "./html";
import { renderLink } from "./links";
import { renderOutsideEmbed } from "./media";
import { leaveUnrendered } from "./plugin-content";
import { type Passage, placeOfLine, type Scope } from "./sheet";
import { type Mention, referenceAt } from "./targets";

/** Renders a paragraph, a heading or a cell that starts on this line of the note's public text. */
export function renderInline(text: string, line: number, scope: Scope, setting: Passage["setting"]): string {
  const { sheet, body } = scope;
  const phrase = scanInline(text, body.definitions);
  if (sheet.wantsWords) {
    const words = plainText(text, phrase).trim();
    sheet.words.push(words);
    if (words && setting === "paragraph" && scope.depth === 0) sheet.paragraphs.push(words);
  }
  let lineAt: ((offset: number) => number) | undefined;
  const placeAt: Passage["placeAt"] = (offset) =>
    placeOfLine(scope, line + (lineAt ??= lineFinder(text.split("\n")))(offset));
  return renderPhrase(phrase, { scope, text, phrase, setting, placeAt });
}

function renderPhrase({ from, to, spans }: Phrase, passage: Passage): string {
  let markdown = "";
  let at = from;
  for (const span of spans) {
    markdown += renderProse(at, span.from, passage) + renderSpan(span, passage);
    at = span.to;
  }
  return markdown + renderProse(at, to, passage);
}

function renderProse(from: number, to: number, { scope, text, setting }: Passage): string {
  const { sheet } = scope;
  const typed = text.slice(from, to);
  if (typed === "" || (sheet.isNative(scope) && setting === "paragraph")) return typed;
  const prose = sheet.isNative(scope) ? typed : sheet.markup.prose(typed, from === 0 && setting === "paragraph");
  if (!prose.includes("\n")) return prose;
  const breaksLines = !sheet.desk.sources.library.config.strictLineBreaks;
  if (setting !== "paragraph")
    return prose.replaceAll("\n", breaksLines && setting === "line" ? sheet.markup.breakInLine : " ");
  if (!breaksLines) return prose;
  // Obsidian breaks the line at each line's end. Two spaces do that in every generator.
  const followsBreak = /<br\s*\/?>$/i.test(text.slice(Math.max(0, from - 6), from));
  return prose.replace(/(?<! {2}|\\)\n/g, (_, offset: number) => (offset === 0 && followsBreak ? "\n" : "  \n"));
}

function renderSpan(span: Span, passage: Passage): string {
  const { scope, text, setting } = passage;
  const { sheet } = scope;
  const { markup } = sheet;
  const typed = text.slice(span.from, span.to);
  const isNative = sheet.isNative(scope);
  switch (span.kind) {
    case "wikilink":
      return renderWikilink(span, passage);
    case "link":
      return renderMarkdownLink(span, passage);
    case "highlight":
      return markup.highlight(renderPhrase(span.content, withoutBlocks(passage)));
    case "footnote":
      return markFootnote(typed.slice(2, -1), scope) ?? markup.literal(typed);
    case "inline-footnote":
      return markInlineFootnote(sheet, () => renderPhrase(span.content, { ...passage, setting: "line" }));
    case "html": {
      const tag = rewriteTag(typed, scope, passage.placeAt(span.from));
      return isNative || tag === "" ? tag : markup.htmlTag(tag);
    }
    case "code":
      if (!isInlineQuery(codeIn(typed)) || !sheet.desk.sources.library.config.mayHaveDataview)
        return isNative ? typed : markup.code(typed);
      leaveUnrendered(
        sheet,
        "An inline Dataview query",
        "Write its result into the note, or remove it.",
        typed,
        passage.placeAt(span.from),
      );
      return "";
    case "math":
      return isNative ? typed : markup.math(typed);
    case "url":
    case "autolink":
      if (isNative) return typed;
      return setting === "label" ? markup.prose(typed, false) : markup.url(typed);
    case "tag":
      return isNative ? typed : markup.prose(typed, startsLine(span, passage));
    case "escape":
      return isNative ? typed : markup.escape(typed);
  }
}

const withoutBlocks = (passage: Passage): Passage =>
  passage.setting === "paragraph" ? { ...passage, setting: "line" } : passage;

function startsLine({ from }: Span, { text, setting }: Passage): boolean {
  return setting === "paragraph" && /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, from - 20), from));
}

function mentionOf({ path, fragment }: Reference, span: Span, { scope, text, placeAt }: Passage): Mention {
  return { path, fragment, scope, place: placeAt(span.from), typed: text.slice(span.from, span.to) };
}

function standing(span: Span, passage: Passage): { isAlone: boolean; fillsLine: boolean } {
  const { text, phrase } = passage;
  const fillsLine = startsLine(span, passage) && /^[ \t]*(\n|$)/.test(text.slice(span.to, span.to + 20));
  return { fillsLine, isAlone: fillsLine && phrase.spans.length === 1 && text.trim().length === span.to - span.from };
}

function renderWikilink(span: WikilinkSpan, passage: Passage): string {
  const link = readWikilink(span.inside);
  const mention = mentionOf(link, span, passage);
  if (span.isEmbed)
    return renderEmbed(mention, { ...readImageLabel(link.label ?? ""), ...standing(span, passage) }, passage);
  const label = link.label && passage.scope.sheet.markup.literal(link.label);
  return renderLink(mention, { label, startsLine: startsLine(span, passage) }, passage);
}

function renderMarkdownLink(span: LinkSpan, passage: Passage): string {
  const { scope, text } = passage;
  const { address, title } = span;
  const reference = referenceAt(address, scope);
  const safeAddress = address.replace(
    /[ ()<>]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  // Only the page's own definitions of outside addresses are kept, so any other reference is written out.
  const keepsTail = !span.isByReference || (scope.chain.length === 0 && isOutside(address));
  const tail = keepsTail ? text.slice(span.label.to, span.to) : `](${safeAddress}${title ? ` ${title}` : ""})`;
  if (span.isEmbed) {
    const label = { ...readImageLabel(plainText(text, span.label)), title, ...standing(span, passage) };
    if (reference) return renderEmbed(mentionOf(reference, span, passage), label, passage);
    return (
      renderOutsideEmbed(safeAddress, label, scope.sheet) ??
      `![${renderPhrase(span.label, { ...passage, setting: "label" })}${tail}`
    );
  }
  const label = renderPhrase(span.label, { ...passage, setting: "label" });
  if (!reference) return `[${label}${tail}`;
  return renderLink(
    mentionOf(reference, span, passage),
    { label, title, startsLine: startsLine(span, passage) },
    passage,
  );
}
