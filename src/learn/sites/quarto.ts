import type { SiteKind } from "./site-kind";

export const quartoSites: SiteKind = {
  config: /_quarto\.ya?ml/,
  notesFolders: ["posts", "blog/posts", "blog", "notes", "posts"],
  assetsFolder: "media",
  url: ["site-url"],
  title: "printed",
};
