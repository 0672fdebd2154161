import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { type Change, isLedgerPart, type RepositoryState, type WritableState, siteIdAt } from "../target";

export type ListableRemote = RepositoryState & Pick<WritableState, "files" | "readAll">;

const readNothing = (): Promise<Map<RepoPath, Uint8Array>> => Promise.resolve(new Map<RepoPath, Uint8Array>());

export const NO_REMOTE: ListableRemote = {
  files: () => Promise.resolve([]),
  readAll: readNothing,
  ledgers: new Map(),
  look: () => Promise.resolve(new Map()),
  read: () => Promise.resolve(undefined),
};

/** What has been seen of a repository, so that a plan can be made again without a request. */
export class RepositoryCache {
  private readonly blobs = new Map<RepoPath, BlobId | undefined>();
  /** Listings, by the folders that were asked for. */
  private readonly listings = new Map<string, readonly RepoPath[]>();
  private readonly ledgers: Map<string, string>;
  private readonly ledgerParts: Map<RepoPath, string>;

  /** The repository itself. What is looked at through this is remembered. */
  readonly watched: ListableRemote;

  constructor(private readonly remote: ListableRemote) {
    this.ledgers = new Map(remote.ledgers);
    this.ledgerParts = new Map(remote.ledgerParts);
    this.watched = {
      ledgers: remote.ledgers,
      ledgerParts: remote.ledgerParts,
      vaultPathOf: remote.vaultPathOf,
      read: (path, work) => remote.read(path, work),
      files: async (work, folders) => {
        const key = JSON.stringify(folders ?? [""]);
        const files = this.listings.get(key) ?? (await remote.files(work, folders));
        this.listings.set(key, files);
        return files;
      },
      readAll: (paths, work) => remote.readAll(paths, work),
      look: async (paths, work) => {
        const found = await remote.look(paths, work);
        for (const path of paths) this.blobs.set(path, found.get(path));
        return found;
      },
    };
  }

  /** A path that is new to it is looked up in the listing that the target has already read. */
  get recalled(): ListableRemote {
    const look: RepositoryState["look"] = async (paths, work) => {
      const unseen = paths.filter((path) => !this.blobs.has(path));
      if (unseen.length > 0) await this.watched.look(unseen, work);
      const found = new Map<RepoPath, BlobId>();
      for (const path of paths) {
        const blob = this.blobs.get(path);
        if (blob !== undefined) found.set(path, blob);
      }
      return found;
    };
    return {
      ledgers: new Map(this.ledgers),
      ledgerParts: new Map(this.ledgerParts),
      vaultPathOf: this.remote.vaultPathOf,
      look,
      files: (work, folders) => this.watched.files(work, folders),
      readAll: readNothing,
      read: (path, work) => this.remote.read(path, work),
    };
  }

  /** Takes in a change that has landed. */
  async apply({ writes, deletions }: Change): Promise<void> {
    for (const [path, content] of writes) {
      this.blobs.set(path, content.blob);
      const siteId = siteIdAt(path);
      if (siteId === undefined && !isLedgerPart(path)) continue;
      const text = new TextDecoder().decode(await content.read());
      if (siteId === undefined) this.ledgerParts.set(path, text);
      else this.ledgers.set(siteId, text);
    }
    for (const path of deletions) {
      this.blobs.set(path, undefined);
      this.ledgerParts.delete(path);
    }
  }
}
