import { reference } from "./escapes";
import type { HtmlWriter } from "./html";
import {
  quoted,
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
  return strictTag(tag, name, quoted).replace(/^<div(?=>)/, tag.name === "center" ? '<div align="center"' : "$&");
}

const written = (tokens: readonly Token[], text: (typed: string) => string): string =>
  withoutScriptsAndStyles(tokens)
    .map((token) => (typeof token === "string" ? text(token) : vueTag(token)))
    .join("");

/** HTML that Vue compiles, and never runs. */
export const vueHtml: HtmlWriter = {
  inline: (tokens) => written(withoutCrossingElements(tokens), (markdown) => markdown),
  block: (tokens) => written(tokens, (html) => html.replace(/[{<]/g, reference)).replace(/^[ \t]+(?=<)/, ""),
};
