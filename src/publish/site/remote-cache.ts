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
  private readonly blobs = new Map<RepoPath, BlobId | undefined>();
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
        for (const path of paths) this.blobs.set(path, found.get(path));
        return found;
      },
    };
  }

  /** A path that is new to it is looked up in the listing that the target has already read. */
  get recalled(): Remote {
    const look: Remote["look"] = async (paths, work) => {
      const unseen = paths.filter((path) => !this.blobs.has(path));
      if (unseen.length > 0) await this.watched.look(unseen, work);
      const found = new Map<RepoPath, BlobId>();
      for (const path of paths) {
        const blob = this.blobs.get(path);
        if (blob !== undefined) found.set(path, blob);
      }
      return found;
    };
    return { ledgers: this.ledgers, look, read: (path, work) => this.remote.read(path, work) };
  }

  /** Takes in a change that has landed. */
  async apply({ writes, deletions }: Change, siteId: string): Promise<void> {
    for (const [path, { blob }] of writes) this.blobs.set(path, blob);
    for (const path of deletions) this.blobs.set(path, undefined);
    const ledger = await writes.get(ledgerPath(siteId))?.read();
    if (ledger) this.ledgers = new Map([...this.ledgers, [siteId, new TextDecoder().decode(ledger)]]);
  }
}
