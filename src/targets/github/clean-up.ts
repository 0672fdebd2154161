import { messageOf, type Problem, problem } from "../../base/problems";
import type { Work } from "../../base/work";
import type { GitHubApi } from "./api";
import { deleteBranch } from "./branches";

/** Deletes one of Pressroom's own branches, since it may hold notes that have been taken off the site. */
export async function removeOwnBranch(api: GitHubApi, branch: string, work: Work): Promise<Problem[]> {
  try {
    await deleteBranch(api, branch, work);
    return [];
  } catch (error) {
    return [leftBehind(branch, `Pressroom could not delete it, so delete it on GitHub. ${messageOf(error)}`)];
  }
}

/** Deletes the review branch of a site that no longer uses pull requests, unless its pull request is still open. */
export async function removeUnusedReviewBranch(api: GitHubApi, branch: string, work: Work): Promise<Problem[]> {
  const fields = "pullRequests(headRefName: $branch, states: OPEN, first: 100) { nodes { url isCrossRepository } }";
  type Reply = { pullRequests: { nodes: { url: string; isCrossRepository: boolean }[] } };
  try {
    const { pullRequests } = await api.query<Reply>("$branch: String!", fields, { branch }, work);
    const open = pullRequests.nodes.find(({ isCrossRepository }) => !isCrossRepository);
    if (open) return [leftBehind(branch, `Merge or close its pull request: ${open.url}`)];
  } catch {
    return [leftBehind(branch, "Pressroom cannot tell whether its pull request is open. If not, delete it on GitHub.")];
  }
  return removeOwnBranch(api, branch, work);
}

function leftBehind(branch: string, advice: string): Problem {
  const message = `The branch “${branch}” holds notes as they were once sent, even those that are private now. ${advice}`;
  return problem("branch-left-behind", message);
}
