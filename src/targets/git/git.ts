import { fileNameOf, type RepoPath } from "../../base/paths";
import { type Problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { MOST_TRIES } from "../../publish/deliver/send";
import {
  ANY_SITE,
  type Commit,
  LEDGER_FOLDER,
  ledgerPath,
  type PastPublish,
  type RepositoryState,
  RetryableError,
  type WritableState,
  type Target,
} from "../../publish/target";
import type { TargetSettings } from "../../settings/schema";
import { ledgerTexts } from "../ledger-texts";
import { lfsWarnings } from "../lfs";
import { checkMissingBranch, MOST_SEARCHED_BRANCHES } from "../missing-branch";
import { Clone } from "./clone";
import { Connection } from "./connection";
import { readAdvertisement, pushPack } from "./protocol";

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
  /** What to build on: the branch, or else the default branch. */
  readonly head: string | undefined;
}

export class GitTarget implements Target {
  private readonly connection: Connection;
  /** Warnings from the read that found the branch missing. They are kept, since a retry may find the branch there. */
  private newBranchWarnings: Problem[] = [];

  constructor(
    private readonly settings: GitSettings,
    token: string,
  ) {
    this.connection = new Connection(settings.url, settings.username, token);
  }

  read(siteId: string, work: Work): Promise<WritableState> {
    return this.withClone(1, work, (fetched) => this.snapshotOf(siteId, fetched, work));
  }

  async checkAccess(work: Work): Promise<void> {
    await readAdvertisement(this.connection, "git-receive-pack", work);
  }

  /** As `git log` does for one file: past a merge, it follows the side that the ledger came from. */
  async history(siteId: string, work: Work): Promise<readonly PastPublish[]> {
    const { clone, head } = await this.withClone(HISTORY_DEPTH, work, (fetched) => Promise.resolve(fetched));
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
    return this.withClone(HISTORY_DEPTH, work, async ({ clone }) =>
      remoteAt(clone, (await listedCommit(clone, commitId)).parent, work),
    );
  }

  readAt(commitId: string, work: Work): Promise<RepositoryState> {
    return this.withClone(HISTORY_DEPTH, work, async ({ clone }) =>
      remoteAt(clone, (await listedCommit(clone, commitId)).id, work),
    );
  }

  private async snapshotOf(siteId: string, fetched: Fetched, work: Work): Promise<WritableState> {
    const { clone, branch, defaultBranch, tip, head } = fetched;
    const remote = await remoteAt(clone, head, work);
    if (!tip && head && siteId !== ANY_SITE) {
      const holders = remote.ledgers.has(siteId) ? [defaultBranch] : await branchesWithLedger(fetched, siteId, work);
      this.newBranchWarnings = checkMissingBranch(branch, defaultBranch, holders);
    }
    return {
      ...remote,
      finish: async (applied, work) =>
        applied ? [...this.newBranchWarnings.splice(0), ...(await lfsWarnings(remote, applied.change, work))] : [],
      head,
      commit: async (change, work) => {
        const { id, pack } = await clone.commitOn(head, change, this.settings.username ?? "Pressroom", work);
        work.report({ doing: `Sending to ${this.connection.host}` });
        await pushPack(this.connection, { branch, from: tip, to: id }, pack, work);
        return { id };
      },
      commitAfter: head === undefined ? undefined : (earlier, work) => childOf(clone, earlier, head, work),
    };
  }

  /** Starts again if someone rewrites the history while it is being fetched. */
  private async withClone<T>(depth: number, work: Work, use: (fetched: Fetched) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await use(await this.fetch(depth, work));
      } catch (error) {
        if (!(error instanceof RetryableError) || tries === MOST_TRIES) throw error;
      }
    }
  }

  private async fetch(depth: number, work: Work): Promise<Fetched> {
    work.report({ doing: "Reading the repository" });
    const advertisement = await readAdvertisement(this.connection, "git-upload-pack", work);
    const { branches } = advertisement;
    // A repository made by `git init --bare` may name a default branch that nobody ever pushed.
    const defaultBranch = advertisement.defaultBranch ?? (branches.size === 1 ? [...branches.keys()].join("") : "main");
    const branch = this.settings.branch ?? defaultBranch;
    const tip = branches.get(branch);
    const head = tip ?? branches.get(defaultBranch);
    if (!head && branches.size > 0) {
      const message = `${this.connection.url} has no branch “${branch}”, and no default branch to start it from. Name one that exists in the site's settings.`;
      throw new Refusal("target-failed", message);
    }
    const clone = new Clone(this.connection, advertisement);
    if (head) await clone.fetchCommits([head], depth, work);
    return { clone, branch, defaultBranch, branches, tip, head };
  }
}

function ledgerIn(clone: Clone, commit: string, siteId: string): Promise<string | undefined> {
  return clone.idAt(commit, LEDGER_FOLDER, fileNameOf(ledgerPath(siteId)));
}

async function branchesWithLedger({ clone, branches, head }: Fetched, siteId: string, work: Work): Promise<string[]> {
  const others = [...branches].filter(([, id]) => id !== head).slice(0, MOST_SEARCHED_BRANCHES);
  if (others.length > 0)
    await clone.fetchCommits(
      others.map(([, id]) => id),
      1,
      work,
    );
  const ledgers = await Promise.all(others.map(([, id]) => ledgerIn(clone, id, siteId)));
  return others.filter((_, at) => ledgers[at]).map(([branch]) => branch);
}

async function listedCommit(clone: Clone, id: string): Promise<{ id: string; parent: string | undefined }> {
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
