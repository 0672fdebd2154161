import type { SyntaxNode } from "@lezer/common";
import { GFM, type MarkdownConfig, parser } from "@lezer/markdown";
import type { App } from "obsidian";
import type { Outgoing } from "../../publish/report";
import { drawHint } from "../ui/elements";

const MAX_PREVIEW_LENGTH = 60_000;
const MAX_DEPTH = 40;

const MAX_TEMPLATE_LENGTH = 1000;

/** What is written in braces for a generator: a shortcode, a Liquid tag, a heading's id, an image's size. */
const templates: MarkdownConfig = {
  defineNodes: ["Template"],
  parseInline: [
    {
      name: "Template",
      parse(context, next, at) {
        if (next !== "{".charCodeAt(0)) return -1;
        const ahead = context.slice(at, Math.min(context.end, at + MAX_TEMPLATE_LENGTH));
        const [template] = /^\{(\{.*?\}|%.*?%|( ?[#:.]|\s*[\w-]+=)[^{}]*)\}/.exec(ahead) ?? [];
        return template ? context.addElement(context.elt("Template", at, at + template.length)) : -1;
      },
    },
  ],
};

const markdown = parser.configure([GFM, templates]);

const TAGS: Partial<Record<string, keyof HTMLElementTagNameMap>> = {
  Paragraph: "p",
  Blockquote: "blockquote",
  BulletList: "ul",
  OrderedList: "ol",
  ListItem: "li",
  Emphasis: "em",
  StrongEmphasis: "strong",
  Strikethrough: "del",
  InlineCode: "code",
  Table: "table",
  TableHeader: "tr",
  TableRow: "tr",
  TableCell: "td",
  Task: "span",
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6].flatMap(
      (level) =>
        [
          [`ATXHeading${level}`, `h${level}`],
          [`SetextHeading${level}`, `h${level}`],
        ] as const,
    ),
  ),
} as const;

/** Nodes that only hold others: the text between their children is layout. */
const CONTAINERS = /^(Document|Blockquote|\w+List|ListItem|Table|TableHeader|TableRow)$/;
const SYNTAX = /Mark$|^(TableDelimiter|LinkReference|Comment|CommentBlock)$/;

/**
 * Draws the outgoing Markdown with elements of its own making. Obsidian's renderer is not used: it would run other
 * plugins' code blocks and fetch remote images. Here links lead nowhere, HTML stays text, and the only pictures are
 * the page's own attachments, read from the vault.
 */
export function drawPreview(app: App, parent: HTMLElement, { body, attachments }: Outgoing): void {
  const text = body.slice(0, MAX_PREVIEW_LENGTH);
  const sourceOf = ({ from, to }: SyntaxNode): string => text.slice(from, to);
  const byAddress = attachments.toSorted((a, b) => b.address.length - a.address.length);

  function drawAttachment(into: HTMLElement, source: string): boolean {
    const from = byAddress.find(({ address }) => source.includes(address))?.from;
    const file = from && /\.(png|jpe?g|gif|webp|avif|bmp|svg)$/i.test(from) ? app.vault.getFileByPath(from) : null;
    if (file) into.createEl("img", { attr: { src: app.vault.getResourcePath(file), alt: file.name } });
    return file !== null;
  }

  function drawInside(into: HTMLElement, node: SyntaxNode, depth: number, from = node.from, to = node.to): void {
    const keepsText = !CONTAINERS.test(node.name);
    let at = from;
    for (let child = node.firstChild; child && child.from < to; child = child.nextSibling) {
      if (child.from < from) continue;
      if (keepsText) into.appendText(text.slice(at, child.from));
      draw(into, child, depth + 1);
      at = child.to;
    }
    if (keepsText) into.appendText(text.slice(at, to));
  }

  function draw(into: HTMLElement, node: SyntaxNode, depth: number): void {
    const { name } = node;
    const source = sourceOf(node);
    const tag = TAGS[name];
    const [opening, closing] = node.getChildren("LinkMark");
    if (SYNTAX.test(name)) return;
    if (depth > MAX_DEPTH) into.appendText(source);
    else if (tag) drawInside(into.createEl(tag), node, depth);
    else if (name === "Link" && opening && closing && node.getChild("URL")) {
      drawInside(into.createSpan("pressroom-link"), node, depth, opening.to, closing.from);
    } else if (name === "Link" && /^\[![\w-]+\]$/.test(source)) {
      into.createSpan({ cls: "pressroom-label", text: source.slice(2, -1).toUpperCase() });
    } else if (name === "FencedCode" || name === "CodeBlock") {
      into.createEl("pre").createEl("code", { text: node.getChildren("CodeText").map(sourceOf).join("") });
    } else if (name === "HardBreak" || /^<br ?\/?>$/.test(source)) into.createEl("br");
    else if (name === "HorizontalRule") into.createEl("hr");
    else if (name === "TaskMarker") into.createSpan({ cls: "pressroom-task", text: source === "[ ]" ? "☐" : "☑" });
    else if (name === "Escape") into.appendText(source.slice(1));
    else if (name === "Entity")
      into.appendText(new DOMParser().parseFromString(`<p>${source}`, "text/html").body.textContent);
    else if (/^(Image|HTML|Processing|Template)/.test(name)) {
      const isPicture = name === "Image" || name === "Template" || /^<img\b[^<]*$/.test(source);
      if (isPicture && drawAttachment(into, source)) return;
      into.createEl(name.endsWith("Block") ? "div" : "span", { cls: "pressroom-markup", text: source });
    } else into.appendText(source);
  }

  drawInside(parent, markdown.parse(text).topNode, 0);
  if (text.length < body.length) drawHint(parent, "The preview ends here. The whole page is sent.");
}
