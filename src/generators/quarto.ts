import { joinPath, relativePath } from "../base/paths";
import { textOf, textsOf } from "../base/values";
import { escapeHtml } from "../formats/html";
import { BLOCK_ELEMENTS } from "../formats/html-elements";
import type { Generator } from "./generator";
import {
  type Callout,
  fenced,
  hanging,
  markdownImage,
  markdownLink,
  type Markup,
  type PageHeading,
  type PageImage,
} from "./markup";
import { colonCallout, toneOf } from "./shared/callouts";
import { escapesFor } from "./shared/escapes";
import { headingsWith, idOfPlainWords, pinInBraces } from "./shared/headings";
import { htmlWith } from "./shared/html";
import {
  asDate,
  asFlag,
  asList,
  asNumber,
  asText,
  dropped,
  each,
  ifMeantForSite,
  propertiesInForms,
} from "./shared/properties";
import { withQuartoMenu } from "./shared/quarto-menu";
import { fittingQuarto } from "./shared/quarto-properties";
import { folderUrl, htmlFileOf, namesOf } from "./shared/routes";
import { cellWithBarePipesInCode, explicitLink, languageOf, siteMarkup } from "./shared/site-markup";
import { type Token, typedOf } from "./shared/tags";

const escapes = escapesFor({
  inProse: /[\\^<{[\]]|(?<![\p{L}\p{N}])@|\n[|%]|\n\(?(?:[a-zA-Z]|[ivxlc]{2,6}|[IVXLC]{2,6}|\d{1,9})[.)](?=[ \t])/u,
  // Shortcodes, citations and references, attributes, and the lines of a fenced block.
  template:
    /\{\{<[^]{0,1000}?>\}\}|\[[^[\]]{0,200}?(?<![\p{L}\p{N}])@\w[^[\]]{0,300}\]|-?@[\w:-]{1,100}|(?:\[[^[\]\n]{1,300}\])?\{[#.][^{}\n]{1,300}\}|(?:^|\n):::.*/u,
});

/** The properties that Quarto reads as Markdown. */
const MARKDOWN_PROPERTIES = ["title", "subtitle", "description", "abstract"];

const siteProperties = propertiesInForms({
  ...each("subtitle description abstract", asText),
  ...each("categories keywords", asList),
  ...each(
    "date date-modified",
    (value, site, isMeantForSite) => asDate(value, site, false) ?? (isMeantForSite ? value : undefined),
  ),
  toc: asFlag,
  order: asNumber,
  ...each("output-file output-ext", dropped),
  format: ifMeantForSite(/^(html|revealjs)$/),
  ...each(
    "bibliography csl citation filters engine jupyter knitr execute server listing about theme template css layout",
    ifMeantForSite(),
  ),
  ...each(
    "include-in-header include-before-body include-after-body metadata-files resources comments",
    ifMeantForSite(),
  ),
});

/** Shortcodes and code cells run even inside code. Quarto takes one pair of braces off again. */
const escapeInCode = (code: string): string =>
  code.includes("{")
    ? code.replace(/\{\{<.{0,500}?>\}\}/g, "{$&}").replace(/^([\s>]*```+\s*)(\{+[A-Za-z].*\})/, "$1{$2}")
    : code;

const attribute = (text: string): string => `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", " ")}"`;

function attributesOf({ width, height, alt }: PageImage): string {
  const attributes = [width && `width=${width}`, height && `height=${height}`, alt && `fig-alt=${attribute(alt)}`];
  const written = attributes.filter(Boolean).join(" ");
  return written && `{${written}}`;
}

function uncaptioned(image: PageImage, literal: Markup["literal"]): string {
  // Alone in its paragraph, the alt text would become a caption, which Obsidian does not show.
  return markdownImage(image, literal) + attributesOf(image) + (image.alt && image.isAlone ? "&nbsp;" : "");
}

function callout({ type, title, hasOwnTitle, fold, body }: Callout): string[] {
  const name = toneOf(type).replace("danger", "caution");
  const titled = hasOwnTitle || type !== name ? ` title=${attribute(title)}` : "";
  return colonCallout(` {.callout-${name}${titled}${fold ? ` collapse="${String(fold === "closed")}"` : ""}}`, body);
}

/** A `.qmd` note's heading may end in attributes, so it keeps the id that it has: its own, or else pandoc's. */
function nativeHeadings(): (heading: PageHeading) => string {
  const repeats = new Map<string, number>();
  return ({ markdown, text }) => {
    const own = /[{\s]#([^\s}]+)/.exec(/\{[^{}]*\}$/.exec(markdown)?.[0] ?? "")?.[1];
    const words = text
      .replace(/\{[^{}]*\}$/, "")
      .toLowerCase()
      .replace(/-{2,}|\.{3}|[^\p{L}\p{N}\s_.-]/gu, "");
    const id =
      own ??
      (words
        .trim()
        .replace(/\s+/g, "-")
        .replace(/^\P{L}+/u, "") ||
        "section");
    const count = repeats.get(id) ?? 0;
    repeats.set(id, count + 1);
    return count > 0 && !own ? `${id}-${count}` : id;
  };
}

/** Writes a block element's tag as raw HTML. Pandoc would end the paragraph at it, and lose the rest of a table's cell. */
const rawIfBlock = (token: Token): string =>
  typeof token === "object" && BLOCK_ELEMENTS.has(token.name) ? `\`\`${token.typed}\`\`{=html}` : typedOf(token);

const fromProject = (path: string): string => path.replace(/^(site|website)(\/|$)/, "");

export const quarto: Generator = {
  label: "Quarto",
  notesFolder: "posts",
  assetsFolder: "media",
  hidesDrafts: true,
  unlisted: { properties: { search: false }, listedBy: "a listing of its folder, and the sitemap" },
  native: "qmd",
  keepsNames: true,

  place(route) {
    const { notesFolder, urlPrefix = fromProject(notesFolder), isBundle } = route;
    const { names, isFolderPage } = namesOf(route);
    if (isFolderPage || isBundle)
      return { path: joinPath(notesFolder, ...names, "index.qmd"), url: folderUrl(urlPrefix, ...names), isBundle };
    // Quarto skips a README.
    const file = joinPath(...names).replace(/(?<=^|\/)README$/, "readme");
    return { path: joinPath(notesFolder, `${file}.qmd`), url: joinPath(urlPrefix, `${file}.html`) };
  },

  menu: { names: ["_quarto.yml", "_quarto.yaml"], edit: withQuartoMenu },
  assetUrl: fromProject,

  address({ from, to, isPage, use }, { base }) {
    if (isPage && use === "property") return base + to.url;
    const address = relativePath(from.path, to.path);
    return isPage && use !== "link" ? address.replace(/qmd$/, "html") : address;
  },

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice: {} }, site, needs);
    const code = needs.runsTemplates ? (typed: string) => typed : escapeInCode;
    const nativeId = nativeHeadings();
    const heading = headingsWith({ own: idOfPlainWords, pin: pinInBraces, start: /^\p{L}/u, drops: /\p{M}/gu });
    return {
      ...markup,
      // Pandoc reads Markdown inside HTML, unless that stands in a raw block.
      ...htmlWith(markup.literal, {
        inline: (tokens) => tokens.map(rawIfBlock).join(""),
        block: (tokens) =>
          fenced(tokens.map(typedOf).join("").replaceAll("{{<", escapeHtml("{{<")).split("\n"), "{=html}").join("\n"),
      }),
      language: "qmd",
      runsTemplates: needs.runsTemplates,
      layout: { item: hanging },
      listDivider: "<!-- -->",
      setsMathApart: false,
      cell: cellWithBarePipesInCode,
      url: explicitLink(markup.literal),
      // Quarto takes a pair of braces off code in a line that starts with two.
      code: (typed) =>
        code(typed).replace(/^(`+ ?`*)(\{\{+[^<}][^}]*\}+\})/, (whole, ticks: string, braced: string) =>
          needs.runsTemplates || /^\{+</.test(braced) ? whole : `${ticks}{${braced}}`,
        ),
      codeBlock(block) {
        const language = languageOf(block);
        return language === "mermaid" ? fenced(block.code, "{mermaid}") : fenced(block.code.map(code), language);
      },
      mathBlock: (typed) => typed.filter((line) => line.trim() !== ""),
      highlight: (markdown) => `[${markdown}]{.mark}`,
      image: (image) => uncaptioned(image, markup.literal),
      figure: (image, caption) =>
        `!${markdownLink(markup.literal(caption), image.address("image"))}${attributesOf(image)}`,
      callout,
      heading: (typed) =>
        typed.isNative || (needs.runsTemplates && /\{[#.-][^{}]*\}$/.test(typed.markdown))
          ? { markdown: typed.markdown, anchor: nativeId(typed) }
          : heading(typed),
    };
  },

  finish(page, site) {
    const properties = siteProperties(page, site);
    const categories = [...textsOf(properties.get("categories")), ...textsOf(properties.get("tags"))];
    if (categories.length > 0) properties.set("categories", [...new Set(categories)]);
    for (const [name, value] of properties) {
      const fitting = fittingQuarto(name, value, page.runsTemplates || page.siteDefaults.includes(name));
      if (fitting === undefined) properties.delete(name);
      else properties.set(name, fitting);
    }
    // Quarto finds an image or a linked file by itself, but no recording, no other width of an image and no feed.
    const unseen = page
      .servedFiles()
      .filter((path) => !/(?<!-\d+w)\.(png|jpe?g|gif|webp|avif|svg|bib|csl|s?css|lua)$|(^|\/)_/.test(path));
    if (unseen.length > 0)
      properties.set("resources", [
        ...new Set([
          ...textsOf(properties.get("resources")),
          ...unseen.map((path) => relativePath(page.place.path, path)),
        ]),
      ]);
    const { literal } = escapes({ runsTemplates: false, readsMath: true });
    for (const name of page.runsTemplates ? [] : MARKDOWN_PROPERTIES) {
      const words = textOf(properties.get(name));
      if (words !== undefined) properties.set(name, literal(words));
    }
    if (page.formerUrls.length > 0)
      properties.set(
        "aliases",
        page.formerUrls.map((url) => `/${htmlFileOf(url)}`),
      );
    return { properties, body: page.body };
  },
};
