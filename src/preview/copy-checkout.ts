import fs from "node:fs/promises";
import path from "node:path";
import { isWithin, joinPath } from "../base/paths";
import { type ProblemCode, Refusal, withCommas } from "../base/problems";
import type { Work } from "../base/work";

const MOST_FILES = 100_000;
/** Git's history, and the caches and output that generators make again by themselves. */
const LEFT_OUT = /^(\.(git|next|nuxt|output|astro|docusaurus|jekyll-cache|cache|venv)|_site)$/;

/**
 * Copies a checkout so that nothing written in the copy can reach the original. Only packages are linked. A symbolic
 * link is followed, unless it leads into the vault, whose private notes a generator would then serve. A checkout that
 * is too large is refused with the problem code `code`.
 */
export async function copyCheckout(
  checkout: string,
  copy: string,
  vaultFolder: string,
  work: Work,
  code: ProblemCode,
): Promise<void> {
  const vault = await fs.realpath(vaultFolder);
  const root = await fs.realpath(checkout);
  const isInside = (folder: string, real: string): boolean => isWithin(slashed(folder), slashed(real));
  let copied = 0;

  /** `above` has the real paths of the folders on the way here, which a link must not lead back to. */
  async function copyFolder(folder: string, above: readonly string[]): Promise<void> {
    await fs.mkdir(path.join(copy, folder), { recursive: true });
    for (const name of await fs.readdir(path.join(root, folder))) {
      const inner = joinPath(folder, name);
      // A link to nothing has no real path.
      const real = await fs.realpath(path.join(root, inner)).catch(() => undefined);
      if (real === undefined || LEFT_OUT.test(name) || above.some((outer) => isInside(real, outer))) continue;
      const isSitesOwn = isInside(vault, root) && isInside(root, real);
      if (isInside(vault, real) && !isSitesOwn) continue;
      const stats = await fs.stat(real);
      if (stats.isFile()) await fs.copyFile(real, path.join(copy, inner), fs.constants.COPYFILE_FICLONE);
      else if (stats.isDirectory() && name === "node_modules") await linkPackages(real, path.join(copy, inner));
      else if (stats.isDirectory()) await copyFolder(inner, [...above, real]);
      if (++copied > MOST_FILES) {
        const message = `${checkout} has more than ${withCommas(MOST_FILES)} files. Choose the site's own folder.`;
        throw new Refusal(code, message);
      }
      work.signal?.throwIfAborted();
    }
  }
  work.report({ doing: "Copying the site" });
  await copyFolder("", [root]);
}

const slashed = (somewhere: string): string => somewhere.replaceAll(path.sep, "/").replace(/\/$/, "");

/** Links each package by itself, so that the caches which generators keep in `node_modules` are made in the copy. */
async function linkPackages(from: string, to: string): Promise<void> {
  await fs.mkdir(to);
  for (const entry of await fs.readdir(from, { withFileTypes: true })) {
    if (entry.isFile() || (entry.name.startsWith(".") && ![".bin", ".pnpm"].includes(entry.name))) continue;
    // Windows lets anyone make a junction, but not a link.
    await fs.symlink(path.join(from, entry.name), path.join(to, entry.name), "junction");
  }
}
