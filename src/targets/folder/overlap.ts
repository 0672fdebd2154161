import fs from "node:fs";
import { join, relative } from "node:path";
import { type RepoPath, tidyFolder, type VaultPath } from "../../base/paths";

/** Finds a file of the site in the vault, with the letter case and the links of its real place. */
export function vaultPathsOf(root: string, vaultFolder: string): (path: RepoPath) => VaultPath | undefined {
  const vault = realPathOf(vaultFolder);
  return (path) => {
    const file = realPathOf(join(root, path));
    const way = vault && file && tidyFolder(relative(vault, file));
    return !way || way.startsWith("../") ? undefined : way;
  };
}

function realPathOf(path: string): string | undefined {
  return fs.existsSync(path) ? fs.realpathSync.native(path) : undefined;
}
