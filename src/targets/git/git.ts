import { fileNameOf } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import {
  type Commit,
  LEDGER_FOLDER,
  ledgerPath,
  type PastPublish,
  type Remote,
  type Snapshot,
  type Target,
} from "../../publish/target";
import type { TargetSettings } from "../../settings/schema";
import { ledgerTexts } from "../ledger-texts";
import { Clone } from "./clone";
import { Connection } from "./connection";
import { readAdvertisement, pushPack } from "./protocol";

export type GitSettings = Extract<TargetSettings, { kind: "git" }>;

/** How many commits are searched for earlier publishes. */
const HISTORY_DEPTH = 250;

interface Fetched {
  readonly clone: Clone;
  readonly branch: string;
  /** Where the branch is, if it exists. */
  readonly tip: string | undefined;
  /** What to build on: the branch, or else the default branch. */
  readonly head: string | undefined;
}

export class GitTarget implements Target {
  private readonly connection: Connection;

  constructor(
    private readonly settings: GitSettings,
    token: string,
  ) {
    this.connection = new Connection(settings.url, settings.username, token);
  }

  async read(_siteId: string, work: Work): Promise<Snapshot> {
    const { clone, branch, tip, head } = await this.fetch(1, work);
    return {
      ...(await remoteAt(clone, head, work)),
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

  async checkAccess(work: Work): Promise<void> {
    await readAdvertisement(this.connection, "git-receive-pack", work);
  }

  /** As `git log` does for one file: past a merge, it follows the side that the ledger came from. */
  async history(siteId: string, work: Work): Promise<readonly PastPublish[]> {
    const { clone, head } = await this.fetch(HISTORY_DEPTH, work);
    const ledgerIn = (id: string): Promise<string | undefined> =>
      clone.idAt(id, LEDGER_FOLDER, fileNameOf(ledgerPath(siteId)));
    const publishes: PastPublish[] = [];
    for (let id = head; id;) {
      const commit = await clone.commit(id);
      const parents = await Promise.all(commit?.parent.map((parent) => clone.commit(parent)) ?? []);
      if (!commit || parents.includes(undefined)) break;
      const [ledger, ...earlier] = await Promise.all([id, ...commit.parent].map(ledgerIn));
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

  async readBefore(commitId: string, work: Work): Promise<Remote> {
    const { clone, parent } = await this.fetchListed(commitId, work);
    return remoteAt(clone, parent, work);
  }

  async readAt(commitId: string, work: Work): Promise<Remote> {
    return remoteAt((await this.fetchListed(commitId, work)).clone, commitId, work);
  }

  /** A clone that holds a commit which `history` has listed. */
  private async fetchListed(commitId: string, work: Work): Promise<{ clone: Clone; parent: string | undefined }> {
    const { clone } = await this.fetch(HISTORY_DEPTH, work);
    const commit = await clone.commit(commitId);
    if (!commit) throw new Refusal("target-failed", `The commit ${commitId} is no longer among the branch's latest.`);
    return { clone, parent: commit.parent[0] };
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
    if (head) await clone.fetchCommits(head, depth, work);
    return { clone, branch, tip, head };
  }
}

async function remoteAt(
  clone: Clone,
  commit: string | undefined,
  work: Work,
): Promise<Remote & Pick<Snapshot, "files">> {
  const listing = await clone.list(commit, work);
  const readBlobs = (ids: readonly string[], work: Work): Promise<Uint8Array[]> =>
    commit ? clone.readBlobs(ids, commit, work) : Promise.resolve([]);
  const ledgers = listing.ledgerFiles();
  const texts = await readBlobs(
    ledgers.map(([, blob]) => blob),
    work,
  );
  return {
    ...ledgerTexts(ledgers.map(([path], at) => [path, new TextDecoder().decode(texts[at])])),
    look: (paths) => Promise.resolve(listing.look(paths)),
    files: () => Promise.resolve([...listing.blobs.keys()]),
    read: async (path, work) => {
      const blob = listing.blobs.get(path);
      return blob === undefined ? undefined : (await readBlobs([blob], work))[0];
    },
  };
}

/** Walks back from `head` to the commit that was made on `earlier`. Gives the head if that commit is too far back. */
async function childOf(clone: Clone, earlier: string | undefined, head: string, work: Work): Promise<Commit> {
  if ((await clone.commit(head))?.parent[0] !== earlier) await clone.fetchCommits(head, HISTORY_DEPTH, work);
  for (let id: string | undefined = head; id;) {
    const commit = await clone.commit(id);
    if (commit && commit.parent[0] === earlier) return { id };
    id = commit?.parent[0];
  }
  return { id: head };
}
