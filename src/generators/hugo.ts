import { joinPath, pathBelow } from "../base/paths";
import { AsTyped, type Value } from "../base/values";
import type { Generator, PageNeeds, SiteFacts } from "./generator";
import { asTyped, bold, fenced, markdownImage, markdownLink, type Markup, quotedCallout } from "./markup";
import { escapesFor } from "./shared/escapes";
import { headingsWith, pinInBraces } from "./shared/headings";
import { htmlWith } from "./shared/html";
import { htmlAsMarkdown } from "./shared/html-as-markdown";
import { withDollarsApart, withRowsInParagraph } from "./shared/math";
import { asDate, asList, dropped, each, ifMeantForSite, propertiesInForms } from "./shared/properties";
import { below, fromHostRoot, namesOf, pinnedUrl } from "./shared/routes";
import { finishShortcodes, shortcode } from "./shared/shortcodes";
import { featuresOf, languageOf, LOAD_MATH, LOAD_MERMAID, mapCode, siteMarkup } from "./shared/site-markup";

const escapes = escapesFor({ inProse: /<(?=<)|>(?=>)/, template: /\{\{[<%][^]{0,1000}?[>%]\}\}/ });

const advice = {
  html: 'For HTML, highlights, folds and players, set "unsafe = true" under [markup.goldmark.renderer].',
  math: `For math, set "enable = true" and the $ and $$ delimiters under [markup.goldmark.extensions.passthrough]. ${LOAD_MATH}`,
  mermaid: LOAD_MERMAID,
};

const siteProperties = propertiesInForms({
  ...each("date publishdate pubdate published lastmod modified", asDate),
  ...each("tags categories keywords", asList),
  ...each("url kind lang path", dropped),
  ...each(
    "outputs expirydate unpublishdate headless build _build cascade markup resources menu menus sitemap",
    ifMeantForSite(),
  ),
});

/** Stock Hugo drops every tag, so an empty heading is the only anchor that it has. */
const anchor = (id: string): string => `###### {#${id}}`;

/** Hugo 0.111 crashes on a heading that has struck-out words inside a link or emphasis. */
function pin(markdown: string, id: string): string {
  const mayCrash = markdown.includes("~~") && /[*_[]/.test(markdown);
  return pinInBraces(mayCrash ? mapCode(markdown, asTyped, (text) => text.replaceAll("~~", "")) : markdown, id);
}

const SCALAR = String.raw`(?:"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?![\w.])|(?!null\b)[a-z_][\w.:-]*(?![\w.:-]))`;
const ATTRIBUTE = String.raw`(?:[.#][\w-]+(?![\w-])|[a-z_][\w-]*\s*=\s*(?:${SCALAR}|\[\s*(?:${SCALAR}[\s,]*)*\]))`;
const WITH_ATTRIBUTES = new RegExp(String.raw`^[^{]*(?:$|\{\s*(?:${ATTRIBUTE}[\s,]*)*\})`, "i");

/** Hugo reads braces after a fence's marks as its own attributes, and newer versions fail on others, such as `{1,3}`. */
const codeBlock: Markup["codeBlock"] = (block) =>
  WITH_ATTRIBUTES.test(block.info ?? "") ? block.typed : fenced(block.code, languageOf(block));

const mathInParagraph: Markup["mathBlock"] = (typed) => withRowsInParagraph(withDollarsApart(typed));

function withoutHtml(markup: Markup, site: SiteFacts, needs: PageNeeds): Partial<Markup> {
  const lacking = <T>(standIn: T): T => {
    featuresOf(advice, site, needs)("html");
    return standIn;
  };
  const { callout: admonition } = markup;
  const { inline, block } = htmlAsMarkdown(markup.literal, anchor);
  const { phrase, htmlBlocks } = htmlWith(markup.literal, {
    inline: (tokens, isParagraph) => {
      const losesNothing = tokens.every((token) => typeof token === "string" || (token.name === "br" && isParagraph));
      return losesNothing ? inline(tokens, isParagraph) : lacking(inline(tokens, isParagraph));
    },
    block: (tokens) => lacking(block(tokens)),
  });
  return {
    // `{{<name>}}` looks like a tag.
    phrase: (pieces, isParagraph) =>
      needs.runsTemplates && pieces.some((piece) => piece.endsWith("{{"))
        ? pieces.join("")
        : phrase(pieces, isParagraph),
    htmlBlocks,
    highlight: (markdown) =>
      lacking(/^[\p{L}\p{N}]/u.test(markdown) && /[\p{L}\p{N}]$/u.test(markdown) ? bold(markdown) : markdown),
    image(image) {
      const { width, height } = image;
      if (width && image.isAlone)
        return shortcode("figure", { src: image.address("img"), alt: image.alt, width, height });
      return width ? lacking(markdownImage(image, markup.literal)) : markdownImage(image, markup.literal);
    },
    figure: ({ address, alt, width, height }, caption) =>
      shortcode("figure", { src: address("img"), alt, width, height, caption: markup.literal(caption) }),
    player: ({ label, address }) => lacking(markdownLink(markup.literal(label), address("link"))),
    youTube: ({ id, startSeconds, label, address, isAlone }) =>
      isAlone
        ? shortcode("youtube", { id, start: startSeconds })
        : markdownLink(markup.literal(label), address("link")),
    callout(callout) {
      if (site.features.has("admonitions")) return admonition(callout);
      return callout.fold ? lacking(quotedCallout(callout)) : quotedCallout(callout);
    },
    anchored: (id, markdown, task) =>
      task ? `${task}${markdown}\n${anchor(id)}` : `${anchor(id)}\n${markdown}`.trimEnd(),
    breakInLine: " ",
  };
}

export const hugo: Generator = {
  label: "Hugo",
  notesFolder: "content/posts",
  assetsFolder: "static/media",
  hidesDrafts: true,
  unlisted: {
    properties: { build: { list: "never" }, sitemap: { disable: true } },
    listedBy: "a Hugo older than 0.123",
  },
  addressProperty: "url",
  offSwitches: ["published"],

  place(route) {
    const { names, isFolderPage } = namesOf(route);
    const prefix = (below("content", route.notesFolder) ?? route.notesFolder.replace(/^[^/]*\/?/, "")).toLowerCase();
    const typedUrl = pinnedUrl(route, prefix, ["tags", "categories", ...(names.length === 1 ? [prefix] : [])]);
    const url = route.isFromRoot ? typedUrl : typedUrl.toLowerCase();
    // A bundle swallows every page below it, so bundles lie side by side, inside a section.
    const sections = prefix === "" ? 1 : 0;
    const isBundle = route.isBundle && names.length > sections && !url.endsWith(".html");
    const folders = isBundle ? [...names.slice(0, sections), names.slice(sections).join("--")] : names;
    const file = joinPath(...folders, isFolderPage ? "_index" : isBundle ? "index" : "");
    // The URL is always pinned, since the site may have permalinks of its own. `x.en.md` would be a translation.
    const path = joinPath(route.notesFolder, `${file.replace(/\.(?=[a-z]{2}(-\w+)?$)/i, "_")}.md`);
    const urlProperties = new Map<string, Value>([["url", `/${url}`]]);
    const earlier = route.earlierDate?.();
    if (earlier) urlProperties.set("publishDate", new AsTyped(earlier.day));
    return { path, url, urlProperties, isBundle };
  },

  // Not a bundle: newer versions of Hugo serve a bundle's files under one language only.
  translation(place, language, mainLanguage) {
    const url = `${language.toLowerCase()}/${pathBelow(mainLanguage, place.url) ?? place.url}`;
    const urlProperties = new Map(place.urlProperties).set("url", `/${url}`);
    return { path: place.path.replace(/md$/, `${language.toLowerCase()}.md`), url, urlProperties };
  },

  htmlPage(url, { assetsFolder }) {
    const root = /^(.*?\/)??(?:assets|content)(?:\/|$)/.exec(assetsFolder);
    return root && below("static", assetsFolder) === undefined
      ? { path: `${root[1] ?? ""}static/${url}`, url }
      : undefined;
  },
  assetUrl: (path) => below("static", path) ?? path,

  address: fromHostRoot,

  markup(site, needs) {
    const markup = Object.assign(siteMarkup({ escapes, advice }, site, needs), {
      heading: headingsWith({ pin }),
      codeBlock,
    });
    // Its passthrough extension looks for a formula within a paragraph.
    if (site.features.has("math")) Object.assign(markup, { mathBlock: mathInParagraph });
    return site.features.has("html") ? markup : Object.assign(markup, withoutHtml(markup, site, needs));
  },

  finish(page, site) {
    const properties = siteProperties(page, site);
    if (page.formerUrls.length > 0)
      properties.set(
        "aliases",
        page.formerUrls.map((url) => `/${url}`),
      );
    return { properties, body: finishShortcodes(page.body, page.runsTemplates) };
  },
};
