import type { Problem } from "../../base/problems";
import type { Work } from "../../base/work";
import { uncancellable } from "../../publish/deliver/send";
import {
  ANY_SITE,
  branchMoved,
  type BuildStatus,
  type Change,
  type Commit,
  type AppliedChange,
  LEDGER_FOLDER,
  ledgerPath,
  type PastPublish,
  type Remote,
  RetryableError,
  type Snapshot,
  type Target,
} from "../../publish/target";
import { type GitHubApi, type GitHubSettings, REPEATABLE } from "./api";
import { createBranch, deleteBranch, reviewBranchOf } from "./branches";
import { buildStatus } from "./builds";
import { Committer } from "./committer";
import { dispatch } from "./dispatch";
import { type Head, readHead } from "./head";
import { changesTo, childOf, listedCommit } from "./history";
import { checkPullAccess, listPagesIn, openPull } from "./pull-request";
import { GitHubTree } from "./tree";

export class GitHubTarget implements Target {
  private readonly committer: Committer;

  constructor(
    private readonly api: GitHubApi,
    private readonly settings: GitHubSettings,
  ) {
    this.committer = new Committer(api);
  }

  async read(siteId: string, work: Work): Promise<Snapshot> {
    work.report({ doing: "Reading the repository" });
    const head = await readHead(this.api, this.settings, siteId, work);
    const tree = await GitHubTree.at(this.api, head.tip, work, head.texts);
    const { tip, pull } = head;
    return {
      head: tip?.oid,
      ledgers: tree.ledgers,
      ledgerParts: tree.ledgerParts,
      look: (paths, work) => tree.look(paths, work),
      read: (path, work) => tree.read(path, work),
      files: () => Promise.resolve(tree.files()),
      commit: (change, work) => this.commit(siteId, head, change, work),
      commitAfter:
        tip &&
        (async (earlier, work) => ({
          ...(await childOf(this.api, earlier, tip.oid, work)),
          pullRequestUrl: pull?.url,
        })),
      conclude: (applied, work) => this.conclude(siteId, head, applied, work),
    };
  }

  async checkAccess(work: Work): Promise<void> {
    const { api } = this;
    const { writeRefusal, branch, tip } = await readHead(api, this.settings, ANY_SITE, work);
    if (writeRefusal) throw writeRefusal;
    // Only a write shows what a token may do. An empty blob changes nothing, but an empty repository takes none.
    if (!tip || !branch) return;
    await api.ask(REPEATABLE, work, ({ rest }) => rest.git.createBlob({ ...api.repo, content: "" }));
    if (this.settings.pullRequest) await checkPullAccess(api, branch, work);
  }

  async history(siteId: string, work: Work): Promise<readonly PastPublish[]> {
    const { tip } = await readHead(this.api, this.settings, siteId, work);
    return tip ? changesTo(this.api, ledgerPath(siteId), tip, work) : [];
  }

  async readBefore(commitId: string, work: Work): Promise<Remote> {
    return GitHubTree.at(this.api, (await listedCommit(this.api, commitId, work)).parents.nodes[0], work);
  }

  async readAt(commitId: string, work: Work): Promise<Remote> {
    return GitHubTree.at(this.api, await listedCommit(this.api, commitId, work), work);
  }

  buildStatus(commitId: string, work: Work): Promise<BuildStatus> {
    return buildStatus(this.api, commitId, work);
  }

  private async commit(siteId: string, head: Head, change: Change, work: Work): Promise<Commit> {
    const { api } = this;
    const { branch, tip, reviewTip, pull, writeRefusal } = head;
    if (writeRefusal) throw writeRefusal;
    if (!branch || !tip) return this.startRepository(work);
    if (!head.hasBranch) await createBranch(api, branch, tip, work);
    if (!this.settings.pullRequest) return this.committer.commit(siteId, branch, tip, change, work);

    const review = reviewBranchOf(siteId);
    if (pull) return { ...(await this.committer.commit(siteId, review, tip, change, work)), pullRequestUrl: pull.url };

    if (reviewTip?.oid !== tip.oid) {
      if (reviewTip) await deleteBranch(api, review, work);
      await createBranch(api, review, tip, work);
    }
    try {
      const commit = await this.committer.commit(siteId, review, tip, change, work);
      return { ...commit, pullRequestUrl: await openPull(api, review, branch, change, uncancellable(work)) };
    } catch (error) {
      // The report will say that nothing was sent, so no notes may stay behind on a branch.
      if (!(error instanceof RetryableError))
        await deleteBranch(api, review, uncancellable(work)).catch(() => undefined);
      throw error;
    }
  }

  /** Only the contents route can make a first commit, and it takes one file. The publish then starts over. */
  private async startRepository(work: Work): Promise<never> {
    const { api, settings } = this;
    const file = { path: `${LEDGER_FOLDER}/.gitkeep`, content: "", message: "Start the repository" };
    await api.ask(REPEATABLE, work, ({ rest }) =>
      rest.repos.createOrUpdateFileContents({ ...api.repo, ...file, branch: settings.branch }),
    );
    throw branchMoved();
  }

  private async conclude(
    siteId: string,
    head: Head,
    applied: AppliedChange | undefined,
    work: Work,
  ): Promise<Problem[]> {
    const { api, settings } = this;
    const { branch, pull, temporaryBranches } = head;
    // Not before the commit: another device may be uploading to one, and only now would it have to start again anyway.
    for (const uploadBranch of temporaryBranches) await deleteBranch(api, uploadBranch, work).catch(() => undefined);
    if (!applied || !branch) return [];
    if (settings.pullRequest) return pull ? listPagesIn(api, pull, applied.change, work) : [];
    return settings.dispatch ? dispatch(api, settings.dispatch, { ...applied, siteId, branch }, work) : [];
  }
}
