import { utf8 } from "../../base/hash";
import { messageOf, type Problem, problem } from "../../base/problems";
import type { Work } from "../../base/work";
import type { AppliedChange } from "../../publish/target";
import { CHANGES_SITE, type GitHubApi, type GitHubSettings } from "./api";

type Dispatch = NonNullable<GitHubSettings["dispatch"]>;

interface Published extends AppliedChange {
  readonly siteId: string;
  readonly branch: string;
}

/** GitHub takes 64 KB in all. */
const MOST_URL_BYTES = 50_000;

/** Tells a repository to rebuild. It is never sent twice, since that would build twice. */
export async function dispatch(own: GitHubApi, to: Dispatch, published: Published, work: Work): Promise<Problem[]> {
  const api = to.repo ? own.at(to.repo) : own;
  const { siteId, commit, change } = published;
  let bytes = 0;
  const urls = change.urls.filter((url) => (bytes += utf8(url).length + 8) <= MOST_URL_BYTES);
  const truncated = urls.length < change.urls.length;
  try {
    if (to.workflow) {
      const ref = to.branch ?? (to.repo ? await defaultBranchOf(api, work) : published.branch);
      await runWorkflow(api, to.workflow, ref, truncated ? {} : { urls: JSON.stringify(urls) }, work);
    } else {
      const payload = { site: siteId, repository: own.repoName, commit: commit?.id, urls, truncated };
      const event = { ...api.repo, event_type: to.event ?? "pressroom", client_payload: payload };
      await api.ask(CHANGES_SITE, work, ({ rest }) => rest.repos.createDispatchEvent(event));
    }
    return [];
  } catch (error) {
    const what = to.workflow ? `the workflow ${to.workflow} in ${api.repoName}` : api.repoName;
    const message = `The notes are committed, but ${what} may not have been told to rebuild. ${messageOf(error)}`;
    return [problem("dispatch-failed", message)];
  }
}

async function runWorkflow(
  api: GitHubApi,
  workflow: string,
  ref: string,
  inputs: { urls?: string },
  work: Work,
): Promise<void> {
  const run = { ...api.repo, workflow_id: workflow, ref, inputs };
  try {
    await api.ask({ ...CHANGES_SITE, needs: "Actions" }, work, ({ rest }) => rest.actions.createWorkflowDispatch(run));
  } catch (error) {
    // A workflow that does not declare the input refuses it, and has not run.
    if (!inputs.urls || !/unexpected inputs/i.test(messageOf(error))) throw error;
    await runWorkflow(api, workflow, ref, {}, work);
  }
}

async function defaultBranchOf(api: GitHubApi, work: Work): Promise<string> {
  type Reply = { defaultBranchRef: { name: string } | null };
  return (await api.query<Reply>("", "defaultBranchRef { name }", {}, work)).defaultBranchRef?.name ?? "main";
}
