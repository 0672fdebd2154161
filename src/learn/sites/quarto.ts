import type { SiteKind } from "../site-model";

export const quartoSites: SiteKind = {
  config: /_quarto\.ya?ml/,
  notesFolders: ["posts", "blog/posts", "blog", "notes", "posts"],
  assetsFolder: "media",
  url: ["site-url"],
  title: "printed",
};
