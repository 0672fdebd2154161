import { type Problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { uncancellable } from "../../publish/deliver/send";
import { type Change, RetryableError } from "../../publish/target";
import { leftBehind, listPagesIn, newPullText, pullAgainstOtherBranch, removeOwnBranch } from "../pull-requests";
import type { Connection } from "./connection";
import { editGiteaPull, type GiteaPull, openGiteaPull } from "./gitea";
import type { PackContents } from "./pack";
import { pushPack } from "./protocol";

/** A site's branch for pull requests, as one read found it. */
export interface ReviewBranch {
  readonly branch: string;
  readonly tip: string | undefined;
  readonly pull: GiteaPull | undefined;
}

/** Pushes a commit to the review branch, and gives the address of its pull request against `base`. */
export async function pushForReview(
  connection: Connection,
  { branch, tip, pull }: ReviewBranch,
  base: string,
  { id, pack, change }: { id: string; pack: PackContents; change: Change },
  work: Work,
): Promise<string> {
  if (pull && pull.base !== base) throw pullAgainstOtherBranch(pull);
  // With no open pull request the commit is made on `base`, and replaces what an earlier one left on this branch.
  await pushPack(connection, { branch, from: tip, to: id }, pack, work);
  if (pull) return pull.url;
  try {
    return await openGiteaPull(connection, { head: branch, base, ...newPullText(change) }, uncancellable(work));
  } catch (error) {
    if (error instanceof RetryableError) throw error;
    // The report will say that nothing was sent, so no notes may stay behind on a branch.
    const [left] = await removeOwnBranch(branch, () =>
      pushPack(connection, { branch, from: id }, undefined, uncancellable(work)),
    );
    throw left && error instanceof Refusal
      ? new Refusal(error.problem.code, `${error.message} ${left.message}`)
      : error;
  }
}

/** Lists the change's pages in the open pull request, or deletes the branch of one that was merged or closed. */
export async function finishReview(
  connection: Connection,
  { branch, tip, pull }: ReviewBranch,
  change: Change | undefined,
  work: Work,
): Promise<Problem[]> {
  if (pull && change) return listPagesIn(pull, change, (text) => editGiteaPull(connection, pull.number, text, work));
  if (pull || change || !tip) return [];
  return removeOwnBranch(branch, () => pushPack(connection, { branch, from: tip }, undefined, work));
}

/** The warning for a review branch of a site that no longer uses pull requests. */
export function unusedReviewBranch(branch: string): Problem {
  return leftBehind(branch, "Merge or close its pull request, then delete the branch.");
}
