import { isWithin, pathBelow, tidyFolder } from "../../base/paths";
import type { SiteKind, Topic } from "../site-model";
import { byRouteFile, menuAdvice, REMARK_FEATURES } from "./shared";

/** Starlight lists every page unless it is given a sidebar, and then only those that the sidebar names. */
const starlightMenu: Topic = ({ configText, configPath, notesFolder }) => {
  if (!configText.includes("starlight") || !/\bsidebar\s*[:,]/.test(configText)) return [];
  const folder = pathBelow("src/content/docs", notesFolder) ?? "";
  const listed = configText.match(/(?<=\bdirectory:\s*["'])[^"']+/g) ?? [];
  if (listed.some((each) => isWithin(tidyFolder(each), folder))) return [];
  const line = `{ label: "Notes", autogenerate: { directory: "${folder || "notes"}" } }`;
  return menuAdvice(configPath, folder ? line : `${line}, with src/content/docs/notes as the folder for pages,`);
};

export const astroSites: SiteKind = {
  config: /astro\.config\.[cm]?[jt]s/,
  alsoRead: /^(package\.json|src\/content[./]config\.[cm]?[jt]s)$/,
  notesFolders: [
    "src/content/blog",
    "src/content/posts",
    "src/content/post",
    "src/data/blog",
    "src/content/notes",
    "src/content/docs",
    "src/content/blog",
  ],
  assetsFolder: "public/media",
  features: REMARK_FEATURES,
  url: ["site", "base"],
  declaredFolders: ({ configText }) => (configText.includes("starlight") ? ["src/content/docs"] : []),
  urlRule: byRouteFile,
  readsPropertiesInCode: true,
  addsBase: ["in-some-themes"],
  topics: [starlightMenu],
};
