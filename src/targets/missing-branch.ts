import { type Problem, problem, Refusal } from "../base/problems";

/** How many other branches are searched for the site's ledger. */
export const MOST_SEARCHED_BRANCHES = 50;

/** Usual names of a default branch. If such a branch is gone it was renamed, while another may have been merged. */
const DEFAULT_NAMES = ["master", "main", "trunk"];

/**
 * Decides whether the branch in the settings, which does not exist, may be started from the default one. If it was
 * renamed, that would leave the real site as it is. `holders` are the branches that have the site's ledger.
 */
export function checkMissingBranch(branch: string, defaultBranch: string, holders: readonly string[]): Problem[] {
  const holder = holders.includes(defaultBranch) ? defaultBranch : holders[0];
  if (holder === undefined) return [];
  const ifRenamed = `If it was renamed, set the site's branch to “${holder}”.`;
  if (holder === defaultBranch && !DEFAULT_NAMES.includes(branch)) {
    const message = `There was no branch “${branch}”, so it was started from “${holder}”. The pages on “${holder}” stay as they are until you merge it. ${ifRenamed}`;
    return [problem("branch-left-behind", message)];
  }
  const message = `The repository has no branch “${branch}”, and this site's pages are on “${holder}”. ${ifRenamed} Otherwise create “${branch}” in the repository first.`;
  throw new Refusal("branch-not-found", message);
}
