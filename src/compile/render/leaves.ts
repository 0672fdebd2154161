import { fenced, type Tagged } from "../../generators/markup";
import { type Block, indentOf, type Leaf, lineFinder } from "../../syntax/blocks";
import { splitBlockId } from "../../syntax/body";
import { headingKey, readHeading } from "../../syntax/headings";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { cellsOf, withEvenHeader } from "../../syntax/table";
import { BLOCK_EDGE, fillPlaceholders } from "./placeholders";
import { withCleanPhotos } from "./data-urls";
import { isDefinitionSent } from "./definitions";
import { rewriteTags } from "./html";
import { diagramWithoutLocalLinks } from "./local-addresses";
import { renderInline } from "./inline";
import { isPluginFence, renderPluginFence } from "./plugin-content";
import { placeOfLine, type Scope } from "./output";
import { fenceWithSourceFiles, sourceLanguageOf, withSourceFiles } from "./source-notes";
import { readTask } from "./tasks";
import { dropsAsTitle } from "./title-heading";
import { mayBeForPlugin, warnOfUnknownFence } from "./unknown-fences";

export interface Rendered {
  readonly lines: readonly string[];
  /** It is no longer the kind of block that was typed, so it needs blank lines around it. */
  readonly standsApart?: boolean;
  /** An HTML block, whose lines are written together with those of the others in its container. */
  readonly html?: Tagged;
}

/** A later line of a paragraph that is text only because of where it was typed: outside a quote, or indented far. */
const WOULD_START_BLOCK = /\n(?= {0,3}(?:=+[ \t]*(?:\n|$)|(?:[-+*]|1[.)]|#{1,6}) |>|```|~~~))/g;

/** Marks the block for the ids that name it. An embedded copy gets none, so that anchors stay unique. */
export function anchorsOn(block: Block, { output, body, chain }: Scope): string | undefined {
  const ids = chain.length === 0 ? body.idsByBlock.get(block) : undefined;
  if (!ids) return undefined;
  const anchor = `block-${ids[0] ?? ""}`;
  for (const id of ids) output.anchors.set(`^${id}`, anchor);
  return anchor;
}

export function renderParagraph(leaf: Leaf, scope: Scope, opensItem: boolean): Rendered {
  const { markup } = scope.output;
  const whole = leaf.lines.length === 1 ? (leaf.lines[0] ?? "") : leaf.lines.join("\n");
  const typed = splitBlockId(scope.isMoved ? movedParagraph(whole, leaf, scope) : whole).text;
  const task = opensItem ? readTask(typed, markup) : undefined;
  const markdown = renderInline(task?.text ?? typed, leaf.from, scope, "paragraph");
  const anchor = anchorsOn(leaf, scope);
  if (markdown === whole && !anchor && !task) return { lines: leaf.lines };
  // `BLOCK_EDGE` splits the text into prose and embedded blocks. The blank line of a left-out embed is removed.
  const isAsTyped = markdown === typed;
  const edge = isAsTyped ? -1 : markdown.indexOf(BLOCK_EDGE);
  const first = isAsTyped ? markdown : withoutBlankLines(edge < 0 ? markdown : markdown.slice(0, edge));
  const mark = task?.box ?? "";
  const opening = anchor ? markup.anchored(anchor, first, mark) : mark + first;
  if (edge >= 0) {
    const rest = markdown.slice(edge + 1).split(BLOCK_EDGE);
    const pieces = [
      opening,
      ...rest.map((piece, index) => (index % 2 === 0 ? piece : asParagraph(withoutBlankLines(piece)))),
    ];
    return { lines: splitLines(pieces.filter((piece) => piece !== "").join("\n\n")), standsApart: true };
  }
  const becameHtml =
    leaf.lines.length === 1 && /^\s*<(img|iframe|video|figure)\b/.test(opening) && !/^\s*</.test(typed);
  return { lines: splitLines(opening), standsApart: becameHtml };
}

function movedParagraph(paragraph: string, { lines }: Leaf, { isNative }: Scope): string {
  // An indent that meant nothing where it was typed could put the paragraph into the item above it.
  const text = paragraph.replace(/^[ \t]+/, "");
  return lines.length === 1 || isNative || text.includes("$$") ? text : text.replace(WOULD_START_BLOCK, "\n    ");
}

/** Words that followed an embed or a formula on its line must not open a list or a heading now that they start one. */
function asParagraph(prose: string): string {
  return prose.replace(/^(?:[-+*]|#{1,6})(?=\s|$)|^>/, "\\$&").replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}

function splitLines(text: string): string[] {
  return text.includes("\n") ? text.split("\n") : text === "" ? [] : [text];
}

function withoutBlankLines(prose: string): string {
  return (prose.includes("\n") ? prose.replace(/\n[ \t]*(?=\n)/g, "") : prose).trim();
}

export function renderHeading(leaf: Leaf, scope: Scope): Rendered {
  if (dropsAsTitle(leaf, scope)) return { lines: [] };
  const { output, body, chain, isNative } = scope;
  const { level, markdown: typed } = readHeading(leaf);
  const withoutId = splitBlockId(typed).text;
  const rendered = renderInline(withoutId, leaf.from, scope, "heading").trim();
  const text = shownText(rendered, scope);
  const { markdown, anchor } = output.markup.heading({ level, markdown: rendered, text, isNative });
  if (chain.length === 0) {
    const attributes = sourceLanguageOf(scope) ? /\s\{[#.-][^{}]*\}$/.exec(typed) : null;
    const key = attributes ? headingKey(typed.slice(0, attributes.index)) : headingKey(withoutId);
    output.headings.push({ level, key, anchor });
    for (const id of body.idsByBlock.get(leaf) ?? []) output.anchors.set(`^${id}`, anchor);
  }
  if (markdown === typed && !scope.isMoved) return { lines: leaf.lines };
  return { lines: splitLines(`${"#".repeat(level)} ${markdown}`.trimEnd()) };
}

function shownText(rendered: string, { output, body }: Scope): string {
  if (/^[A-Za-z ]*$/.test(rendered) || /^[\p{L}\p{N} ,.?'-]*$/u.test(rendered)) return rendered;
  const numberOf = (label: string): string =>
    String([...output.footnotes.values()].find((note) => note.label === label)?.number ?? "");
  const text = fillPlaceholders(rendered, []).replace(/(?<!\\)\[\^([\w-]+)\]/g, (_, label: string) => numberOf(label));
  return plainText(text, scanInline(text, body.definitions));
}

function renderRow(row: string, line: number, scope: Scope): string {
  const cells = cellsOf(row).map((cell) => {
    // Tables are padded to line up, which is kept as it is.
    const text = cell.trimEnd();
    return text === ""
      ? cell
      : scope.output.markup.cell(renderInline(text, line, scope, "line")) + cell.slice(text.length);
  });
  return cells.join("|");
}

function renderTable({ from }: Leaf, rows: readonly string[], scope: Scope): Rendered {
  const lines = rows.map((row, index) => (index === 1 ? row : renderRow(row, from + index, scope)));
  if (rows.length === 2 && scope.output.markup.needsRowBelowHeader)
    lines.push(rows[1]?.replace(/[:-]+/g, "&nbsp;") ?? "");
  return { lines };
}

function renderFence(leaf: Leaf, lines: readonly string[], scope: Scope): Rendered {
  const [, indent = "", fence = "", language = ""] = /^(\s*)(`+|~+)\s*(\S*)/.exec(lines[0] ?? "") ?? [];
  const closer = lines.length > 1 ? (/^(?! {4})\s*(`+|~+)\s*$/.exec(leaf.lines.at(-1) ?? "")?.[1] ?? "") : "";
  // A tab before the marks, or a no-break space beside them, would leave the fence open for the generator.
  const isPlainlyClosed =
    closer.startsWith(fence) &&
    /^[`~]+ *$/.test(
      lines
        .at(-1)
        ?.replace(indent, "")
        .replace(indent ? "" : /^ {0,3}/, "") ?? "",
    );
  const whole = isPlainlyClosed ? lines : [...(closer.startsWith(fence) ? lines.slice(0, -1) : lines), indent + fence];
  const closed =
    language === "mermaid"
      ? diagramWithoutLocalLinks(whole, scope, placeOfLine(scope, leaf.from))
      : fenceWithSourceFiles(whole, leaf.from, scope);
  const query = closed.slice(1, -1).join("\n");
  if (isPluginFence(language, query, scope)) {
    return { lines: renderPluginFence(language, query, scope, placeOfLine(scope, leaf.from)), standsApart: true };
  }
  if (scope.isNative) return { lines: closed };
  if (language === "mermaid") scope.output.markup.onDiagram?.();
  if (mayBeForPlugin(language, query, scope)) warnOfUnknownFence(language, scope, placeOfLine(scope, leaf.from));
  const code = outdented(closed.slice(1, -1), indent.length);
  const info = (lines[0] ?? "").slice(indent.length + fence.length).trim();
  return { lines: scope.output.markup.codeBlock({ typed: closed, code, info, isNested: scope.depth > 0 }) };
}

export function outdented(lines: readonly string[], columns: number): readonly string[] {
  return columns === 0 ? lines : lines.map((line) => line.slice(indentOf(line, 0, columns).length));
}

function renderIndentedCode({ lines }: Leaf, { output, isMoved, depth }: Scope): Rendered {
  const code = outdented(lines, 4);
  // A fence means the same at any column, which an indent does not.
  return { lines: output.markup.codeBlock({ typed: isMoved ? fenced(code) : lines, code, isNested: depth > 0 }) };
}

function renderHtml(leaf: Leaf, lines: readonly string[], scope: Scope): Rendered {
  const typed = lines.join("\n");
  const text = scope.output.markup.language === "mdx" ? withSourceFiles(typed, leaf.from, scope) : typed;
  const lineAt = lineFinder(text.split("\n"));
  const html = rewriteTags(text, scope, (offset) => placeOfLine(scope, leaf.from + lineAt(offset)));
  return scope.isNative ? { lines: linesOf(html.join("")) } : { lines: [], html };
}

export const linesOf = (text: string): string[] => (text.trim() === "" ? [] : text.split("\n"));

function withoutIndent(lines: readonly string[]): readonly string[] {
  const indent = /^[ \t]*/.exec(lines[0] ?? "")?.[0] ?? "";
  if (indent === "") return lines;
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.replace(/^ +/, "")));
}

/** Every leaf but a paragraph and a heading. */
export function renderLeaf(leaf: Leaf, scope: Scope): Rendered {
  const { output, isMoved, isNative } = scope;
  const { markup } = output;
  const lines = isMoved ? withoutIndent(leaf.lines) : leaf.lines;
  switch (leaf.kind) {
    case "fence":
      return renderFence(leaf, lines, scope);
    case "indented-code":
      if (!isNative) return renderIndentedCode(leaf, scope);
      // MDX has no indented code: these are the children of a component.
      return markup.language === "mdx"
        ? { lines: withSourceFiles(leaf.lines.join("\n"), leaf.from, scope).split("\n") }
        : { lines: leaf.lines };
    case "math":
      return { lines: isNative ? lines : markup.mathBlock(lines) };
    case "table":
      return renderTable(leaf, withEvenHeader(lines), scope);
    case "html":
      return renderHtml(leaf, lines, scope);
    case "link-definition":
      if (!isDefinitionSent(leaf, scope)) return { lines: [] };
      return { lines: withCleanPhotos(lines.join("\n"), output, placeOfLine(scope, leaf.from)).split("\n") };
    default:
      return { lines };
  }
}
