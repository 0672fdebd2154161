import Slugger from "github-slugger";
import { isNotePath, type VaultPath } from "../../base/paths";
import { type Properties, toJson } from "../../base/values";
import { markdownLink } from "../../generators/markup";
import { importedPostOf, JOINER, KEPT_PREFIX } from "../../selection/imported";
import { type Block, isContainer, type Leaf, walk } from "../../syntax/blocks";
import { splitBlockId } from "../../syntax/body";
import { SENT_OPENER } from "../../syntax/comments/sent";
import { readDefinition } from "../../syntax/destination";
import { headingKey, readHeading } from "../../syntax/headings";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { isOutside, readAddress } from "../../syntax/reference";
import type { Phrase, Span } from "../../syntax/spans";
import { placeOfProperty } from "../../vault/note";
import { rewriteTag } from "./html";
import { renderInline } from "./inline";
import { anchorsOn } from "./leaves";
import { leadsToThisComputer } from "./local-addresses";
import { placeOfLine, type Scope } from "./output";
import { addressOf, BLOCK_EDGE, choice } from "./placeholders";
import { isPluginFence, renderPluginCode } from "./plugin-content";
import { renderProperty } from "./property-links";
import { attach, attachmentAddress, pagePlaceholder } from "./targets";

const ADDRESS_IN_TAG = /\s(?:src|href|poster)\s*=\s*["']?([^"'\s>]+)/gi;

/**
 * An imported post is written for its generator, so its text goes out as typed. Only what is Obsidian's alone is
 * converted: links into the vault, embeds, highlights, callouts and plugins' fences.
 */
export function renderImported(scope: Scope): string[] {
  const { root } = scope.body;
  const slugger = new Slugger();
  const lines: string[] = [];
  let at = 0;
  const replace = ({ from, to }: Block, text: string): void => {
    lines.push(...root.lines.slice(at, from), text);
    at = to;
  };
  for (const top of root.children) {
    if (needsConverting(top, scope))
      replace(top, scope.output.context.render.blocks([top], { ...scope, isNative: false }).join("\n"));
    else
      walk([top], (block) => {
        if (isContainer(block) || block.from < at) return;
        if (block.kind === "heading") recordHeading(block, scope, slugger);
        const typed = root.lines.slice(block.from, block.to).join("\n");
        const converted = convertLeaf(block, typed, scope);
        if (converted !== typed) replace(block, converted);
      });
  }
  const text = [...lines, ...root.lines.slice(at)].join("\n");
  return text.replaceAll(SENT_OPENER, "<!--").replaceAll(JOINER, "").replaceAll(BLOCK_EDGE, "\n\n").split("\n");
}

function needsConverting(top: Block, scope: Scope): boolean {
  let found = false;
  walk([top], ({ kind, lines: [first = "", ...rest] }) => {
    found ||=
      kind === "callout-title" ||
      (kind === "fence" &&
        isPluginFence(first.replace(/^[\s`~]+|\s.*$/g, ""), rest.join("\n"), scope) &&
        !first.includes(JOINER));
  });
  return found;
}

function recordHeading(leaf: Leaf, { output }: Scope, slugger: Slugger): void {
  const { level, markdown } = readHeading(leaf);
  const [, words = markdown, id] = /^(.*?)\s*\{:? ?#([^\s}]+)[^{}]*\}$/.exec(markdown) ?? [];
  output.headings.push({
    level,
    key: headingKey(words),
    anchor: id ?? slugger.slug(plainText(words, scanInline(words))),
  });
}

/** The file of the vault that an address names. */
function fileAt(address: string, { output, note }: Scope): VaultPath | undefined {
  const { path } = readAddress(address);
  return path === "" || isOutside(address) || path.startsWith("/")
    ? undefined
    : output.resolve(path, note.file.path)?.path;
}

function convertLeaf(leaf: Leaf, typed: string, scope: Scope): string {
  if (leaf.kind === "link-definition")
    return fileAt(readDefinition(leaf.lines.join("\n"))?.address ?? "", scope) ? "" : typed;
  if (["fence", "indented-code", "math"].includes(leaf.kind)) return typed;
  const anchor = anchorsOn(leaf, scope);
  const text = anchor && leaf.kind === "paragraph" ? `${splitBlockId(typed).text}<span id="${anchor}"></span>` : typed;
  const phrase = scanInline(text, scope.body.definitions);
  if (scope.output.wantsWords) {
    const words = plainText(text, phrase)
      .replace(/\{[{%][^]*?[%}]\}/g, "")
      .trim();
    scope.output.words.push(words);
    if (words && leaf.kind === "paragraph") scope.output.paragraphs.push(words);
  }
  return convertPhrase(text, phrase, leaf.from, scope);
}

function convertPhrase(text: string, { from, to, spans }: Phrase, firstLine: number, scope: Scope): string {
  let converted = "";
  let at = from;
  for (const span of spans) {
    const line = firstLine + text.slice(0, span.from).split("\n").length - 1;
    converted += text.slice(at, span.from) + convertSpan(text, span, line, scope);
    at = span.to;
  }
  return converted + text.slice(at, to);
}

function convertSpan(text: string, span: Span, line: number, scope: Scope): string {
  const typed = text.slice(span.from, span.to);
  const asInAnyNote = (): string => renderInline(typed, line, { ...scope, isNative: false }, "line");
  if (span.kind === "wikilink" && span.isEmbed)
    return renderInline(typed, line, { ...scope, isNative: false }, "paragraph");
  if (["wikilink", "highlight", "inline-footnote", "local-address"].includes(span.kind)) return asInAnyNote();
  if (span.kind === "code") return renderPluginCode(typed, scope, () => placeOfLine(scope, line)) ?? typed;
  if (span.kind === "html") {
    const namesFile = [...typed.matchAll(ADDRESS_IN_TAG)].some(
      ([, address = ""]) => fileAt(address, scope) !== undefined || leadsToThisComputer(address, scope),
    );
    return namesFile ? rewriteTag(typed, scope, placeOfLine(scope, line)) : typed;
  }
  if (span.kind !== "link") return typed;
  if (leadsToThisComputer(span.address, scope)) return asInAnyNote();
  const target = fileAt(span.address, scope);
  const label = span.isEmbed
    ? text.slice(span.label.from, span.label.to)
    : convertPhrase(text, span.label, line, scope);
  const mention = { ...readAddress(span.address), scope, place: placeOfLine(scope, line), typed };
  if (target === undefined) {
    if (isNotePath(mention.path) && !/^\/|\{|:/.test(span.address))
      scope.output.warn(
        "broken-link",
        `The vault has no note named "${mention.path}", so the link goes out as typed. Mend it if the site has no such file.`,
        mention.place,
      );
    return text.slice(span.from, span.label.from) + label + text.slice(span.label.to, span.to);
  }
  if (!isNotePath(target)) {
    if (!attach(target, mention)) return span.isEmbed ? "" : label;
    return (
      (span.isEmbed ? "!" : "") +
      markdownLink(label, attachmentAddress(target, mention, span.isEmbed ? "image" : "link"), span.title)
    );
  }
  if (span.isEmbed) return asInAnyNote();
  // An anchor that the post had is the generator's own, and names no heading in Obsidian's way.
  const isAnchor =
    /^[\p{Ll}\p{N}_:-]+$/u.test(mention.fragment) &&
    importedPostOf(
      scope.output.context.sources.vaultIndex.known(target)?.note ?? { properties: new Map() },
      scope.output.context.sources.vaultIndex.site,
    ) !== undefined;
  const placeholder = pagePlaceholder(target, isAnchor ? { ...mention, fragment: "" } : mention, "link");
  return choice(
    placeholder,
    markdownLink(label, addressOf(placeholder) + (isAnchor ? `#${mention.fragment}` : ""), span.title),
    label,
  );
}

/** Only a value that holds a wikilink is converted. */
export function renderPostProperties(properties: Properties, scope: Scope): Properties {
  return new Map(
    Array.from(properties, ([name, value]) => {
      const hasLink = !scope.note.properties.has(KEPT_PREFIX + name) && JSON.stringify(toJson(value)).includes("[[");
      return [name, hasLink ? renderProperty(name, value, scope, placeOfProperty(scope.note, name)) : value];
    }),
  );
}
