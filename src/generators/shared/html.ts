import { escapeHtml } from "../../formats/html";
import { htmlImage, type PageImage, type Markup, type Player, type YouTube } from "../markup";
import { reference } from "./escapes";
import { readTags, type Token, typedOf } from "./tags";

export interface HtmlWriter {
  /** The text between the tags is Markdown. */
  readonly inline?: (tokens: readonly Token[], isParagraph: boolean) => string;
  /** The text between the tags is HTML. */
  readonly block?: (tokens: readonly Token[]) => string;
}

const [EMPTY_BLOCK = []] = readTags([["", "<div>", "", "</div>", ""]], escapeHtml);

const asTyped = (tokens: readonly Token[]): string => tokens.map(typedOf).join("");

/** A block that has lost its first tag would be read as Markdown, with its links unconverted. */
function startingWithTag(tokens: readonly Token[]): readonly Token[] {
  const first = tokens.find((token) => typedOf(token).trim() !== "");
  return typeof first === "string" ? [...EMPTY_BLOCK, ...tokens] : tokens;
}

/** A note's own HTML, with every element closed. */
export function htmlWith(
  literal: Markup["literal"],
  { inline = asTyped, block = asTyped }: HtmlWriter = {},
): Pick<Markup, "phrase" | "htmlBlocks"> {
  return {
    phrase: (pieces, isParagraph) =>
      pieces.length === 1 ? (pieces[0] ?? "") : inline(readTags([pieces], literal)[0] ?? [], isParagraph),
    htmlBlocks: (blocks) => readTags(blocks, escapeHtml).map((tokens) => block(startingWithTag(tokens))),
  };
}

/** At the start of a line these tags open an HTML block, which would swallow the text after them. */
const inText = (html: string, isAlone: boolean): string => (isAlone ? html : `<span>${html}</span>`);

export function htmlPlayer({ kind, address, label, isAlone, height = 600 }: Player): string {
  const name = kind === "pdf" ? "iframe" : kind;
  const extras = { audio: " controls", video: ' controls width="100%"', pdf: ` width="100%" height="${height}"` }[kind];
  return inText(
    `<${name} src="${escapeHtml(address(name))}" title="${escapeHtml(label)}"${extras}></${name}>`,
    isAlone,
  );
}

/** Some generators read Markdown or templates in HTML, so the caption's signs are character references. */
export function htmlFigure(image: PageImage, caption: string): string {
  const text = caption.replace(/\s+/g, " ").replace(/["#$&*:<>@[-`{-~]/g, reference);
  return `<figure>${htmlImage(image)}<figcaption>${text}</figcaption></figure>`;
}

export function htmlYouTube({ id, startSeconds, label, isAlone }: YouTube): string {
  const address = `https://www.youtube-nocookie.com/embed/${id}${startSeconds ? `?start=${startSeconds}` : ""}`;
  const attributes = `src="${address}" title="${escapeHtml(label)}" width="560" height="315" allowFullScreen`;
  return inText(`<iframe ${attributes}></iframe>`, isAlone);
}

/** Outside CommonMark, an element's Markdown is read only if it asks for that. An indent would then be code. */
export function withMarkdownInside(tokens: readonly Token[]): string {
  const holdsMarkdown = (token: Token): boolean => typeof token === "object" && token.element.spansBlocks;
  const html = tokens.map((token) =>
    typeof token === "object" && token.kind === "open" && holdsMarkdown(token) && !token.typed.includes("markdown=")
      ? token.typed.replace(/>$/, ' markdown="1">')
      : typedOf(token),
  );
  return tokens.some(holdsMarkdown) ? html.join("").replace(/^[ \t]+/gm, "") : html.join("");
}
