import type { Attribute } from "../../formats/html";
import { BLOCK_ELEMENTS } from "../../formats/html-elements";
import type { PageNeeds, SiteFacts } from "../generator";
import { commonMarkup, type Markup } from "../markup";
import { escapesFor, reference } from "./escapes";
import { htmlWith, type HtmlWriter } from "./html";
import { type Dialect, explicitLink, siteMarkup, withoutIndentedCode } from "./site-markup";
import {
  quotedAttribute,
  strictName,
  strictTag,
  type Tag,
  type Token,
  withoutCrossingElements,
  withoutScriptsAndStyles,
} from "./tags";

/** JavaScript and JSX, and the directives that MDX sites often add. */
export const MDX_SIGNS = /[{}<]|\ni(?=mport\s)|\ne(?=xport\s)|:(?=:|[a-zA-Z][\w-]{0,50}[[{])/;
const escapes = escapesFor({ inProse: MDX_SIGNS });

const REACT_NAMES = ["className", "colSpan", "rowSpan", "srcSet", "allowFullScreen", "frameBorder", "autoPlay"];

function jsxAttribute(attribute: Attribute): string {
  const name = attribute.name.toLowerCase().replace(/^class$/, "classname");
  if (name !== "style")
    return quotedAttribute({
      ...attribute,
      name: REACT_NAMES.find((known) => known.toLowerCase() === name) ?? attribute.name,
    });
  const rules = attribute.value.split(";").flatMap((rule) => {
    const [, property, value = ""] = /^\s*([\w-]+)\s*:([^]*)$/.exec(rule) ?? [];
    const camelCase = property?.replace(/(?<!-)-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return camelCase ? [[camelCase, value.trim()] as const] : [];
  });
  return ` style={${JSON.stringify(Object.fromEntries(rules))}}`;
}

const jsxTag = (tag: Tag): string => strictTag(tag, strictName(tag), jsxAttribute);

const isBlock = (token?: Token): boolean => typeof token !== "string" && (!token || BLOCK_ELEMENTS.has(token.name));

const htmlAsJsx: HtmlWriter = {
  inline: (tokens) =>
    withoutCrossingElements(withoutScriptsAndStyles(tokens))
      .map((token) => (typeof token === "string" ? token : jsxTag(token)))
      .join(""),

  // An element keeps to one line, where its text cannot become a paragraph. One that holds Markdown stands apart.
  block(all) {
    const tokens = withoutScriptsAndStyles(all);
    let isPreformatted = false;
    const written = tokens.map((token, index) => {
      if (typeof token === "object") {
        if (token.name === "pre") isPreformatted = token.kind === "open";
        return token.element.spansBlocks ? `\n${jsxTag(token)}\n` : jsxTag(token);
      }
      if (!isPreformatted && !token.trim() && (isBlock(tokens[index - 1]) || isBlock(tokens[index + 1]))) return "";
      const text = isPreformatted ? token : token.replace(/[ \t\n]+/g, " ");
      return text.replace(/[\n\\`*_[\]<>{}~$:]|(?<=^ ?)(?:[#+=-]|i(?=mport )|e(?=xport ))/g, reference);
    });
    return written
      .join("")
      .split("\n")
      .flatMap((line) => line.trim() || [])
      .join("\n\n");
  },
};

/** MDX runs a paragraph that starts with `import` or `export`, as one can after an embed or something left out. */
function escapeImportAndExport(markdown: string): string {
  return markdown.includes("port")
    ? markdown.replace(/(?:i(?=mport\s)|e(?=xport\s))(?<=(?:^|\ufdd5)\s{0,20}.)/g, reference)
    : markdown;
}

/** Markdown that MDX compiles, and never runs. */
export function mdxMarkup(advice: Dialect["advice"], site: SiteFacts, needs: PageNeeds): Markup {
  const markup = siteMarkup({ escapes, advice }, site, needs);
  const { phrase, htmlBlocks } = needs.runsTemplates ? commonMarkup() : htmlWith(markup.literal, htmlAsJsx);
  return {
    ...markup,
    phrase: needs.runsTemplates ? phrase : (pieces, isParagraph) => escapeImportAndExport(phrase(pieces, isParagraph)),
    htmlBlocks,
    language: "mdx",
    runsTemplates: needs.runsTemplates,
    setsHtmlApart: true,
    url: explicitLink(markup.literal),
    codeBlock: withoutIndentedCode,
  };
}
