import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { mdxMarkup } from "./shared/mdx";
import { asDateIfOne, each, propertiesInForms } from "./shared/properties";
import { below, fromHostRoot, namesOf, servedFrom } from "./shared/routes";
import { LOAD_MERMAID, REMARK_FEATURES } from "./shared/site-markup";

const advice = {
  math: `For math, add "remark-math" to remarkPlugins and "rehype-katex" to rehypePlugins, and KaTeX's style sheet to the layout.`,
  mermaid: LOAD_MERMAID,
};

const siteProperties = propertiesInForms(each("date created updated modified", asDateIfOne));

export const next: Generator = {
  label: "Next.js",
  notesFolder: "content/posts",
  assetsFolder: "public/media",
  native: "mdx",
  signs: {
    config: /next\.config\.[cm]?[jt]s/,
    alsoRead: /^package\.json$/,
    notesFolders: [
      "content/posts",
      "content/blog",
      "src/content/posts",
      "src/content/blog",
      "data/blog",
      "_posts",
      "posts",
      "content/posts",
    ],
    assetsFolder: "public/media",
    features: REMARK_FEATURES,
  },

  place(route) {
    const { names, isFolderPage } = namesOf(route);
    const { notesFolder, urlPrefix } = route;
    const prefix = urlPrefix ?? below("content|data|pages|app", notesFolder) ?? notesFolder.replace(/^(src\/)?_?/, "");
    return {
      path: `${joinPath(notesFolder, ...names, isFolderPage ? "index" : "")}.mdx`,
      url: joinPath(prefix, ...names),
    };
  },

  ...servedFrom("public"),

  address: fromHostRoot,

  markup: (site, needs) => mdxMarkup(advice, site, needs),

  finish(page, site) {
    const properties = siteProperties(page, site);
    // Many routes read the slug from the properties, so it must be the one in the URL.
    if (properties.has("slug")) properties.set("slug", page.place.url.split("/").at(-1) ?? "");
    return { properties, body: page.body };
  },
};
