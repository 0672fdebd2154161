import { isAbsolute, relative, resolve } from "node:path";
import { tidyFolder, type VaultPath } from "../../base/paths";
import { generators } from "../../generators/index";
import type { Site } from "../../settings/schema";
import { rulesFor } from "../../settings/settings";

/** The folders of the vault that a site is written to. Where the vault is the site's own folder, those for its pages and attachments. */
export function siteFoldersIn(vaultFolder: string, site: Site): VaultPath[] {
  const { target, sections = [], assetsFolder = generators[site.generator].assetsFolder } = site;
  if (target.kind !== "folder") return [];
  const notesFolders = ["", ...sections.map(({ folder }) => tidyFolder(folder))].map(
    (section) => rulesFor(site, section).notesFolder,
  );
  return ["", assetsFolder, ...notesFolders]
    .map((folder) => relative(vaultFolder, resolve(vaultFolder, target.path, tidyFolder(folder))))
    .filter((folder) => folder !== "" && !/^\.\.([\\/]|$)/.test(folder) && !isAbsolute(folder))
    .map(tidyFolder);
}
