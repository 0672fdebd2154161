import { reference } from "./escapes";
import type { HtmlWriter } from "./html";
import {
  quotedAttribute,
  strictName,
  strictTag,
  type Tag,
  type Token,
  withoutCrossingElements,
  withoutScriptsAndStyles,
} from "./tags";

/** Vue takes a name that it does not know for a component, and shows nothing of one that is missing. */
const OUTDATED = new Map(Object.entries({ center: "div", font: "span", big: "span", strike: "s", tt: "code" }));

function vueTag(tag: Tag): string {
  const name = OUTDATED.get(tag.name) ?? (tag.name.includes("-") ? "span" : strictName(tag));
  return strictTag(tag, name, quotedAttribute).replace(
    /^<div(?=>)/,
    tag.name === "center" ? '<div align="center"' : "$&",
  );
}

/** HTML that Vue compiles, and never runs. `finishTag` can change each tag once it is written. */
export function vueHtmlWith(finishTag: (tag: string) => string): HtmlWriter {
  const written = (tokens: readonly Token[], text: (typed: string) => string): string =>
    withoutScriptsAndStyles(tokens)
      .map((token) => (typeof token === "string" ? text(token) : finishTag(vueTag(token))))
      .join("");
  return {
    inline: (tokens) => written(withoutCrossingElements(tokens), (markdown) => markdown),
    block: (tokens) => written(tokens, (html) => html.replace(/[{<]/g, reference)).replace(/^[ \t]+(?=<)/, ""),
  };
}

export const vueHtml = vueHtmlWith((tag) => tag);
