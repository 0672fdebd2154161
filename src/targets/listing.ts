import type { BlobId } from "../base/hash";
import { folderOf, type RepoPath } from "../base/paths";
import { isLedgerFile, OBSTACLE } from "../publish/target";

/** The paths of one commit, as far as they have been read. */
export class Listing {
  readonly blobs = new Map<RepoPath, BlobId>();
  private readonly folders = new Set<RepoPath>();
  private readonly linksAndSubmodules = new Set<RepoPath>();

  /** `mode` is git's, in octal. */
  add(path: RepoPath, mode: string, id: string): void {
    if (mode.startsWith("100")) this.blobs.set(path, id);
    else if (Number(mode) === 40_000) this.folders.add(path);
    else this.linksAndSubmodules.add(path);
  }

  look(paths: readonly RepoPath[]): Map<RepoPath, BlobId> {
    const found = new Map<RepoPath, BlobId>();
    for (const path of paths) {
      const blob = this.blobs.get(path) ?? (this.folders.has(path) || this.isBlocked(path) ? OBSTACLE : undefined);
      if (blob) found.set(path, blob);
    }
    return found;
  }

  ledgerFiles(): [RepoPath, BlobId][] {
    return [...this.blobs].filter(([path]) => isLedgerFile(path));
  }

  private isBlocked(path: RepoPath): boolean {
    if (path === "" || this.folders.has(path)) return false;
    return this.blobs.has(path) || this.linksAndSubmodules.has(path) || this.isBlocked(folderOf(path));
  }
}
