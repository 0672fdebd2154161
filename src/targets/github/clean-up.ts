import type { Problem } from "../../base/problems";
import type { Work } from "../../base/work";
import { leftBehind, removeOwnBranch } from "../pull-requests";
import type { GitHubApi } from "./api";
import { deleteBranch } from "./branches";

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
  return removeOwnBranch(branch, () => deleteBranch(api, branch, work));
}
