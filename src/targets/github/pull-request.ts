import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import type { Change } from "../../publish/target";
import { newPullText, type PullRequestText } from "../pull-requests";
import type { GitHubApi } from "./api";

const needs = "Pull requests";

/** Gives the pull request's address. */
export async function openPull(
  api: GitHubApi,
  head: string,
  base: string,
  change: Change,
  work: Work,
): Promise<string> {
  const pull = { head, base, ...newPullText(change) };
  const { data } = await api.ask({ kind: "changes-site", needs }, work, ({ rest }) =>
    rest.pulls.create({ ...api.repo, ...pull }),
  );
  return data.html_url;
}

/** Asks to merge a branch into itself. GitHub always refuses that, but checks the token's permission first. */
export async function checkPullAccess(api: GitHubApi, branch: string, work: Work): Promise<void> {
  const impossible = { ...api.repo, head: branch, base: branch, title: "Connection test" };
  try {
    await api.ask({ kind: "repeatable", needs }, work, ({ rest }) => rest.pulls.create(impossible));
  } catch (error) {
    if (!(error instanceof Refusal && error.problem.code === "target-failed")) throw error;
  }
}

/** Says whether it is still open. */
export async function editPull(api: GitHubApi, number: number, text: PullRequestText, work: Work): Promise<boolean> {
  const { data } = await api.ask({ kind: "repeatable", needs }, work, ({ rest }) =>
    rest.pulls.update({ ...api.repo, pull_number: number, ...text }),
  );
  return data.state === "open";
}
