import type { FileContent } from "../base/files";
import type { BlobId } from "../base/hash";
import type { RepoPath, VaultPath } from "../base/paths";
import { type Problem, type ProblemCode, Refusal, type RefusalOptions } from "../base/problems";
import type { Work } from "../base/work";

/** In place of a blob id: a folder, a link or a submodule is at the path, or a file is where its folder should be. */
export const OBSTACLE = "obstacle";

export const LEDGER_FOLDER = ".pressroom";

/** The site id with which set-up reads a repository, before there is a site. */
export const ANY_SITE = "any";

export function ledgerPath(siteId: string): RepoPath {
  return `${LEDGER_FOLDER}/${siteId}.json`;
}

/** The site whose ledger is kept at this path, if it is a ledger's. */
export function siteIdAt(path: RepoPath): string | undefined {
  return /^\.pressroom\/([A-Za-z0-9-]+)\.json$/.exec(path)?.[1];
}

/** Where one part of a large ledger is kept. `name` is digits and small letters. */
export function ledgerPartPath(siteId: string, name: string): RepoPath {
  return `${LEDGER_FOLDER}/${siteId}/${name}.json`;
}

export function isLedgerPart(path: RepoPath): boolean {
  return /^\.pressroom\/[A-Za-z0-9-]+\/[0-9a-z]+\.json$/.test(path);
}

/** Whether the path is that of a ledger, or of a part of one. */
export function isLedgerFile(path: RepoPath): boolean {
  return siteIdAt(path) !== undefined || isLedgerPart(path);
}

/** The repository at one moment. */
export interface RepositoryState {
  /** The text of every `.pressroom/<site id>.json`, by site id. */
  readonly ledgers: ReadonlyMap<string, string>;
  /** The text of every part of every site's ledger, by its path. */
  readonly ledgerParts?: ReadonlyMap<RepoPath, string>;
  /** The blob id, or `OBSTACLE`, at each of these paths. One with nothing at it is left out. */
  look(paths: readonly RepoPath[], work: Work): Promise<ReadonlyMap<RepoPath, BlobId>>;
  read(path: RepoPath, work: Work): Promise<Uint8Array | undefined>;
  /** For a folder that overlaps the vault: a file's path in the vault, if it lies there too. */
  readonly vaultPathOf?: (path: RepoPath) => VaultPath | undefined;
}

/** What one commit does. The ledger is among the writes. */
export interface Change {
  readonly writes: ReadonlyMap<RepoPath, FileContent>;
  /** Files that go back to a version in the repository's history, which needs no upload. */
  readonly restorations?: ReadonlyMap<RepoPath, BlobId>;
  /** Each of these files must exist. */
  readonly deletions: readonly RepoPath[];
  readonly message: { readonly headline: string; readonly body: string };
  /** The pages that appear, change or go, for whatever rebuilds the site. */
  readonly urls: readonly string[];
}

export function fullMessage({ message: { headline, body } }: Change): string {
  return `${headline}\n\n${body}`.trimEnd();
}

export interface CommitAuthor {
  readonly name: string;
  readonly email: string;
}

export interface Commit {
  readonly id: string;
  readonly url?: string;
  readonly pullRequestUrl?: string;
}

/** A change that is on the branch. A folder has no commit. */
export interface AppliedChange {
  readonly change: Change;
  readonly commit?: Commit;
}

/** A `RepositoryState` that a commit can be made on. */
export interface WritableState extends RepositoryState {
  /** The commit that it shows. A folder and an empty repository have none. */
  readonly head?: string;
  /**
   * Every file below these folders, or else in the whole repository. It may give other files too. A listing is never
   * cut short: one that cannot be finished is refused.
   */
  files(work: Work, folders?: readonly RepoPath[]): Promise<readonly RepoPath[]>;
  /** Reads many files in few requests. Absent files are left out, and binary or very large ones may be. */
  readAll(paths: readonly RepoPath[], work: Work): Promise<ReadonlyMap<RepoPath, Uint8Array>>;
  /** Applies all of the change or none, and only if the repository is still in this state. A `RetryableError` asks for another try. */
  commit(change: Change, work: Work): Promise<Commit | undefined>;
  /** The commit that was made on top of an earlier head. */
  commitAfter?(earlier: string | undefined, work: Work): Promise<Commit>;
  /** Deletes temporary branches, updates the pull request and starts a build. What fails here is only a warning. */
  finish?(applied: AppliedChange | undefined, work: Work): Promise<readonly Problem[]>;
}

/** A commit that changed the site's ledger. */
export interface PastPublish {
  readonly commit: Commit;
  readonly headline: string;
  /** The whole message, headline included. */
  readonly message: string;
  readonly author: string;
  /** Milliseconds since 1970. */
  readonly time: number;
}

export interface BuildStatus {
  /** "unknown" when nothing has reported on the commit, or the token may not read the reports. */
  readonly state: "building" | "live" | "failed" | "unknown";
  readonly url?: string;
}

/** Whether GitHub Pages serves the repository. `settingsUrl` is the page where an author can change that. */
export type PagesState = { readonly settingsUrl: string } & (
  | { readonly kind: "off" }
  /** `url` and `source` are missing when the token may not read them. A site that a workflow builds has no `source`. */
  | { readonly kind: "on"; readonly url?: string; readonly source?: PagesSource }
);

export interface PagesSource {
  readonly branch: string;
  /** "/" or "/docs". */
  readonly folder: string;
}

/** `advice` says why Pages is still off, and what to choose at `settingsUrl`. */
export type PagesResult =
  | Extract<PagesState, { kind: "on" }>
  | { readonly kind: "not-allowed" | "needs-public"; readonly settingsUrl: string; readonly advice: string };

/** Where a site's files go. `abilitiesOf` says what each kind can do. Expected failures reject with a `Refusal`. */
export interface Target {
  /** Changes nothing. */
  read(siteId: string, work: Work): Promise<WritableState>;
  /** Resolves if a publish could write there, as far as that can be told without changing anything. */
  checkAccess(work: Work): Promise<void>;
  /** Rolls back a publish that was killed half way. */
  recover?(work: Work): Promise<void>;
  /** The latest publishes, newest first. A folder keeps none. */
  history(siteId: string, work: Work): Promise<readonly PastPublish[]>;
  /** The repository just before a commit that `history` has listed. */
  readBefore?(commitId: string, work: Work): Promise<RepositoryState>;
  /** The repository at a commit that `history` has listed. */
  readAt?(commitId: string, work: Work): Promise<RepositoryState>;
  buildStatus?(commitId: string, work: Work): Promise<BuildStatus>;
  isPrivate?(work: Work): Promise<boolean>;
  pages?(work: Work): Promise<PagesState>;
  /** Has Pages build the root of the site's branch, which must exist. If Pages is on, it is left as it is. */
  enablePages?(work: Work): Promise<PagesResult>;
}

/**
 * A failure that reading and planning again may mend. "moved": someone else was first, and nothing was applied.
 * "unclear": no proper answer came, so the request may or may not have been applied.
 */
export class RetryableError extends Refusal {
  /** How long the host has asked Pressroom to wait before the next request. */
  secondsToWait = 0;

  constructor(
    readonly kind: "moved" | "unclear",
    code: ProblemCode,
    message: string,
    options?: RefusalOptions,
  ) {
    super(code, message, options);
  }
}

export function branchMoved(cause?: unknown): RetryableError {
  const message = "Someone else keeps changing the site, so nothing was published. Try again in a moment.";
  return new RetryableError("moved", "target-failed", message, { cause });
}
