import Slugger from "github-slugger";
import { escapeHtml } from "../syntax/html";

/** An `address` may be a blank that is filled in later: pass it on untouched. */
export interface Image {
  readonly address: string;
  /** Plain text. */
  readonly alt: string;
  /** With its quotes. */
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
  /** Nothing else stands in its paragraph. */
  readonly isAlone: boolean;
}

export interface Player {
  readonly kind: "audio" | "video" | "pdf";
  readonly address: string;
  /** Plain text. */
  readonly label: string;
}

export interface YouTube {
  readonly id: string;
  readonly startSeconds?: number;
  readonly address: string;
  /** Plain text. */
  readonly label: string;
}

export interface Callout {
  /** In lower case, as typed: it may be an alias such as `tldr`, or the author's own. */
  readonly type: string;
  /** Markdown. Without one of the author's, it is the type's name. */
  readonly title: string;
  readonly hasOwnTitle: boolean;
  readonly fold?: "open" | "closed";
  readonly body: readonly string[];
  /** It stands in a list, a quote or another callout. */
  readonly isNested: boolean;
}

export interface Heading {
  readonly level: number;
  readonly markdown: string;
  /** What the reader sees. */
  readonly text: string;
}

/** How a generator's Markdown says each thing. Strings are inline, and arrays are the lines of blocks. */
export interface Markup {
  /** Prose as the author typed it, emphasis included, between links, code and the like. */
  prose(markdown: string, startsLine: boolean): string;
  /** Text that must show exactly as it is. */
  literal(text: string): string;
  /** A backslash and the sign that it escapes. */
  escape(typed: string): string;
  /** A code span, with its backticks. */
  code(typed: string): string;
  /** A fenced or indented block, with its fences or indent. */
  codeBlock(typed: readonly string[], isFenced: boolean): readonly string[];
  /** Math in a line, with its `$` or `$$`. */
  math(typed: string): string;
  mathBlock(typed: readonly string[]): readonly string[];
  htmlTag(tag: string): string;
  htmlBlock(html: string): string;
  /** A web address, bare or in angle brackets. */
  url(typed: string): string;
  highlight(markdown: string): string;
  /** What a task starts with, its space included. */
  task(isDone: boolean): string;
  image(image: Image): string;
  player(player: Player): string;
  youTube(video: YouTube): string;
  callout(callout: Callout): readonly string[];
  /** Called for each heading in turn. `markdown` is what follows the `#` marks; an empty `anchor` means none. */
  heading(heading: Heading): { readonly markdown: string; readonly anchor: string };
  /** A paragraph that links can land on. An empty one marks the block below it. `task` is the box of a task, or empty. */
  anchored(anchor: string, markdown: string, task: string): string;
  footnoteMark(label: string, number: number): string;
  footnotes(notes: readonly { readonly label: string; readonly lines: readonly string[] }[]): readonly string[];
  /** A line break where a new line cannot stand, as in a table's cell. */
  readonly breakInLine: string;
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<$~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu, "\\$&");
}

export function prefixed(lines: readonly string[], prefix: string, firstPrefix = prefix): string[] {
  return lines.map((line, index) => {
    const own = index === 0 ? firstPrefix : prefix;
    return line === "" ? own.trimEnd() : own + line;
  });
}

/** The lines of several blocks, with a blank line between each two. */
export function apart(...blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

export function markdownImage({ alt, address, title }: Image, literal = escapeMarkdown): string {
  return `![${literal(alt)}](${address}${title ? ` ${title}` : ""})`;
}

export function htmlImage({ address, alt, title, width, height }: Image): string {
  const size = (width ? ` width="${width}"` : "") + (height ? ` height="${height}"` : "");
  const titled = title ? ` title="${escapeHtml(title.slice(1, -1))}"` : "";
  return `<img src="${escapeHtml(address)}" alt="${escapeHtml(alt)}"${titled}${size} />`;
}

export function quotedCallout({ title, body }: Callout): string[] {
  return prefixed(apart([title.includes("**") ? title : `**${title}**`], body), "> ");
}

export function foldedCallout({ title, body, fold }: Callout): string[] {
  return apart([fold === "open" ? "<details open>" : "<details>", "<summary>"], [title], ["</summary>"], body, [
    "</details>",
  ]);
}

/** GitHub-flavoured Markdown with inline HTML, which each generator departs from in its own way. */
export function commonMarkup(): Markup {
  const slugger = new Slugger();
  const asTyped = <T>(typed: T): T => typed;
  const link = ({ label, address }: Player | YouTube): string => `[${escapeMarkdown(label)}](${address})`;
  return {
    prose: asTyped,
    literal: escapeMarkdown,
    escape: asTyped,
    code: asTyped,
    codeBlock: asTyped,
    math: asTyped,
    mathBlock: asTyped,
    htmlTag: asTyped,
    htmlBlock: asTyped,
    url: asTyped,
    highlight: (markdown) => `<mark>${markdown}</mark>`,
    task: (isDone) => (isDone ? "[x] " : "[ ] "),
    image: (image) => (image.width ? htmlImage(image) : markdownImage(image)),
    player: link,
    youTube: link,
    callout: (callout) => (callout.fold ? foldedCallout(callout) : quotedCallout(callout)),
    heading: ({ markdown, text }) => ({ markdown, anchor: slugger.slug(text) }),
    anchored: (anchor, markdown, task) => `${task}<span id="${anchor}"></span>${markdown}`,
    footnoteMark: (label) => `[^${label}]`,
    footnotes: (notes) => apart(...notes.map(({ label, lines }) => prefixed(lines, "    ", `[^${label}]: `))),
    breakInLine: "<br />",
  };
}
