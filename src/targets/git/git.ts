import { fileNameOf, type RepoPath } from "../../base/paths";
import { type Problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { MOST_TRIES } from "../../publish/deliver/send";
import {
  ANY_SITE,
  type Change,
  type Commit,
  type CommitAuthor,
  LEDGER_FOLDER,
  ledgerPath,
  type PastPublish,
  type RepositoryState,
  RetryableError,
  type WritableState,
  type Target,
} from "../../publish/target";
import type { TargetSettings } from "../../settings/schema";
import { usesPullRequests } from "../../settings/target-abilities";
import { ledgerTexts } from "../ledger-texts";
import { lfsWarnings } from "../lfs";
import { checkMissingBranch, MOST_SEARCHED_BRANCHES } from "../missing-branch";
import { REVIEW_PREFIX, reviewBranchOf } from "../pull-requests";
import { Clone } from "./clone";
import { Connection } from "./connection";
import { findGiteaPull } from "./gitea";
import { readAdvertisement, pushPack } from "./protocol";
import { finishReview, pushForReview, type ReviewBranch, unusedReviewBranch } from "./review";

export type GitSettings = Extract<TargetSettings, { kind: "git" }>;

/** How many commits are searched for earlier publishes. */
const HISTORY_DEPTH = 250;

interface Fetched {
  readonly clone: Clone;
  readonly branch: string;
  readonly defaultBranch: string;
  /** Commit ids by branch. */
  readonly branches: ReadonlyMap<string, string>;
  /** Where the branch is, if it exists. */
  readonly tip: string | undefined;
  /** What to build on: the open pull request, else the branch, else the default branch. */
  readonly head: string | undefined;
  /** Only for a site that uses pull requests. */
  readonly review: ReviewBranch | undefined;
}

export class GitTarget implements Target {
  private readonly connection: Connection;
  /** Warnings from the read that found the branch missing. They are kept, since a retry may find the branch there. */
  private newBranchWarnings: Problem[] = [];

  constructor(
    private readonly settings: GitSettings,
    token: string,
    private readonly author: Partial<CommitAuthor> = {},
  ) {
    this.connection = new Connection(settings.url, settings.username, token);
  }

  read(siteId: string, work: Work): Promise<WritableState> {
    return this.withClone(siteId, 1, work, (fetched) => this.snapshotOf(siteId, fetched, work));
  }

  async checkAccess(work: Work): Promise<void> {
    await readAdvertisement(this.connection, "git-receive-pack", work);
    if (usesPullRequests(this.settings)) await findGiteaPull(this.connection, reviewBranchOf(ANY_SITE), work);
  }

  /** As `git log` does for one file: past a merge, it follows the side that the ledger came from. */
  async history(siteId: string, work: Work): Promise<readonly PastPublish[]> {
    const { clone, head } = await this.withClone(siteId, HISTORY_DEPTH, work, (fetched) => Promise.resolve(fetched));
    const publishes: PastPublish[] = [];
    for (let id = head; id;) {
      const commit = await clone.commit(id);
      const parents = await Promise.all(commit?.parent.map((parent) => clone.commit(parent)) ?? []);
      if (!commit || parents.includes(undefined)) break;
      const [ledger, ...earlier] = await Promise.all([id, ...commit.parent].map((one) => ledgerIn(clone, one, siteId)));
      const source = earlier.indexOf(ledger);
      if (earlier.length > 0 ? source < 0 : ledger !== undefined) {
        const headline = commit.message.split("\n", 1).join("");
        publishes.push({
          commit: { id },
          headline,
          message: commit.message.trimEnd(),
          author: commit.author.name,
          time: commit.committer.timestamp * 1000,
        });
      }
      id = commit.parent[Math.max(0, source)];
    }
    return publishes;
  }

  readBefore(commitId: string, work: Work): Promise<RepositoryState> {
    return this.withClone(ANY_SITE, HISTORY_DEPTH, work, async (fetched) =>
      remoteAt(fetched.clone, (await listedCommit(fetched, commitId, work)).parent, work),
    );
  }

  readAt(commitId: string, work: Work): Promise<RepositoryState> {
    return this.withClone(ANY_SITE, HISTORY_DEPTH, work, async (fetched) =>
      remoteAt(fetched.clone, (await listedCommit(fetched, commitId, work)).id, work),
    );
  }

  private async snapshotOf(siteId: string, fetched: Fetched, work: Work): Promise<WritableState> {
    const { clone, branch, defaultBranch, branches, tip, head, review } = fetched;
    const remote = await remoteAt(clone, head, work);
    if (!tip && head && siteId !== ANY_SITE) {
      const holders = remote.ledgers.has(siteId) ? [defaultBranch] : await branchesWithLedger(fetched, siteId, work);
      this.newBranchWarnings = checkMissingBranch(branch, defaultBranch, holders);
    }
    return {
      ...remote,
      finish: async (applied, work) => [
        ...(review ? await finishReview(this.connection, review, applied?.change, work) : []),
        ...(!review && branches.has(reviewBranchOf(siteId)) ? [unusedReviewBranch(reviewBranchOf(siteId))] : []),
        ...(applied ? [...this.newBranchWarnings.splice(0), ...(await lfsWarnings(remote, applied.change, work))] : []),
      ],
      head,
      commit: (change, work) => this.commit(fetched, change, work),
      commitAfter:
        head === undefined
          ? undefined
          : async (earlier, work) => ({
              ...(await childOf(clone, earlier, head, work)),
              pullRequestUrl: review?.pull?.url,
            }),
    };
  }

  private async commit({ clone, branch, tip, head, review }: Fetched, change: Change, work: Work): Promise<Commit> {
    const { connection, author, settings } = this;
    if (review && !tip) {
      const message = `A pull request needs the branch “${branch}” to exist. Create it in the repository, then publish again.`;
      throw new Refusal("branch-not-found", message);
    }
    const { name = settings.username ?? "Pressroom", email = "pressroom@noreply.invalid" } = author;
    const { id, pack } = await clone.commitOn(head, change, { name, email }, work);
    work.report({ doing: `Sending to ${connection.host}` });
    if (review)
      return { id, pullRequestUrl: await pushForReview(connection, review, branch, { id, pack, change }, work) };
    await pushPack(connection, { branch, from: tip, to: id }, pack, work);
    return { id };
  }

  /** Starts again if someone rewrites the history while it is being fetched. */
  private async withClone<T>(
    siteId: string,
    depth: number,
    work: Work,
    use: (fetched: Fetched) => Promise<T>,
  ): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await use(await this.fetch(siteId, depth, work));
      } catch (error) {
        if (!(error instanceof RetryableError) || tries === MOST_TRIES) throw error;
      }
    }
  }

  private async fetch(siteId: string, depth: number, work: Work): Promise<Fetched> {
    work.report({ doing: "Reading the repository" });
    const advertisement = await readAdvertisement(this.connection, "git-upload-pack", work);
    const { branches } = advertisement;
    // A repository made by `git init --bare` may name a default branch that nobody ever pushed.
    const defaultBranch = advertisement.defaultBranch ?? (branches.size === 1 ? [...branches.keys()].join("") : "main");
    const branch = this.settings.branch ?? defaultBranch;
    const tip = branches.get(branch);
    const review = await this.findReview(siteId, branches, work);
    const head = (review?.pull?.base === branch ? review.tip : undefined) ?? tip ?? branches.get(defaultBranch);
    if (!head && branches.size > 0) {
      const message = `${this.connection.url} has no branch “${branch}”, and no default branch to start it from. Name one that exists in the site's settings.`;
      throw new Refusal("target-failed", message);
    }
    const clone = new Clone(this.connection, advertisement);
    if (head) await clone.fetchCommits([head], depth, work);
    return { clone, branch, defaultBranch, branches, tip, head, review };
  }

  private async findReview(
    siteId: string,
    branches: Fetched["branches"],
    work: Work,
  ): Promise<ReviewBranch | undefined> {
    if (!usesPullRequests(this.settings) || siteId === ANY_SITE) return undefined;
    const branch = reviewBranchOf(siteId);
    return { branch, tip: branches.get(branch), pull: await findGiteaPull(this.connection, branch, work) };
  }
}

function ledgerIn(clone: Clone, commit: string, siteId: string): Promise<string | undefined> {
  return clone.idAt(commit, LEDGER_FOLDER, fileNameOf(ledgerPath(siteId)));
}

async function branchesWithLedger({ clone, branches, head }: Fetched, siteId: string, work: Work): Promise<string[]> {
  const others = [...branches]
    .filter(([name, id]) => id !== head && !name.startsWith(REVIEW_PREFIX))
    .slice(0, MOST_SEARCHED_BRANCHES);
  if (others.length > 0)
    await clone.fetchCommits(
      others.map(([, id]) => id),
      1,
      work,
    );
  const ledgers = await Promise.all(others.map(([, id]) => ledgerIn(clone, id, siteId)));
  return others.filter((_, at) => ledgers[at]).map(([branch]) => branch);
}

/** A commit of a site's history, which is on its branch or in its pull request. */
async function listedCommit(
  { clone, branches }: Fetched,
  id: string,
  work: Work,
): Promise<{ id: string; parent: string | undefined }> {
  const reviewTips = [...branches].flatMap(([name, tip]) => (name.startsWith(REVIEW_PREFIX) ? [tip] : []));
  if (reviewTips.length > 0 && !(await clone.commit(id))) await clone.fetchCommits(reviewTips, HISTORY_DEPTH, work);
  const commit = await clone.commit(id);
  if (!commit) throw new Refusal("target-failed", `The commit ${id} is no longer among the branch's latest.`);
  return { id, parent: commit.parent[0] };
}

async function remoteAt(
  clone: Clone,
  commit: string | undefined,
  work: Work,
): Promise<RepositoryState & Pick<WritableState, "files" | "readAll">> {
  const listing = await clone.list(commit, work);
  async function readAll(paths: readonly RepoPath[], work: Work): Promise<Map<RepoPath, Uint8Array>> {
    const present = paths.filter((path) => listing.blobs.has(path));
    const ids = present.flatMap((path) => listing.blobs.get(path) ?? []);
    const contents = commit ? await clone.readBlobs(ids, commit, work) : [];
    return new Map(present.map((path, at) => [path, contents[at] ?? new Uint8Array()]));
  }
  const ledgerFiles = await readAll(
    listing.ledgerFiles().map(([path]) => path),
    work,
  );
  return {
    ...ledgerTexts(Array.from(ledgerFiles, ([path, bytes]) => [path, new TextDecoder().decode(bytes)])),
    look: (paths) => Promise.resolve(listing.look(paths)),
    files: () => Promise.resolve([...listing.blobs.keys()]),
    read: async (path, work) => (await readAll([path], work)).get(path),
    readAll,
  };
}

/** Walks back from `head` to the commit that was made on `earlier`. Gives the head if that commit is too far back. */
async function childOf(clone: Clone, earlier: string | undefined, head: string, work: Work): Promise<Commit> {
  if ((await clone.commit(head))?.parent[0] !== earlier) await clone.fetchCommits([head], HISTORY_DEPTH, work);
  for (let id: string | undefined = head; id;) {
    const commit = await clone.commit(id);
    if (commit && commit.parent[0] === earlier) return { id };
    id = commit?.parent[0];
  }
  return { id: head };
}
