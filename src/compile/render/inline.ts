import { percentEscape } from "../../base/characters";
import type { NotePlace } from "../../base/problems";
import { lineFinder } from "../../syntax/blocks";
import { SENT_OPENER } from "../../syntax/comments/sent";
import { withLettersBesideEmphasis } from "../../syntax/emphasis";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { type ImageLabel, readImageLabel, readWikilink, type Reference } from "../../syntax/reference";
import type { LinkSpan, Phrase, Span, WikilinkSpan } from "../../syntax/spans";
import { copyOf } from "./outside-images";
import { withCleanPhotos } from "./data-urls";
import { keepReference } from "./definitions";
import { renderEmbed } from "./embeds";
import { markFootnote, markInlineFootnote } from "./footnotes";
import { linkToTag, recordSentences } from "./for-theme";
import { rewriteTag } from "./html";
import { renderLink } from "./links";
import { leadsToThisComputer, leaveOutAddress, renderLocalLink } from "./local-addresses";
import { type EmbedText, renderAttachment, renderOutsideEmbed } from "./media";
import { renderPluginCode } from "./plugin-content";
import { type Passage, placeOfLine, type Scope } from "./output";
import { BLOCK_EDGE } from "./placeholders";
import { IMAGE_WITH_ATTRIBUTES } from "./quarto";
import { sourceLanguageOf, withoutSourceCode, withSourceFiles } from "./source-notes";
import { type Mention, referenceAt } from "./targets";

const NOWHERE: Reference = { path: "", fragment: "" };

/** Renders a paragraph, a heading or a cell that starts on this line of the note's public text. */
export function renderInline(typed: string, line: number, outer: Scope, setting: Passage["setting"]): string {
  const { output, body } = outer;
  const language = sourceLanguageOf(outer);
  const text = language ? withSourceFiles(typed, line, outer) : typed;
  // A figure's caption and attributes are Quarto's own, in any note that it runs.
  const scope =
    language === "qmd" && !outer.isNative && IMAGE_WITH_ATTRIBUTES.test(text) ? { ...outer, isNative: true } : outer;
  const phrase = scanInline(text, body.definitions, isInVaultOf(scope));
  let words = "";
  if (output.wantsWords) {
    const shown = language && withoutSourceCode(typed, line, scope);
    words = (
      shown === undefined ? plainText(text, phrase) : plainText(shown, scanInline(shown, body.definitions))
    ).trim();
    output.words.push(words);
    if (words && setting === "paragraph" && scope.depth === 0) output.paragraphs.push(words);
  }
  const lineAt = text.includes("\n") ? lineFinder(text.split("\n")) : undefined;
  const firstLink = output.placeholders.length;
  const rendered = renderPhrase(phrase, { scope, text, phrase, setting, line, lineAt });
  if (words) recordSentences(words, firstLink, output);
  return rendered;
}

function isInVaultOf({ output, note }: Scope): (name: string) => boolean {
  return (name) => output.resolve(readWikilink(name).path, note.file.path) !== undefined;
}

function renderPhrase(phrase: Phrase, passage: Passage): string {
  const { scope, text, setting } = passage;
  const { from, to } = phrase;
  const spans = scope.isNative ? phrase.spans : withLettersBesideEmphasis(text, phrase);
  /** Alternating text and HTML tags, up to the last tag. */
  let tagged: string[] | undefined;
  let markdown = "";
  /** The offset up to which `markdown` covers the text. Unchanged text is copied only when a later span changes. */
  let uncopied = from;
  let at = from;
  for (let index = 0; index <= spans.length; index++) {
    const span = spans[index];
    // `{{<figure>}}` is a shortcode, not a tag. One with an address is still rewritten, since that may be private.
    if (
      span?.kind === "html" &&
      text.endsWith("{{", span.from) &&
      !/\s(src|href|srcset|poster|data)\s*=/i.test(text.slice(span.from, span.to))
    )
      continue;
    const typedProse = text.slice(at, span?.from ?? to);
    const prose = renderProse(typedProse, at, passage);
    if (prose !== typedProse) {
      markdown += text.slice(uncopied, at) + prose;
      uncopied = at + typedProse.length;
    }
    if (!span) break;
    at = span.to;
    const typed = text.slice(span.from, at);
    const rendered = renderSpan(span, typed, passage);
    if (span.kind === "html" && rendered !== "") {
      (tagged ??= []).push(markdown + text.slice(uncopied, span.from), rendered);
      markdown = "";
    } else if (rendered === typed) continue;
    else markdown += text.slice(uncopied, span.from) + rendered;
    uncopied = at;
  }
  markdown += text.slice(uncopied, to);
  const pieces = tagged?.concat(markdown) ?? [markdown];
  return scope.isNative ? pieces.join("") : scope.output.markup.phrase(pieces, setting === "paragraph");
}

function renderProse(typed: string, from: number, { scope, text, setting, lineAt }: Passage): string {
  const { output } = scope;
  if (typed === "" || (scope.isNative && setting === "paragraph")) return typed;
  const prose = scope.isNative ? typed : output.markup.prose(typed, from === 0 && setting === "paragraph");
  const isOneLine = lineAt === undefined;
  if (isOneLine || !prose.includes("\n")) return prose;
  const breaksLines = !output.context.sources.vaultIndex.config.strictLineBreaks;
  if (setting !== "paragraph")
    return prose.replaceAll("\n", breaksLines && setting === "line" ? output.markup.breakInLine : " ");
  if (!breaksLines) return prose;
  // Obsidian breaks the line at each line's end. Two spaces do that in every generator.
  const followsBreak = /<br\s*\/?>$/i.test(text.slice(Math.max(0, from - 6), from));
  return prose.replace(/(?<! {2}|\\)\n/g, (_, offset: number) => (offset === 0 && followsBreak ? "\n" : "  \n"));
}

function renderSpan(span: Span, typed: string, passage: Passage): string {
  const { scope, text, setting } = passage;
  const { output, isNative } = scope;
  const { markup } = output;
  switch (span.kind) {
    case "wikilink":
      return isNative && isNestedList(span, scope) ? typed : renderWikilink(span, passage);
    case "link": {
      const link = span.isEmbed ? renderMarkdownImage(span, passage) : renderMarkdownLink(span, passage);
      return /^data:/i.test(span.address) ? withCleanPhotos(link, output, placeOf(span, passage)) : link;
    }
    case "highlight":
      // In a note that holds code, `a==1 && b==2` is no highlight.
      if (isNative && /[\w)\]]/.test(text.charAt(span.from - 1))) return `==${renderPhrase(span.content, passage)}==`;
      return markup.highlight(renderPhrase(span.content, withoutBlocks(passage)));
    case "footnote":
      return markFootnote(typed.slice(2, -1), scope) ?? (isNative ? typed : markup.literal(typed));
    case "inline-footnote":
      return markInlineFootnote(output, () => renderPhrase(span.content, withSetting("line", passage)));
    case "html":
      return rewriteTag(typed, scope, placeOf(span, passage));
    case "code":
      return renderPluginCode(typed, scope, () => placeOf(span, passage)) ?? (isNative ? typed : markup.code(typed));
    case "math":
      if (isNative) return typed;
      if (!markup.setsMathApart || !isDisplayed(span, passage)) return markup.math(typed);
      return BLOCK_EDGE + markup.mathBlock(typed.split("\n")).join("\n") + BLOCK_EDGE;
    case "comment":
      // It is meant for the note's own page. Another page, in another section, may not be able to hold it.
      return scope.chain.length === 0 ? typed.replace(SENT_OPENER, "<!--") : "";
    case "letter":
      return `&#${typed.codePointAt(0) ?? 0};`;
    case "url":
    case "autolink":
      if (isNative) return typed;
      return setting === "label" ? markup.prose(typed, false) : markup.url(typed);
    case "local-address":
      return renderLocalLink(
        typed.replace(/^<|>$/g, ""),
        mentionOf(NOWHERE, span, passage),
        { startsLine: false },
        passage,
      );
    case "tag":
      return isNative ? typed : (linkToTag(typed, passage) ?? markup.prose(typed, startsLine(span, passage)));
    case "escape":
      return isNative ? typed : markup.escape(typed);
  }
}

/** Obsidian sets `$$…$$` apart wherever it stands. It stays in its line where a new block might cut emphasis or HTML in two. */
function isDisplayed(span: Span, passage: Passage): boolean {
  const { text, setting } = passage;
  if (setting !== "paragraph" || text[span.from + 1] !== "$") return false;
  if (fillsItsLines(span, passage) || /\n|\\tag|\\begin/.test(text.slice(span.from, span.to))) return true;
  const before = text.slice(Math.max(0, span.from - 500), span.from);
  return !/<[a-z]|(?:^|\s)_/i.test(before) && (before.match(/\*+|~~/g)?.length ?? 0) % 2 === 0;
}

function fillsItsLines(span: Span, passage: Passage): boolean {
  return startsLine(span, passage) && /^[ \t]*(\n|$)/.test(passage.text.slice(span.to, span.to + 20));
}

/** `[[1, 2], [3, 4]]` in a note that holds JavaScript. */
function isNestedList({ inside, isEmbed }: WikilinkSpan, { output, note }: Scope): boolean {
  const looksLikeValues = /^\s*[\d"'{-]/.test(inside) && /\],\s*\[/.test(inside);
  return !isEmbed && looksLikeValues && !output.resolve(readWikilink(inside).path, note.file.path);
}

function withSetting(setting: Passage["setting"], { scope, text, phrase, line, lineAt }: Passage): Passage {
  return { scope, text, phrase, setting, line, lineAt };
}

const withoutBlocks = (passage: Passage): Passage =>
  passage.setting === "paragraph" ? withSetting("line", passage) : passage;

function startsLine({ from }: Span, { text, setting }: Passage): boolean {
  let start = from;
  while (start > 0 && (text[start - 1] === " " || text[start - 1] === "\t")) start--;
  return setting === "paragraph" && (start === 0 || text[start - 1] === "\n");
}

function placeOf({ from }: Span, { scope, line, lineAt }: Passage): NotePlace {
  return placeOfLine(scope, line + (lineAt?.(from) ?? 0));
}

function mentionOf({ path, fragment }: Reference, span: Span, passage: Passage): Mention {
  const { scope, text } = passage;
  return { path, fragment, scope, place: placeOf(span, passage), typed: text.slice(span.from, span.to) };
}

function embedText(
  { alt, width, height }: ImageLabel,
  span: WikilinkSpan | LinkSpan,
  passage: Passage,
  nativeLabel: string | undefined,
): EmbedText {
  const { text, phrase } = passage;
  const fillsLine = fillsItsLines(span, passage);
  const isAlone = fillsLine && phrase.spans.length === 1 && text.trim().length === span.to - span.from;
  return { alt, title: span.kind === "link" ? span.title : undefined, width, height, isAlone, fillsLine, nativeLabel };
}

function renderWikilink(span: WikilinkSpan, passage: Passage): string {
  const link = readWikilink(span.inside);
  const mention = mentionOf(link, span, passage);
  const { output } = passage.scope;
  if (span.isEmbed) {
    const size = readImageLabel(link.label ?? "");
    const hasAttributes = passage.scope.isNative && passage.text[span.to] === "{";
    const nativeLabel = hasAttributes
      ? size.alt.replace(/(\$[^$]+\$)|[^$]+/g, (piece, math?: string) => math ?? output.markup.literal(piece))
      : undefined;
    return renderEmbed(mention, embedText(size, span, passage, nativeLabel), passage);
  }
  const label = link.label && output.markup.literal(link.label);
  return renderLink(mention, { label, startsLine: startsLine(span, passage) }, passage);
}

function renderLabel({ label }: LinkSpan, passage: Passage): string {
  const typed = passage.text.slice(label.from, label.to);
  // Some generators would read `[[1]](…)` as a wikilink.
  if (label.spans.length === 0 && typed.startsWith("[") && typed.indexOf("]") === typed.length - 1)
    return passage.scope.output.markup.literal(typed);
  return renderPhrase(label, withSetting("label", passage));
}

const safeAddress = ({ address }: LinkSpan): string => address.replace(/[ ()<>]/g, percentEscape);

/** What follows the label of a link that leads outside the vault. */
function destinationAfterLabel(span: LinkSpan, passage: Passage): string {
  const { definition, title } = span;
  if (!definition || keepReference(definition, passage.scope)) return passage.text.slice(span.label.to, span.to);
  return `](${safeAddress(span)}${title ? ` ${title}` : ""})`;
}

function renderMarkdownImage(span: LinkSpan, passage: Passage): string {
  const { scope, text } = passage;
  const copy = copyOf(span.address, scope, placeOf(span, passage), true);
  if (!copy && leadsToThisComputer(span.address, scope)) {
    leaveOutAddress(scope.output, text.slice(span.from, span.to), placeOf(span, passage));
    return "";
  }
  const reference = copy ? undefined : referenceAt(span.address, scope);
  const size = readImageLabel(plainText(text, span.label));
  const nativeLabel =
    (copy ?? reference) && scope.isNative && size.width === undefined ? renderLabel(span, passage) : undefined;
  const label = embedText(size, span, passage, nativeLabel);
  if (copy) return copy.attachment ? renderAttachment(copy.mention.path, copy.attachment, copy.mention, label) : "";
  if (reference) return renderEmbed(mentionOf(reference, span, passage), label, passage);
  return (
    renderOutsideEmbed(safeAddress(span), label, scope.output) ??
    `![${renderLabel(span, passage)}${destinationAfterLabel(span, passage)}`
  );
}

function renderMarkdownLink(span: LinkSpan, passage: Passage): string {
  const { scope } = passage;
  const { address, title } = span;
  const label = renderLabel(span, passage);
  const isLocal = leadsToThisComputer(address, scope);
  const reference = isLocal ? NOWHERE : referenceAt(address, scope);
  if (reference) {
    const mention = mentionOf(reference, span, passage);
    const text = { label, title, startsLine: startsLine(span, passage) };
    return isLocal ? renderLocalLink(address, mention, text, passage) : renderLink(mention, text, passage);
  }
  const written = scope.isNative ? undefined : scope.output.markup.link?.(label, () => safeAddress(span), title);
  return written ?? `[${label}${destinationAfterLabel(span, passage)}`;
}
