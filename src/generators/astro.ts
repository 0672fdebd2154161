import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { escapesFor } from "./shared/escapes";
import { mdxMarkup } from "./shared/mdx";
import { asDate, asList, asText, dropped, each, ifMeantForSite, propertiesInForms } from "./shared/properties";
import { below, folderUrl, fromHostRoot, namesOf, servedFrom } from "./shared/routes";
import { LOAD_MERMAID, siteMarkup } from "./shared/site-markup";

const escapes = escapesFor({});

const advice = {
  math: "For math, add markdown: { remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex] } to astro.config, and KaTeX's style sheet to the layout.",
  mermaid: LOAD_MERMAID,
};

const siteProperties = propertiesInForms({
  // A quoted date is unquoted too, since a collection's `z.date()` would fail the build on it.
  ...each(
    "date pubdate pubdatetime updateddate moddatetime created updated modified",
    (value, site) => asDate(value, site, false) ?? value,
  ),
  tags: asList,
  description: asText,
  layout: ifMeantForSite(/\.astro$/),
  slug: dropped,
});

export const astro: Generator = {
  label: "Astro",
  notesFolder: "src/content/blog",
  assetsFolder: "public/media",
  unlisted: { listedBy: "your site's own lists and sitemap" },
  native: "mdx",
  htmlPage(url, { assetsFolder }) {
    const root = /^(.*?\/)??src(?:\/|$)/.exec(assetsFolder);
    return root && below("public", assetsFolder) === undefined
      ? { path: `${root[1] ?? ""}public/${url}`, url }
      : undefined;
  },

  place(route) {
    const { notesFolder, urlPrefix, isNative } = route;
    const { names, isFolderPage } = namesOf(route);
    const path = `${joinPath(notesFolder, ...names, isFolderPage ? "index" : "")}.${isNative ? "mdx" : "md"}`;
    const asPages = below("pages", notesFolder);
    if (asPages !== undefined) return { path, url: folderUrl(urlPrefix ?? asPages, ...names) };
    // A folder inside a collection is part of each id. Starlight serves its `docs` from the root.
    const [collection = "", ...folders] = (below("content|data", notesFolder) ?? notesFolder).split("/");
    const id = joinPath(...folders, ...names) || "index";
    const prefix = urlPrefix ?? joinPath(collection === "docs" ? "" : collection, ...folders);
    return { path, url: folderUrl(prefix, ...(id === "index" ? [id] : names)), urlProperties: new Map([["slug", id]]) };
  },

  ...servedFrom("public"),

  address: fromHostRoot,

  markup: (site, needs) =>
    needs.isNative
      ? mdxMarkup(advice, site, needs)
      : siteMarkup({ escapes, advice }, site, { ...needs, runsTemplates: false }),

  finish: (page, site) => ({ properties: siteProperties(page, site), body: page.body }),
};
