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
  type PagesResult,
  type PagesState,
  type PastPublish,
  type RepositoryState,
  RetryableError,
  type WritableState,
  type Target,
} from "../../publish/target";
import { lfsWarnings } from "../lfs";
import { checkMissingBranch } from "../missing-branch";
import { listPagesIn, removeOwnBranch, reviewBranchOf } from "../pull-requests";
import { type GitHubApi, type GitHubSettings, REPEATABLE } from "./api";
import { branchesWith, createBranch, deleteBranch } from "./branches";
import { buildStatus } from "./builds";
import { removeUnusedReviewBranch } from "./clean-up";
import { Committer } from "./committer";
import { dispatch } from "./dispatch";
import { type Head, readHead } from "./head";
import { changesTo, childOf, listedCommit } from "./history";
import { enablePages, readPages, readRepository } from "./pages";
import { checkPullAccess, editPull, openPull } from "./pull-request";
import { GitHubTree } from "./tree";

export class GitHubTarget implements Target {
  private readonly committer: Committer;
  /** Warnings from the read that found the branch missing. They are kept, since a retry finds the branch there. */
  private newBranchWarnings: Problem[] = [];

  constructor(
    private readonly api: GitHubApi,
    private readonly settings: GitHubSettings,
  ) {
    this.committer = new Committer(api);
  }

  async read(siteId: string, work: Work): Promise<WritableState> {
    work.report({ doing: "Reading the repository" });
    const head = await readHead(this.api, this.settings, siteId, work);
    const tree = await GitHubTree.at(this.api, head.tip, work, head.texts);
    const { tip, pull, branch, defaultBranch } = head;
    if (!head.hasBranch && branch && defaultBranch && siteId !== ANY_SITE) {
      const holders = tree.ledgers.has(siteId)
        ? [defaultBranch]
        : await branchesWith(this.api, ledgerPath(siteId), work);
      this.newBranchWarnings = checkMissingBranch(branch, defaultBranch, holders);
    }
    return {
      head: tip?.oid,
      ledgers: tree.ledgers,
      ledgerParts: tree.ledgerParts,
      look: (paths, work) => tree.look(paths, work),
      read: (path, work) => tree.read(path, work),
      readAll: (paths, work) => (tip ? tree.readAll(paths, tip.oid, work) : Promise.resolve(new Map())),
      files: (work, folders) => tree.files(work, folders),
      commit: (change, work) => this.commit(siteId, head, change, work),
      commitAfter:
        tip &&
        (async (earlier, work) => ({
          ...(await childOf(this.api, earlier, tip.oid, work)),
          pullRequestUrl: pull?.url,
        })),
      finish: async (applied, work) => [
        ...(await this.removeOwnBranches(siteId, head, applied !== undefined, work)),
        ...(applied ? await this.afterCommit(siteId, head, tree, applied, work) : []),
      ],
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

  async readBefore(commitId: string, work: Work): Promise<RepositoryState> {
    return GitHubTree.at(this.api, (await listedCommit(this.api, commitId, work)).parents.nodes[0], work);
  }

  async readAt(commitId: string, work: Work): Promise<RepositoryState> {
    return GitHubTree.at(this.api, await listedCommit(this.api, commitId, work), work);
  }

  buildStatus(commitId: string, work: Work): Promise<BuildStatus> {
    return buildStatus(this.api, commitId, work);
  }

  async isPrivate(work: Work): Promise<boolean> {
    return (await readRepository(this.api, work)).isPrivate;
  }

  pages(work: Work): Promise<PagesState> {
    return readPages(this.api, work);
  }

  enablePages(work: Work): Promise<PagesResult> {
    return enablePages(this.api, this.settings.branch, work);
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

  /** Runs after the commit: a branch may be another device's upload, which the commit has now made obsolete. */
  private async removeOwnBranches(siteId: string, head: Head, hasCommitted: boolean, work: Work): Promise<Problem[]> {
    const { api, committer } = this;
    const remove = (branch: string): Promise<Problem[]> =>
      removeOwnBranch(branch, () => deleteBranch(api, branch, work));
    const warnings: Problem[] = [];
    for (const branch of new Set([...head.temporaryBranches, ...committer.undeletedBranches])) {
      warnings.push(...(await remove(branch)));
    }
    committer.undeletedBranches.clear();
    if (!head.reviewTip) return warnings;
    const review = reviewBranchOf(siteId);
    if (!this.settings.pullRequest) return [...warnings, ...(await removeUnusedReviewBranch(api, review, work))];
    const isInUse = head.hasOpenPull || hasCommitted;
    return isInUse ? warnings : [...warnings, ...(await remove(review))];
  }

  private async afterCommit(
    siteId: string,
    { branch, pull }: Head,
    remote: RepositoryState,
    applied: AppliedChange,
    work: Work,
  ): Promise<Problem[]> {
    const { api, settings } = this;
    const warnings = await lfsWarnings(remote, applied.change, work);
    if (pull)
      warnings.push(...(await listPagesIn(pull, applied.change, (text) => editPull(api, pull.number, text, work))));
    if (settings.dispatch && !settings.pullRequest && branch) {
      warnings.push(...(await dispatch(api, settings.dispatch, { ...applied, siteId, branch }, work)));
    }
    return [...this.newBranchWarnings.splice(0), ...warnings];
  }
}
