import { join, resolve } from "node:path";
import { tidyFolder } from "../base/paths";
import { generators } from "../generators/index";
import type { Site } from "../settings/schema";
import { rulesFor } from "../settings/settings";

/**
 * The folders on this computer that a site is written to, as absolute paths. They hold no notes. Those for pages and
 * attachments are named beside the site's own, since the vault may be the site's folder too, or lie inside it.
 */
export function foldersWrittenBy(site: Site, vaultFolder: string, realPath = (path: string) => path): string[] {
  const { target, sections = [], assetsFolder = generators[site.generator].assetsFolder } = site;
  if (target.kind !== "folder") return [];
  const root = realPath(resolve(vaultFolder, target.path));
  const notesFolders = ["", ...sections.map(({ folder }) => tidyFolder(folder))].map(
    (section) => rulesFor(site, section).notesFolder,
  );
  return ["", tidyFolder(assetsFolder), ...notesFolders].map((folder) => join(root, folder));
}
