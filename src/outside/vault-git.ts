import fs from "node:fs";
import path from "node:path";
import type { VaultPath } from "../base/paths";
import { decodeRoughly } from "../formats/decode";

/** The time of the vault's last git commit, if the note is as that commit has it. Git itself is not run. */
export async function committedAt(vaultFolder: string, note: VaultPath): Promise<number | undefined> {
  const { findRoot, readBlob, readCommit, resolveRef } = await import("isomorphic-git");
  const file = path.join(vaultFolder, note);
  try {
    const dir = await findRoot({ fs, filepath: vaultFolder });
    const oid = await resolveRef({ fs, dir, ref: "HEAD" });
    const { blob } = await readBlob({ fs, dir, oid, filepath: path.relative(dir, file).replaceAll(path.sep, "/") });
    const isSame = decodeRoughly(blob) === decodeRoughly(await fs.promises.readFile(file));
    return isSame ? (await readCommit({ fs, dir, oid })).commit.committer.timestamp * 1000 : undefined;
  } catch {
    return undefined; // The vault is in no repository, or its last commit lacks the note.
  }
}

/** Where the vault lies in its git checkout, if one of that checkout's remotes ends in `repository`, such as `owner/name`. */
export async function placeInCheckoutOf(vaultFolder: string, repository: string): Promise<string | undefined> {
  const { findRoot, listRemotes } = await import("isomorphic-git");
  const dir = await findRoot({ fs, filepath: vaultFolder }).catch(() => undefined);
  if (dir === undefined) return undefined;
  const bare = (address: string): string =>
    `/${address}`
      .toLowerCase()
      .replace(/[:/]+/g, "/")
      .replace(/(\.git)?\/?$/, "");
  const isOfRepository = (await listRemotes({ fs, dir })).some(({ url }) => bare(url).endsWith(bare(repository)));
  return isOfRepository ? path.relative(dir, vaultFolder).replaceAll(path.sep, "/").replace(/.$/, "$&/") : undefined;
}
