import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { escapesFor } from "./shared/escapes";
import { mdxMarkup } from "./shared/mdx";
import { asDateIfOne, each, propertiesInForms } from "./shared/properties";
import { below, folderUrl, fromHostRoot, namesOf, servedFrom } from "./shared/routes";
import { LOAD_MERMAID, siteMarkup } from "./shared/site-markup";

const escapes = escapesFor({});

const advice = {
  math: `For math, add "remark-math" to remarkPlugins and "rehype-katex" to rehypePlugins, and KaTeX's style sheet to the layout.`,
  mermaid: LOAD_MERMAID,
};

const siteProperties = propertiesInForms(each("date created updated modified", asDateIfOne));

export const next: Generator = {
  label: "Next.js",
  notesFolder: "content/posts",
  assetsFolder: "public/media",
  unlisted: { listedBy: "your site's own lists and sitemap" },
  native: "mdx",

  place(route, { features }) {
    const { names, isFolderPage } = namesOf(route);
    const { notesFolder, urlPrefix, isNative } = route;
    // Only a folder that Next serves as it is can hold attachments beside a page.
    const isBundle = route.isBundle && below("public", notesFolder) !== undefined;
    const extension = features.has("md-files") && !isNative ? "md" : "mdx";
    const prefix =
      urlPrefix ??
      below("content|data|pages|app", notesFolder) ??
      (isBundle ? below("public", notesFolder) : undefined) ??
      notesFolder.replace(/^(src\/)?_?/, "");
    return {
      path: `${joinPath(notesFolder, ...names, isFolderPage || isBundle ? "index" : "")}.${extension}`,
      url: (isBundle ? folderUrl : joinPath)(prefix, ...names),
      isBundle,
    };
  },

  ...servedFrom("public"),

  address: fromHostRoot,

  markup: (site, needs) =>
    site.features.has("md-files") && !needs.isNative
      ? siteMarkup({ escapes, advice }, site, { ...needs, runsTemplates: false })
      : mdxMarkup(advice, site, needs),

  finish(page, site) {
    const properties = siteProperties(page, site);
    // Many routes read the slug from the properties, so it must be the one in the URL.
    if (properties.has("slug")) properties.set("slug", page.place.url.split("/").at(-1) ?? "");
    return { properties, body: page.body };
  },
};
