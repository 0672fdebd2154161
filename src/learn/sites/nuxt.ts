import { joinPath, pathBelow, tidyFolder } from "../../base/paths";
import type { Configuration, SiteKind } from "../site-model";
import { REMARK_FEATURES } from "./shared";

/** Nuxt Content makes pages only of the files that a collection's `source` matches, below `content`. */
function sourcesOf({ collections }: Configuration): { folder: string; prefix: string; takesFolders: boolean }[] {
  return collections.flatMap(({ folder, source }) =>
    source === undefined
      ? []
      : [
          {
            folder,
            prefix: tidyFolder(source.prefix ?? pathBelow("content", folder) ?? ""),
            takesFolders: source.glob.includes("**"),
          },
        ],
  );
}

export const nuxtSites: SiteKind = {
  config: /nuxt\.config\.[cm]?[jt]s/,
  alsoRead: /^package\.json$/,
  notesFolders: ["content/blog", "content/articles", "content/posts"],
  assetsFolder: "public/media",
  features: REMARK_FEATURES,
  url: ["url", "baseURL"],
  declaredFolders: (site) =>
    sourcesOf(site)
      .map(({ folder }) => folder)
      .filter((folder) => folder !== "content"),
  urlRule(evidence) {
    const source = sourcesOf(evidence).find(({ folder }) => folder === evidence.notesFolder);
    return source && joinPath(source.prefix, source.takesFolders ? "{path}" : "{slug}");
  },
  readsPropertiesInCode: true,
};
