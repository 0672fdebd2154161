import Slugger from "github-slugger";
import { escapeHtml } from "../formats/html";
import { inlineWithRowsInParagraph, withRowsInParagraph } from "./shared/math";

/** Gives an address for a Markdown "link" or "image", or for a tag of this name. It may be a placeholder: pass it on untouched. */
export type Address = (use: string) => string;

export interface PageImage {
  readonly address: Address;
  /** Plain text. */
  readonly alt: string;
  /** With its quotes. */
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
  /** Nothing else stands in its paragraph. */
  readonly isAlone: boolean;
  /** Nothing else stands on its line. */
  readonly fillsLine: boolean;
}

export interface Player {
  readonly kind: "audio" | "video" | "pdf";
  readonly address: Address;
  /** Plain text. */
  readonly label: string;
  readonly isAlone: boolean;
  /** Of a PDF's viewer, in pixels. */
  readonly height?: number;
}

export interface YouTube extends Omit<Player, "kind"> {
  readonly id: string;
  readonly startSeconds?: number;
}

export interface CodeBlock {
  /** With its fences or its indent. */
  readonly typed: readonly string[];
  readonly code: readonly string[];
  /** What follows the opening fence. Indented code has none. */
  readonly info?: string;
  /** It stands in a list, a quote or a footnote. */
  readonly isNested: boolean;
}

/** Alternating text and HTML tags, with text at both ends. */
export type Tagged = readonly string[];

/** For a parser that is not CommonMark. Its blocks are laid out afresh, with a blank line between each two. */
export interface Layout {
  item(marker: string, lines: readonly string[], opensList: boolean): readonly string[];
  /** Keeps apart two lists or two quotes that a blank line would not. */
  readonly divider?: string;
}

export interface Callout {
  /** In lower case, as typed: it may be an alias such as `tldr`, or the author's own. */
  readonly type: string;
  /** Markdown. If the author gave no title, it is the type's name. */
  readonly title: string;
  readonly hasOwnTitle: boolean;
  readonly fold?: "open" | "closed";
  readonly body: readonly string[];
  /** It stands in a list, a quote or another callout. */
  readonly isNested: boolean;
}

export interface PageHeading {
  readonly level: number;
  readonly markdown: string;
  /** What the reader sees. */
  readonly text: string;
  /** It is written in the generator's own syntax. */
  readonly isNative: boolean;
}

/** How a generator's Markdown says each thing. Strings are inline, and arrays are the lines of blocks. */
export interface Markup {
  /** Prose as the author typed it, emphasis included, between links, code and the like. */
  readonly prose: (markdown: string, startsLine: boolean) => string;
  /** Text that must show exactly as it is. */
  readonly literal: (text: string) => string;
  /** A backslash and the sign that it escapes. */
  readonly escape: (typed: string) => string;
  /** A code span, with its backticks. */
  readonly code: (typed: string) => string;
  readonly codeBlock: (block: CodeBlock) => readonly string[];
  /** Called for each Mermaid block, before it is written as code. */
  readonly onDiagram?: () => void;
  /** Math in a line, with its `$` or `$$`. */
  readonly math: (typed: string) => string;
  readonly mathBlock: (typed: readonly string[]) => readonly string[];
  /** `$$…$$` in a paragraph is displayed only if it is written as a block. */
  readonly setsMathApart: boolean;
  /** Puts together a paragraph, a heading, a cell or a label. Its text is Markdown. */
  readonly phrase: (pieces: Tagged, isParagraph: boolean) => string;
  /** All the HTML blocks of one container, since an element can open in one and close in another. */
  readonly htmlBlocks: (blocks: readonly Tagged[]) => readonly string[];
  /** An HTML block cannot interrupt another block in this generator, so it needs a blank line above it. */
  readonly setsHtmlApart?: boolean;
  /** For a generator that sends HTML as typed: closes the elements that an embedded note leaves open. */
  readonly closingTags?: (markdown: string) => string;
  /** Stands between two lists that would otherwise join, and shows nothing. */
  readonly listDivider: string;
  /** Makes a rendered cell safe between a table's pipes. */
  readonly cell: (markdown: string) => string;
  /** A table that has only its header is no table to this generator. */
  readonly needsRowBelowHeader?: true;
  /** A link to anything but a note's page. Undefined if an ordinary one will do. */
  readonly link?: (label: string, address: Address, title?: string) => string | undefined;
  /** A web address, bare or in angle brackets. */
  readonly url: (typed: string) => string;
  readonly highlight: (markdown: string) => string;
  /** What a task starts with, its space included. */
  readonly task: (mark: " " | "x" | "X") => string;
  readonly image: (image: PageImage) => string;
  /** An image that is alone in its paragraph, with plain text below it. */
  readonly figure: (image: PageImage, caption: string) => string;
  /** An image that the site may or may not have, such as `/logo.png`, for a generator whose build would look for it. */
  readonly siteImage?: (image: PageImage) => string;
  readonly player: (player: Player) => string;
  readonly youTube: (video: YouTube) => string;
  readonly callout: (callout: Callout) => readonly string[];
  /** Called for each heading in turn. `markdown` is all that follows the `#` marks; an empty `anchor` means none. */
  readonly heading: (heading: PageHeading) => { readonly markdown: string; readonly anchor: string };
  /** A paragraph that links can land on. An empty one marks the block below it. `task` is the box of a task, or empty. */
  readonly anchored: (anchor: string, markdown: string, task: string) => string;
  readonly footnoteMark: (label: string, number: number) => string;
  readonly footnotes: (
    notes: readonly { readonly label: string; readonly lines: readonly string[] }[],
  ) => readonly string[];
  /** A line break where a new line cannot stand, as in a table's cell. */
  readonly breakInLine: string;
  readonly layout?: Layout;
  /** The generator's own language, which can name files. */
  readonly language?: "mdx" | "qmd";
  /** A `.md` note's text is run as that language too. */
  readonly runsTemplates?: boolean;
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<$~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu, "\\$&");
}

export function prefixed(lines: readonly string[], prefix: string, firstPrefix = prefix): string[] {
  return lines.map((line, index) => {
    const own = index === 0 ? firstPrefix : prefix;
    return line === "" ? own.trimEnd() : own + line;
  });
}

/** A list's item. `marker` has its space. */
export function hanging(marker: string, lines: readonly string[]): string[] {
  return prefixed(lines, " ".repeat(marker.length), marker);
}

/** The lines of several blocks, with a blank line between each two. */
export function apart(...blocks: readonly (readonly string[])[]): string[] {
  const all: string[] = [];
  for (const lines of blocks) {
    if (all.length > 0 && lines.length > 0) all.push("");
    for (const line of lines) all.push(line);
  }
  return all;
}

export function fenced(code: readonly string[], info = ""): string[] {
  const longest = code.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)?.[1]?.length ?? 0), 2);
  const fence = "`".repeat(longest + 1);
  return [fence + info, ...code, fence];
}

export function markdownLink(label: string, address: string, title?: string): string {
  return `[${label}](${address}${title ? ` ${title}` : ""})`;
}

export function markdownImage({ alt, address, title }: PageImage, literal = escapeMarkdown): string {
  return `!${markdownLink(literal(alt), address("image"), title)}`;
}

export function htmlImage({ address, alt, title, width, height, isAlone, fillsLine }: PageImage): string {
  const size = (width ? ` width="${width}"` : "") + (height ? ` height="${height}"` : "");
  const titled = title ? ` title="${escapeHtml(title.slice(1, -1))}"` : "";
  const tag = `<img src="${escapeHtml(address("img"))}" alt="${escapeHtml(alt)}"${titled}${size} />`;
  // One tag alone on a line opens an HTML block, which would swallow the lines below.
  return fillsLine && !isAlone ? `<span>${tag}</span>` : tag;
}

/** Matches escapes, code, math, tags and emphasis in order to skip them, and captures a lone star or last backslash. */
const LONE_MARK = /\\.|`[^`]*`|\$[^$]+\$|<[^<>]*>|\]\([^)]{0,2000}\)|\*(?=[^\s*])[^*]*(?<=[^\s\\])\*|(\*|\\$)/g;

export function bold(markdown: string): string {
  if (markdown.includes("**")) return markdown;
  const hasMarks = markdown.includes("*") || markdown.endsWith("\\");
  return `**${hasMarks ? markdown.replace(LONE_MARK, (match, lone) => (lone ? `\\${match}` : match)) : markdown}**`;
}

export function quotedCallout({ title, body }: Callout): string[] {
  return prefixed(apart([bold(title)], body), "> ");
}

/** Words that stood in the middle of a line, and must not open a list or a heading now that they start one. */
const asParagraph = (markdown: string): string =>
  /^([\d#>+-]|\* )/.test(markdown) ? `<span></span>${markdown}` : markdown;

export function foldedCallout({ title, body, fold }: Callout): string[] {
  const details = `<details${fold === "open" ? " open" : ""}>`;
  // Markdown is read only in a paragraph of its own, which pushes the title below the fold's arrow.
  const head = /^[\p{L}\p{M}\p{N} ,.:;?!'’()/-]*$/u.test(title)
    ? [details, `<summary>${title}</summary>`]
    : apart([details, "<summary>"], [asParagraph(title)], ["</summary>"]);
  return apart(head, body, ["</details>"]);
}

export const asTyped = <T>(typed: T): T => typed;

/** GitHub-flavoured Markdown with inline HTML, which each generator departs from in its own way. */
export function commonMarkup(): Markup {
  let slugger: Slugger | undefined;
  const link = ({ label, address }: Player | YouTube): string => markdownLink(escapeMarkdown(label), address("link"));
  return {
    prose: asTyped,
    literal: escapeMarkdown,
    escape: asTyped,
    code: asTyped,
    codeBlock: ({ typed }) => typed,
    math: inlineWithRowsInParagraph,
    mathBlock: withRowsInParagraph,
    setsMathApart: false,
    listDivider: "[//]: #",
    phrase: (pieces) => pieces.join(""),
    htmlBlocks: (blocks) => blocks.map((pieces) => pieces.join("")),
    cell: (markdown) => (markdown.includes("|") ? markdown.replace(/(?<!\\)\|/g, "\\|") : markdown),
    url: asTyped,
    highlight: (markdown) => `<mark>${markdown}</mark>`,
    task: (mark) => `[${mark}] `,
    image: (image) => (image.width ? htmlImage(image) : markdownImage(image)),
    figure: (image, caption) =>
      `${image.width ? htmlImage({ ...image, isAlone: false }) : markdownImage(image)}  \n*${escapeMarkdown(caption)}*`,
    player: link,
    youTube: link,
    callout: (callout) => (callout.fold ? foldedCallout(callout) : quotedCallout(callout)),
    heading: ({ markdown, text }) => ({ markdown, anchor: (slugger ??= new Slugger()).slug(text) }),
    anchored: (anchor, markdown, task) => `${task}<span id="${anchor}"></span>${markdown}`,
    footnoteMark: (label) => `[^${label}]`,
    footnotes: (notes) =>
      notes.flatMap(({ label, lines }, index) => [
        ...(index > 0 ? [""] : []),
        ...prefixed(lines, "    ", `[^${label}]: `),
      ]),
    breakInLine: "<br />",
  };
}
