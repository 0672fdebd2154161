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
