// Reads the `markdown` generator's output as github.com would show it.
import path from "node:path";
import Slugger from "github-slugger";
import { parseHTML } from "linkedom";
import MarkdownIt from "markdown-it";
import footnotes from "markdown-it-footnote";
import YAML from "yaml";

const markdown = new MarkdownIt({ html: true }).use(footnotes);

export const fold = (text) => String(text).normalize("NFC").replace(/\s+/g, " ").trim();

export function readPage(file) {
  const source = file.toString();
  const block = /^---\n([\s\S]*?\n)?---(?:\n|$)/.exec(source);
  const { body } = parseHTML(
    `<html><body>${markdown.render(source.slice(block?.[0].length ?? 0))}</body></html>`,
  ).document;
  const slugger = new Slugger();
  for (const heading of body.querySelectorAll("h1,h2,h3,h4,h5,h6")) {
    heading.setAttribute("data-anchor", slugger.slug(heading.textContent));
  }
  return { source, body, properties: YAML.parse(block?.[1] ?? "") ?? {} };
}

/** Where an address in a page leads within the repository. Nothing for an outside one. */
export function follow(pagePath, address) {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return undefined;
  const [, file, anchor = ""] = /^([^#?]*)[^#]*(?:#(.*))?$/s.exec(address);
  const base = file.startsWith("/") ? "." : path.posix.dirname(pagePath);
  return {
    file: file ? path.posix.join(base, decodeURIComponent(file)) : pagePath,
    anchor: decodeURIComponent(anchor),
  };
}

export function findAnchor(body, anchor) {
  const isIt = (element) => ["id", "name", "data-anchor"].some((name) => element.getAttribute(name) === anchor);
  return [...body.querySelectorAll("[id],a[name],[data-anchor]")].find(isIt);
}

/** The links and media of these pages that lead to no file, or to no anchor in it. */
export function deadLinks(files, pagePaths) {
  const pages = new Map(pagePaths.map((name) => [name, readPage(files.get(name))]));
  return [...pages].flatMap(([name, page]) =>
    [...page.body.querySelectorAll("a[href],[src]")].flatMap((element) => {
      const address = element.getAttribute("href") ?? element.getAttribute("src");
      const target = follow(name, address);
      const other = pages.get(target?.file);
      const isDead =
        target && (!files.has(target.file) || (other && target.anchor && !findAnchor(other.body, target.anchor)));
      return isDead ? [`${name} → ${address}`] : [];
    }),
  );
}

/** The page's text without the elements that match the selector. */
export function textOutside(body, selector) {
  const copy = body.cloneNode(true);
  for (const element of copy.querySelectorAll(selector)) element.replaceWith(" ⁂ ");
  return fold(copy.textContent);
}
