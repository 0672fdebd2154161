import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { type Change, ledgerPath, type Remote } from "../target";

export const NO_REMOTE: Remote = {
  ledgers: new Map(),
  look: () => Promise.resolve(new Map()),
  read: () => Promise.resolve(undefined),
};

/** What has been seen of a repository, so that a plan can be made again without a request. */
export class RemoteCache {
  private readonly blobs = new Map<RepoPath, BlobId>();
  private ledgers: Remote["ledgers"];

  /** The repository itself. What is looked at through this is remembered. */
  readonly watched: Remote;

  constructor(private readonly remote: Remote) {
    this.ledgers = remote.ledgers;
    this.watched = {
      ledgers: remote.ledgers,
      read: (path, work) => remote.read(path, work),
      look: async (paths, work) => {
        const found = await remote.look(paths, work);
        for (const [path, blob] of found) this.blobs.set(path, blob);
        return found;
      },
    };
  }

  /** A path that was never looked at counts as free. */
  get recalled(): Remote {
    const look: Remote["look"] = (paths) => {
      const found = new Map<RepoPath, BlobId>();
      for (const path of paths) {
        const blob = this.blobs.get(path);
        if (blob !== undefined) found.set(path, blob);
      }
      return Promise.resolve(found);
    };
    return { ledgers: this.ledgers, look, read: (path, work) => this.remote.read(path, work) };
  }

  /** Takes in a change that has landed. */
  async apply({ writes, deletions }: Change, siteId: string): Promise<void> {
    for (const [path, { blob }] of writes) this.blobs.set(path, blob);
    for (const path of deletions) this.blobs.delete(path);
    const ledger = await writes.get(ledgerPath(siteId))?.read();
    if (ledger) this.ledgers = new Map([...this.ledgers, [siteId, new TextDecoder().decode(ledger)]]);
  }
}
