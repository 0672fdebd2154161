import fs from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Outside } from "../vault/host";
import { mediaKindOf } from "../media/attachment";
import type { VaultFile } from "../vault/vault";
import { download } from "./download";

/** What lies outside a vault, as both front ends reach it. */
export function outsideOf(vaultFolder: string): Outside {
  return {
    download,
    // On Windows, a path loses the slash that stands before its drive.
    read: (path) => fs.readFile(path.replace(/^\/(?=[a-z]:)/i, "")),
    async list(folder) {
      const root = resolve(vaultFolder, folder);
      return imagesIn(root, await fs.realpath(root), await fs.realpath(vaultFolder));
    },
  };
}

/** Passes over links, which could lead anywhere, and over the vault, whose files have rules of their own. */
async function imagesIn(folder: string, real: string, vault: string): Promise<VaultFile[]> {
  if (join(real, "/").startsWith(join(vault, "/"))) return [];
  const entries = await fs.readdir(folder, { withFileTypes: true });
  const found = entries.map(async (entry) => {
    const { name } = entry;
    const path = join(folder, name);
    if (name.startsWith(".") || name === "node_modules") return [];
    if (entry.isDirectory()) return imagesIn(path, join(real, name), vault);
    if (!entry.isFile() || mediaKindOf(name) !== "image") return [];
    const { size, mtimeMs: modified, ctimeMs } = await fs.stat(path);
    const slashed = path.replace(/^\/?/, "/").replaceAll("\\", "/");
    return [{ path: slashed, size, created: modified, modified, revision: `${size} ${ctimeMs}` }];
  });
  return (await Promise.all(found)).flat();
}
