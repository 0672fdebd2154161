import type { Content } from "../base/files";
import type { BlobId } from "../base/hash";
import type { RepoPath } from "../base/paths";
import type { Work } from "../base/work";

/** In place of a blob id: a folder, a link or a submodule is at the path, or a file is where its folder should be. */
export const OBSTACLE = "obstacle";

/** The repository at one moment. */
export interface Remote {
  /** The text of every `.pressroom/<site id>.json`, by site id. */
  readonly ledgers: ReadonlyMap<string, string>;
  /** The blob id, or `OBSTACLE`, at each of these paths. One with nothing at it is left out. */
  look(paths: readonly RepoPath[], work: Work): Promise<ReadonlyMap<RepoPath, BlobId>>;
  read(path: RepoPath, work: Work): Promise<Uint8Array | undefined>;
}

/** One commit's worth. The ledger is among the writes. */
export interface Change {
  readonly writes: ReadonlyMap<RepoPath, Content>;
  /** Only files that are there. */
  readonly deletions: readonly RepoPath[];
  readonly message: { readonly headline: string; readonly body: string };
  /** The pages that appear, change or go, for whatever rebuilds the site. */
  readonly urls: readonly string[];
}

export interface Commit {
  readonly id: string;
  readonly url?: string;
  readonly pullRequestUrl?: string;
}
