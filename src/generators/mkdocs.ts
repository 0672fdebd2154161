import { joinPath, relativePath } from "../base/paths";
import { textOf } from "../base/values";
import { escapeHtml } from "../formats/html";
import type { Generator } from "./generator";
import { apart, asTyped, type Callout, fenced, type Layout, prefixed, quotedCallout } from "./markup";
import { toneOf } from "./shared/callouts";
import { escapesFor, LIQUID } from "./shared/escapes";
import { headingsWith, showsItsText } from "./shared/headings";
import { htmlWith, withMarkdownInside } from "./shared/html";
import { asList, asText, each, type PropertyForm, ifMeantForSite, propertiesInForms } from "./shared/properties";
import { above, below, folderUrl, htmlFileOf, namesOf, redirectingPage } from "./shared/routes";
import {
  cellWithBarePipesInCode,
  explicitLink,
  featuresOf,
  languageOf,
  LOAD_MATH,
  mapCode,
  siteMarkup,
} from "./shared/site-markup";
import { type Token, typedOf } from "./shared/tags";

const escapes = escapesFor({
  inProse: /<|\[(?=TOC\]|\^)|\{(?=[:#.])|\n[!?](?=[!?]{2})/,
  backslashed: /[\\`*_{}[\]()>#+.!-]/,
  template: LIQUID,
});

const add = (what: string, extension: string): string =>
  `For ${what}, add ${extension} to markdown_extensions in mkdocs.yml.`;

const advice = {
  admonitions: add("callouts", "admonition"),
  folds: add("folds", "pymdownx.details"),
  footnotes: add("footnotes", "footnotes"),
  tasks: add("tasks", "pymdownx.tasklist"),
  html: add("Markdown inside HTML", "md_in_html"),
  math: `${add("math", "pymdownx.arithmatex")} ${LOAD_MATH}`,
  mermaid: add("diagrams", "pymdownx.superfences with a custom fence named mermaid"),
};

/** For the properties that themes print as HTML. */
const asHtml: PropertyForm = (...given) => {
  const text = textOf(asText(...given));
  return text && /[<"]|&\w+;/.test(text) ? escapeHtml(text) : text;
};

const siteProperties = propertiesInForms({
  ...each("title description", asHtml),
  ...each("tags hide", asList),
  template: ifMeantForSite(),
  icon: ifMeantForSite(/^(material|fontawesome|octicons|simple)\//),
});

const layout: Layout = {
  item: (marker, lines) => prefixed(lines, "    ", marker.replace(")", ".")),
  divider: "<!-- -->",
};

const MATERIAL_TYPES = /^(note|abstract|info|tip|success|question|warning|failure|danger|bug|example|quote)$/;

function admonition({ type, title, hasOwnTitle, body }: Callout, marker: string): string[] {
  const name = MATERIAL_TYPES.test(type) ? type : toneOf(type).replace("important", "tip");
  return apart([`${marker} ${name}${hasOwnTitle || name !== type ? ` "${title}"` : ""}`], prefixed(body, "    "));
}

/** Python-Markdown has no `~~`. */
function withDeletions(markdown: string): string {
  if (!markdown.includes("~~")) return markdown;
  const masked = mapCode(markdown, (code) => code.replaceAll("~", "\ufdd7"), asTyped);
  return masked.replace(/~~(?=\S)((?:[^~]|~(?!~))+)(?<=\S)~~/g, "<del>$1</del>").replaceAll("\ufdd7", "~");
}

/** Without md_in_html, all Markdown inside an element would show raw. */
const withoutWrappers = (tokens: readonly Token[]): string =>
  tokens
    .map((token) => (typeof token === "object" && token.element.spansBlocks ? "" : typedOf(token)))
    .join("")
    .trim()
    .replace(/^[ \t]+/gm, "");

const fromDocs = (path: string): string => below("docs", path) ?? path.replace(/^[^/]*\/?/, "");

export const mkdocs: Generator = {
  label: "MkDocs",
  notesFolder: "docs",
  assetsFolder: "docs/media",
  unlisted: { properties: { search: { exclude: true } }, listedBy: "the sitemap, and a menu that MkDocs makes itself" },
  keepsNames: true,

  place(route) {
    const { notesFolder, urlPrefix = fromDocs(notesFolder), isBundle } = route;
    const { names, isFolderPage } = namesOf(route);
    const hasFolder = isFolderPage || isBundle;
    // MkDocs skips the `templates` folder at its root, and makes a README its folder's page.
    const skipped = fromDocs(notesFolder) === "" && names[0] === "templates" && (hasFolder || names.length > 1);
    const name = joinPath(...(skipped ? names.with(0, "templates-notes") : names)).replace(
      /(?<=^|\/)README$/,
      "readme",
    );
    const path = `${joinPath(notesFolder, name, hasFolder ? "index" : "")}.md`;
    return { path, url: folderUrl(urlPrefix, name), isBundle };
  },

  assetUrl: fromDocs,

  address: ({ from, to, use }, { base }) =>
    use === "link" || use === "image" ? relativePath(from.path, to.path) : base + to.url,

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice }, site, needs);
    const needed = featuresOf(advice, site, needs);
    const html = htmlWith(markup.literal, {
      block(tokens) {
        const holdsMarkdown = tokens.some((token) => typeof token === "object" && token.element.spansBlocks);
        return holdsMarkdown && !needed("html") ? withoutWrappers(tokens) : withMarkdownInside(tokens);
      },
    });
    return {
      ...markup,
      layout,
      listDivider: "<!-- -->",
      phrase: (pieces, isParagraph) => withDeletions(html.phrase(pieces, isParagraph)),
      htmlBlocks: html.htmlBlocks,
      cell: cellWithBarePipesInCode,
      url: explicitLink(markup.literal),
      codeBlock: (block) =>
        block.isNested && !site.features.has("nested-fences")
          ? prefixed(block.code, "    ")
          : fenced(block.code, languageOf(block)),
      callout(callout) {
        if (callout.fold && needed("folds")) return admonition(callout, callout.fold === "open" ? "???+" : "???");
        return needed("admonitions") ? admonition(callout, "!!!") : quotedCallout(callout);
      },
      // MkDocs' rule for ids drops every letter outside ASCII, and sites often replace that rule.
      heading: headingsWith({
        own: (heading) =>
          showsItsText(heading) && /^[ -~]*$/.test(heading.text) && !heading.markdown.includes("&#")
            ? heading.text
                .replace(/[^\w\s-]/g, "")
                .trim()
                .toLowerCase()
                .replace(/[\s-]+/g, "-") || undefined
            : undefined,
      }),
    };
  },

  finish: (page, site) => ({ properties: siteProperties(page, site), body: page.body }),

  stub: (formerUrl, to, site) => ({
    path: above(to.path, fromDocs(to.path)) + htmlFileOf(formerUrl),
    text: redirectingPage(to, site),
  }),
};
