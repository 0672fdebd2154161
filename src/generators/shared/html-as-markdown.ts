import { decodeEntities } from "../../formats/html";
import { BLOCK_ELEMENTS } from "../../formats/html-elements";
import { fenced, markdownLink, type Markup } from "../markup";
import type { HtmlWriter } from "./html";
import { attributeOf, ifLinked, type Tag, type Token, withoutScriptsAndStyles } from "./tags";

const EMPHASIS: readonly (readonly [RegExp, string])[] = [
  [/^(b|strong|mark|summary|th|h[1-6])$/, "**"],
  [/^(i|em|cite)$/, "*"],
  [/^(s|del|strike)$/, "~~"],
  [/^(code|kbd|tt|samp)$/, "`"],
];

const destination = (address: string): string =>
  address.replace(/[\s()<>]/g, (sign) => (/[()]/.test(sign) ? `\\${sign}` : encodeURIComponent(sign)));

/** For a site that drops HTML: its words, links and images, in Markdown. `anchor` gives a block that links can land on. */
export function htmlAsMarkdown(literal: Markup["literal"], anchor: (id: string) => string): Required<HtmlWriter> {
  function tagAsMarkdown(tag: Tag, before?: Token, after?: Token, further?: Token): string {
    const href = tag.name === "a" && tag.kind !== "empty" ? attributeOf(tag, "href") : undefined;
    if (href) return ifLinked(tag, tag.kind === "open" ? "[" : `](${destination(href)})`);
    const source = tag.kind === "close" ? undefined : (attributeOf(tag, "src") ?? attributeOf(tag, "data"));
    if (tag.name === "img")
      return source ? `!${markdownLink(literal(attributeOf(tag, "alt") ?? ""), destination(source))}` : "";
    if (source && attributeOf(tag, "srcset") === undefined)
      return ifLinked(tag, `${markdownLink(literal(attributeOf(tag, "title") ?? "") || source, destination(source))} `);
    // Marks are sure to count as emphasis only around plain words.
    const words = tag.kind === "open" ? after : before;
    const wrapsWords = typeof further === "object" && further.element === tag.element && typeof words === "string";
    const isPlain = wrapsWords && /^[\p{L}\p{N}][\p{L}\p{N} ,.'+-]*$/u.test(words) && /[\p{L}\p{N}]$/u.test(words);
    return isPlain ? (EMPHASIS.find(([names]) => names.test(tag.name))?.[1] ?? "") : "";
  }

  const write = (tokens: readonly Token[], text: (text: string) => string, gap: (tag: Tag) => string): string =>
    tokens
      .map((token, index) => {
        if (typeof token === "string") return text(token);
        const further = tokens[token.kind === "open" ? index + 2 : index - 2];
        const markdown = tagAsMarkdown(token, tokens[index - 1], tokens[index + 1], further);
        return token.kind === "close" ? markdown + gap(token) : gap(token) + markdown;
      })
      .join("");

  const anchorsIn = (tokens: readonly Token[]): string[] =>
    tokens.flatMap((token) => {
      if (typeof token === "string" || token.kind === "close") return [];
      const id = attributeOf(token, "id") ?? (token.name === "a" ? attributeOf(token, "name") : undefined);
      return id && /^[\p{L}\p{N}_:.-]+$/u.test(id) ? [anchor(id)] : [];
    });

  return {
    inline(all, isParagraph) {
      const tokens = withoutScriptsAndStyles(all);
      const gap = ({ name }: Tag): string =>
        name === "br" && isParagraph ? "\n" : name === "br" || BLOCK_ELEMENTS.has(name) ? " " : "";
      const markdown = write(tokens, (text) => text, gap);
      if (!isParagraph) return markdown;
      const hasBreak = tokens.some((token) => typeof token === "object" && token.name === "br");
      const lines = hasBreak
        ? markdown
            .split("\n")
            .flatMap((line) => line.trim() || [])
            .join("  \n")
        : markdown.trimStart();
      return [...anchorsIn(tokens), lines].join("\n");
    },

    block(all) {
      const tokens = withoutScriptsAndStyles(all);
      const [first] = tokens.filter((token) => typeof token === "object");
      if (first?.name === "pre") {
        const code = decodeEntities(tokens.filter((token) => typeof token === "string").join(""));
        return fenced(code.replace(/^\n|\n$/g, "").split("\n")).join("\n");
      }
      let links = 0;
      const gap = ({ name, kind }: Tag): string => {
        if (name === "a" && kind !== "empty") links += kind === "open" ? 1 : -1;
        if (name !== "br" && !BLOCK_ELEMENTS.has(name)) return "";
        if (links > 0 || name === "td" || name === "th") return " ";
        return name === "li" && kind === "open" ? "\n- " : "\n";
      };
      // A link cannot hold blocks in Markdown.
      const inOneBlock = tokens.filter(
        (token) => typeof token === "string" || !(token.name === "a" && token.element.spansBlocks),
      );
      const text = (html: string): string =>
        literal(decodeEntities(html).replace(/[ \t\n]+/g, " ")).replace(/\\(&\w+;)/g, "$1");
      const paragraphs = write(inOneBlock, text, gap)
        .split("\n")
        .map((line) => line.trim());
      return [...anchorsIn(tokens), ...paragraphs.filter((line) => line !== "" && line !== "-")].join("\n\n");
    },
  };
}
