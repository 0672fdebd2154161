import type { FileContent } from "../../base/files";
import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { MOST_TRIES, pauseAfter, uncancellable } from "../../publish/deliver/send";
import { branchMoved, type Change, type Commit, fullMessage, RetryableError } from "../../publish/target";
import type { RetryPolicy } from "../retry";
import { type GitHubApi, REPEATABLE } from "./api";
import { Base64 } from "./base64";
import { advanceBranch, createBranch, deleteBranch, isOwnBranch, type Tip, tipOf, uploadPrefixOf } from "./branches";

type Write = readonly [RepoPath, FileContent];

interface Batch {
  readonly writes: readonly Write[];
  readonly deletions: readonly RepoPath[];
  readonly message: { readonly headline: string; readonly body?: string };
}

const COMMIT = `mutation ($input: CreateCommitOnBranchInput!) {
  createCommitOnBranch(input: $input) { commit { oid url tree { oid } } }
}`;

const BYTES_A_REQUEST = 9_000_000;
const ENTRIES_A_TREE = 300;

const bytesIn = (writes: readonly Write[]): number => writes.reduce((sum, [, { size }]) => sum + size, 0);

/** Makes one commit of any size. A later try reuses the uploads and the smaller batch size of a failed one. */
export class Committer {
  /** Upload branches that GitHub would not delete. */
  readonly undeletedBranches = new Set<string>();
  /** What one request may carry. GitHub publishes no figure, but gives a request 10 s, so these shrink on failure. */
  private limit = { files: 400, bytes: BYTES_A_REQUEST };
  private readonly uploaded = new Set<BlobId>();

  constructor(private readonly api: GitHubApi) {}

  async commit(siteId: string, branch: string, base: Tip, change: Change, work: Work): Promise<Commit> {
    const { deletions, message } = change;
    const writes: Write[] = [];
    const stored = new Map<RepoPath, BlobId | null>(change.restorations);
    for (const [path, content] of change.writes) {
      if (this.uploaded.has(content.blob)) stored.set(path, content.blob);
      else writes.push([path, content]);
    }
    const fitsOneRequest = writes.length + deletions.length <= this.limit.files && bytesIn(writes) <= this.limit.bytes;
    if (stored.size === 0 && fitsOneRequest) {
      work.report({ doing: "Sending to GitHub" });
      const { oid: id, url } = await this.sendBatch(branch, base, { writes, deletions, message }, "changes-site", work);
      return { id, url };
    }

    for (const path of deletions) stored.set(path, null);
    const withWrites = writes.length > 0 ? await this.upload(siteId, base, writes, work) : base;
    work.report({ doing: "Making the commit" });
    const tree = await this.editTree(withWrites.tree.oid, [...stored], work);
    const commit = await this.createCommit(base, tree, fullMessage(change), work);
    await advanceBranch(this.api, branch, base, commit.id, work);
    return commit;
  }

  /** Makes a commit that is on no branch yet. */
  private async createCommit(parent: Tip, tree: string, message: string, work: Work): Promise<Commit> {
    const { api } = this;
    const { data } = await api.ask(REPEATABLE, work, ({ rest }) =>
      rest.git.createCommit({ ...api.repo, message, tree, parents: [parent.oid] }),
    );
    return { id: data.sha, url: data.html_url };
  }

  /** Builds a tree with these files on an upload branch, one batch in memory at a time. */
  private async upload(siteId: string, base: Tip, writes: readonly Write[], work: Work): Promise<Tip> {
    const uploadBranch = uploadPrefixOf(siteId) + crypto.randomUUID().slice(0, 8);
    // Creating a branch counts as a push of its commit, so even the first commit must ask for no build.
    const start = await this.createCommit(base, base.tree.oid, uploadHeadline(0, writes.length), work);
    let [tip, done, failures] = [{ ...base, oid: start.id }, 0, 0];
    try {
      await createBranch(this.api, uploadBranch, tip, work);
      while (done < writes.length) {
        work.report({ doing: "Uploading files", done, total: writes.length });
        const batch = this.firstBatchOf(writes.slice(done));
        const message = { headline: uploadHeadline(done + batch.length, writes.length) };
        try {
          tip = await this.sendBatch(uploadBranch, tip, { writes: batch, deletions: [], message }, "once", work);
          [done, failures] = [done + batch.length, 0];
        } catch (cause) {
          if (!(cause instanceof RetryableError)) throw cause;
          if (++failures === MOST_TRIES) throw uploadFailed(batch, cause);
          await pauseAfter(failures - 1, work, cause);
          // This batch or an earlier try may have landed. The upload branch's last message says how far it is.
          const found = await tipOf(this.api, uploadBranch, work);
          if (!found) throw branchMoved(cause);
          [tip, done] = [found, uploadedBy(found.message)];
        }
      }
      for (const [, { blob }] of writes) this.uploaded.add(blob);
      return tip;
    } finally {
      await deleteBranch(this.api, uploadBranch, uncancellable(work)).catch(() =>
        this.undeletedBranches.add(uploadBranch),
      );
    }
  }

  /** The files that fit one request. There is at least one, however large. */
  private firstBatchOf(writes: readonly Write[]): readonly Write[] {
    let bytes = 0;
    const candidates = writes.slice(0, this.limit.files);
    return candidates.filter(([, { size }], at) => (bytes += size) <= this.limit.bytes || at === 0);
  }

  private async sendBatch(
    branchName: string,
    base: Tip,
    { writes, deletions, message }: Batch,
    kind: RetryPolicy["kind"],
    work: Work,
  ): Promise<Tip & { url: string }> {
    const base64 = new Base64(work);
    const additions: { path: RepoPath; contents: string }[] = [];
    for (const [path, content] of writes) additions.push({ path, contents: await base64.encode(await content.read()) });
    const input = {
      branch: { repositoryNameWithOwner: this.api.repoName, branchName },
      expectedHeadOid: base.oid,
      message,
      fileChanges: { additions, deletions: deletions.map((path) => ({ path })) },
    };
    const bytes = bytesIn(writes);
    try {
      return await this.api.ask({ kind, bytes, isOnOwnBranch: isOwnBranch(branchName) }, work, async ({ graphql }) => {
        type Reply = { createCommitOnBranch: { commit: (Tip & { url: string }) | null } | null };
        const commit = (await graphql<Reply>(COMMIT, { input })).createCommitOnBranch?.commit;
        if (!commit) throw new Error("the reply named no commit");
        return commit;
      });
    } catch (error) {
      if (error instanceof RetryableError && error.kind === "unclear") {
        const files = writes.length + deletions.length;
        this.limit = { files: Math.max(50, Math.floor(files / 2)), bytes: Math.max(500_000, bytes / 2) };
      }
      throw error;
    }
  }

  /** Puts blobs that GitHub already has into a tree. Null deletes. */
  private async editTree(base: string, edits: readonly [RepoPath, BlobId | null][], work: Work): Promise<string> {
    const { api } = this;
    let id = base;
    for (let done = 0; done < edits.length; done += ENTRIES_A_TREE) {
      const some = edits.slice(done, done + ENTRIES_A_TREE);
      const tree = some.map(([path, sha]) => ({ path, sha, mode: "100644", type: "blob" }) as const);
      const reply = await api.ask(REPEATABLE, work, ({ rest }) =>
        rest.git.createTree({ ...api.repo, base_tree: id, tree }),
      );
      id = reply.data.sha;
    }
    return id;
  }
}

/** GitHub's answer to a file that is too large for it looks like any other failure. */
function uploadFailed(batch: readonly Write[], cause: RetryableError): Refusal {
  const large = batch.find(([, { size }]) => size > BYTES_A_REQUEST);
  const hint = large ? ` If it happens again, ${large[0]} may be too large: make it smaller.` : "";
  return new Refusal(cause.problem.code, cause.message + hint, { cause });
}

/** Hosts that build every branch skip a commit that starts this way. */
function uploadHeadline(done: number, total: number): string {
  return `[skip ci] Upload ${done} of ${total}`;
}

function uploadedBy(message: string): number {
  const done = /^\[skip ci\] Upload (\d+) of/.exec(message)?.[1];
  if (done === undefined) throw branchMoved();
  return Number(done);
}
