import { LIMITS, pastLimit } from "../../base/limits";
import { apart, hanging, type Layout, prefixed } from "../../generators/markup";
import {
  type Block,
  CALLOUT_MARKER,
  columnAfter,
  type Container,
  isContainer,
  type Leaf,
  walk,
} from "../../syntax/blocks";
import { splitBlockId } from "../../syntax/body";
import { readHeading } from "../../syntax/headings";
import { calloutType } from "../../syntax/plugins/private-callouts";
import { cellsOf } from "../../syntax/table";
import { renderInline } from "./inline";
import { anchorsOn, linesOf, outdented, type Rendered, renderHeading, renderLeaf, renderParagraph } from "./leaves";
import { isPluginFence } from "./plugin-content";
import { type Scope, within } from "./output";

interface RenderedBlock extends Rendered {
  readonly block: Block;
  lines: readonly string[];
  standsApart: boolean | undefined;
  readonly hadBlankBefore: boolean;
  /** The block before it was left out of the page. */
  followsGap: boolean;
}

const hasLines = ({ lines }: RenderedBlock): boolean => lines.length > 0;

function renderEach(blocks: readonly Block[], scope: Scope, isItem = false): RenderedBlock[] {
  const pieces = blocks.map((block, index): RenderedBlock => {
    const { lines, standsApart, html } = renderBlock(block, scope, isItem && index === 0);
    const hadBlankBefore = index > 0 && (blocks[index - 1]?.to ?? 0) < block.from;
    return { block, lines, standsApart, html, hadBlankBefore, followsGap: false };
  });
  if (pieces.some(({ html }) => html)) writeHtml(pieces, scope);
  if (pieces.every(hasLines)) return pieces;
  let followsGap = false;
  for (const piece of pieces) {
    piece.followsGap = followsGap;
    followsGap = !hasLines(piece) && (followsGap || piece.block.kind !== "item");
  }
  return pieces.filter(hasLines);
}

/** A tag can open in one block and close in another, so a container's HTML blocks are written together. */
function writeHtml(pieces: readonly RenderedBlock[], { output: { markup } }: Scope): void {
  const texts = markup.htmlBlocks(pieces.flatMap(({ html }) => (html ? [html] : [])));
  for (const [position, piece] of pieces.filter(({ html }) => html).entries()) {
    const text = texts[position] ?? "";
    piece.lines = apart(piece.lines, linesOf(text));
    piece.standsApart ??= markup.setsHtmlApart ?? !text.trimStart().startsWith("<");
  }
}

function renderBlock(block: Block, scope: Scope, opensItem: boolean): Rendered {
  if (block.kind === "paragraph" || block.kind === "callout-title") return renderParagraph(block, scope, opensItem);
  // MDX and pandoc read Markdown between tags, so links and embeds there must be converted.
  if (block.kind === "html" && scope.isNative && !/^\s*<(script|style|pre)\b/i.test(block.lines[0] ?? ""))
    return renderParagraph(block, scope, false);
  if (block.kind === "heading") return renderHeading(block, scope);
  const rendered = isContainer(block) ? renderContainer(block, scope) : renderLeaf(block, scope);
  const anchor = anchorsOn(block, scope);
  if (!anchor) return rendered;
  const indent = /^[ \t]*/.exec(block.kind === "indented-code" ? "" : (rendered.lines[0] ?? ""))?.[0] ?? "";
  const lines = apart([indent + scope.output.markup.anchored(anchor, "", "")], rendered.lines);
  return { lines, html: rendered.html, standsApart: true };
}

const isMathAsText = ({ block, lines }: RenderedBlock): boolean =>
  block.kind === "math" && !lines[0]?.trimStart().startsWith("$$");

function needsBlankLine(before: RenderedBlock, piece: RenderedBlock, scope: Scope): boolean {
  if (before.block.kind === "item" && piece.block.kind === "item") return endsInDefinition(before.block);
  if (piece.followsGap || piece.standsApart || before.standsApart) return true;
  // Math that a generator turned into text would join the paragraph beside it.
  if (isMathAsText(before) || isMathAsText(piece)) return true;
  const [above, below] = [before.block.kind, piece.block.kind];
  // A moved quote has lost the empty last line that ended it.
  if (above === "quote") return below === "paragraph" && scope.isMoved;
  // Obsidian ends these blocks sooner than CommonMark does.
  if (below === "rule") return (above === "paragraph" || above === "math") && !scope.isNative;
  return below === "paragraph" && (above === "table" || (above === "math" && /^\s*[-=]/.test(piece.lines[0] ?? "")));
}

/** The blank line above a definition makes its list a loose one, and stays when the definition is left out. */
function endsInDefinition({ children }: Container): boolean {
  return children.length > 1 && children.at(-1)?.kind === "link-definition";
}

/** Whether a block would become part of the list above it, now that the block between them is left out. */
function wouldJoinList({ block: above }: RenderedBlock, { block, lines, followsGap }: RenderedBlock): boolean {
  return followsGap && above.kind === "item" && (block.kind === "item" || /^(\t| {2})/.test(lines[0] ?? ""));
}

const layoutOf = (scope: Scope): Layout | undefined => (scope.isNative ? undefined : scope.output.markup.layout);

/** What stands between two blocks for a parser that is not CommonMark. `opensItem`: the first begins a list's item. */
function gapBetween(before: RenderedBlock, piece: RenderedBlock, opensItem: boolean, { divider }: Layout): string[] {
  const { block } = piece;
  const isItem = isContainer(block) && block.kind === "item";
  const followsItem = before.block.kind === "item";
  if (isItem && followsItem && !block.opensList) return piece.hadBlankBefore || before.lines.includes("") ? [""] : [];
  const isSublist = isItem && opensItem && before.block.kind === "paragraph" && !before.lines.includes("");
  if (isSublist && !piece.hadBlankBefore && !piece.standsApart) return [];
  const [first = ""] = piece.lines;
  const wouldMerge = followsItem
    ? isItem || first.startsWith("    ")
    : first.startsWith(">") && before.lines.at(-1)?.startsWith(">");
  return divider && wouldMerge ? ["", divider, ""] : [""];
}

/** The lines of blocks that stand at the left margin, with one blank line wherever they need or had any. */
export function renderBlocks(blocks: readonly Block[], scope: Scope, isItem = false): string[] {
  const layout = layoutOf(scope);
  const lines: string[] = [];
  let before: RenderedBlock | undefined;
  for (const [index, piece] of renderEach(blocks, scope, isItem).entries()) {
    if (before && wouldJoinList(before, piece)) lines.push("", scope.output.markup.listDivider, "");
    else if (before && layout) lines.push(...gapBetween(before, piece, isItem && index === 1, layout));
    else if (before && (piece.hadBlankBefore || needsBlankLine(before, piece, scope))) lines.push("");
    for (const line of piece.lines) lines.push(line);
    before = piece;
  }
  return lines;
}

/** Keeps the author's own marks, indents and blank lines wherever the text around them has kept its shape. */
export function renderInPlace(container: Container, scope: Scope): string[] {
  const { from, to, children } = container;
  if (layoutOf(scope)) return renderBlocks(children, within(scope, { isMoved: true }));
  const pieces = renderEach(children, scope, container.kind === "item");
  if (pieces.length === 0 && children.length > 0) return [];
  const lines: string[] = [];
  copyLines(container, from, children[0]?.from ?? to, lines);
  let before: RenderedBlock | undefined;
  for (const piece of pieces) {
    if (before && wouldJoinList(before, piece))
      lines.push(...prefixed(["", scope.output.markup.listDivider, ""], indentIn(container)));
    else if (before && (piece.hadBlankBefore || needsBlankLine(before, piece, scope))) {
      const isAsTyped = piece.hadBlankBefore && isBlank(container, before.block.to, piece.block.from);
      if (isAsTyped) copyLines(container, before.block.to, piece.block.from, lines);
      else lines.push(indentIn(container).trimEnd());
    }
    placeLines(container, piece, lines);
    before = piece;
  }
  copyLines(container, children.at(-1)?.to ?? to, to, lines);
  return lines;
}

function prefixAt({ kind, prefixes, from }: Container, line: number): string {
  return kind === "note" ? "" : (prefixes[line - from] ?? "");
}

/** The prefix that a new line needs to stay in the container. */
function indentIn({ kind, prefixes: [first = ""] }: Container): string {
  return kind === "item" ? " ".repeat(columnAfter(first, 0)) : first.replace(/>$/, "> ");
}

function isBlank({ lines, from }: Container, start: number, end: number): boolean {
  for (let line = start; line < end; line++) if (lines[line - from]?.trim()) return false;
  return true;
}

function copyLines(container: Container, start: number, end: number, lines: string[]): void {
  for (let line = start; line < end; line++)
    lines.push(prefixAt(container, line) + (container.lines[line - container.from] ?? ""));
}

function placeLines(container: Container, { block, lines: own, standsApart }: RenderedBlock, lines: string[]): void {
  const { from } = container;
  const keptShape = own.length === block.to - block.from && !standsApart;
  const newPrefix = keptShape ? "" : (block.from > from && prefixAt(container, block.from)) || indentIn(container);
  let line = block.from;
  for (const text of own) {
    const prefix = lines.length === 0 ? prefixAt(container, from) : keptShape ? prefixAt(container, line) : newPrefix;
    const wasBlank = keptShape && container.lines[line - from] === "";
    // Hugo drops the first letter of a table's row where only part of a tab belongs to the list.
    const isTabbedRow = block.kind === "table" && /^ *\t[ \t]*$/.test(prefix);
    const indent = isTabbedRow ? " ".repeat(columnAfter(prefix, 0)) : prefix;
    lines.push(text === "" && !wasBlank ? indent.trimEnd() : indent + text);
    line++;
  }
}

function renderContainer(container: Container, outer: Scope): Rendered {
  // Footnotes go to the foot of the page, and only those that it mentions.
  if (container.kind === "footnote") return { lines: [] };
  const scope = within(outer, { depth: outer.depth + 1 });
  if (scope.depth > 2 * LIMITS.nesting)
    throw pastLimit("With its embeds, its lists or quotes are nested too deep. Flatten them.");
  const [first] = container.children;
  if (first?.kind === "callout-title") return { lines: renderCallout(first, container, scope), standsApart: true };
  if (!scope.isMoved) return { lines: renderInPlace(container, scope) };
  const lines = renderBlocks(container.children, scope, container.kind === "item");
  if (container.kind === "quote") return { lines: prefixed(lines, "> ") };
  const marker = `${container.prefixes[0]?.trim() ?? "-"} `;
  // Outside CommonMark, a lone dash is the underline of a heading.
  const content = first ? lines : [layoutOf(scope) ? "&nbsp;" : ""];
  return { lines: layoutOf(scope)?.item(marker, content, container.opensList) ?? hanging(marker, content) };
}

function readCallout({ lines: [line = ""] }: Leaf): { type: string; fold: string; title: string } {
  const [marker = "", type = "", fold = ""] = CALLOUT_MARKER.exec(line) ?? [];
  return {
    type: calloutType(type),
    fold,
    title: splitBlockId(line.slice(marker.length))
      .text.replace(/^#{1,6}(?:[ \t]|$)/, "")
      .trim(),
  };
}

function renderCallout(titleLine: Leaf, { children }: Container, outer: Scope): readonly string[] {
  const { markup } = outer.output;
  const scope = within(outer, { isMoved: true });
  const { type, fold, title: typedTitle } = readCallout(titleLine);
  const title = renderInline(typedTitle, titleLine.from, scope, "line").trim();
  const anchor = anchorsOn(titleLine, scope);
  const lines = markup.callout({
    type,
    title: title || markup.literal(type.charAt(0).toUpperCase() + type.slice(1).replaceAll("-", " ")),
    hasOwnTitle: title !== "",
    fold: fold === "" ? undefined : fold === "+" ? "open" : "closed",
    body: renderBlocks(children.slice(1), scope),
    isNested: scope.depth > 1,
  });
  return anchor ? apart([markup.anchored(anchor, "", "")], lines) : lines;
}

/** For an embed where no new line can stand, as in a table's cell: the text of each block, with breaks between. */
export function renderInLine(blocks: readonly Block[], scope: Scope): string {
  const { markup } = scope.output;
  const pieces: string[] = [];
  const add = (text: string, line: number): number =>
    pieces.push(renderInline(splitBlockId(text).text, line, scope, "line").trim());
  const addCode = (code: readonly string[]): void => {
    for (const line of code.filter((text) => text.trim()))
      pieces.push(markup.code(line.includes("`") ? `\`\`\`\` ${line} \`\`\`\`` : `\`${line}\``));
  };
  const unsent = new Set<Block>();
  walk(blocks, (block) => {
    const { kind, lines, from } = block;
    if (isContainer(block) && (kind === "footnote" || unsent.has(block)))
      for (const child of block.children) unsent.add(child);
    if (isContainer(block) || unsent.has(block)) return;
    if (kind === "paragraph" || kind === "html") add(lines.join("\n"), from);
    else if (kind === "heading") add(readHeading(block).markdown, from);
    else if (kind === "callout-title") add(readCallout(block).title, from);
    else if (kind === "table")
      lines.forEach((row, index) => index !== 1 && add(cellsOf(row).filter(Boolean).join("·"), from + index));
    else if (kind === "math") pieces.push(markup.math(lines.join(" ").trim()));
    else if (kind === "indented-code") addCode(outdented(lines, 4));
    else if (
      kind === "fence" &&
      !isPluginFence(lines[0]?.replace(/^[\s`~]+|\s.*$/g, "") ?? "", lines.slice(1).join("\n"), scope)
    )
      addCode(lines.slice(1).filter((line) => !/^\s*(`{3,}|~{3,})\s*$/.test(line)));
  });
  return pieces.filter(Boolean).join(markup.breakInLine);
}
