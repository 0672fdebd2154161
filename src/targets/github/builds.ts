import type { Octokit } from "@octokit/rest";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import type { BuildStatus } from "../../publish/target";
import { type GitHubApi, REPEATABLE } from "./api";

/** Whatever else a build ends with (skipped, cancelled, neutral) says nothing about the site. */
const STATES: Readonly<Record<string, BuildStatus["state"]>> = {
  pending: "building",
  success: "live",
  error: "failed",
  failure: "failed",
  startup_failure: "failed",
  timed_out: "failed",
};

/** The default branch's latest commit also carries the runs of schedules, issues, comments and Dependabot. */
const BUILDING_EVENTS = /^(push|pull_request(_target)?|(repository|workflow)_dispatch|workflow_run)$/;

/** Actions, Netlify and Cloudflare each report in a list of their own, and a token may be allowed only some of them. */
export async function buildStatus(api: GitHubApi, commitId: string, work: Work): Promise<BuildStatus> {
  const ifAllowed = (call: (octokit: Octokit) => Promise<BuildStatus[]>): Promise<BuildStatus[]> =>
    api.ask(REPEATABLE, work, call).catch((error: unknown) => {
      if (error instanceof Refusal && error.problem.code === "no-permission") return [];
      throw error;
    });
  const all = { ...api.repo, per_page: 100 };
  let seesRuns = false;
  const runs = await ifAllowed(async ({ rest }) => {
    const { data } = await rest.actions.listWorkflowRunsForRepo({ ...all, head_sha: commitId });
    seesRuns = true;
    const started = data.workflow_runs.filter(
      ({ event, path }) => BUILDING_EVENTS.test(event) || path.startsWith("dynamic/pages/"),
    );
    return started.map((run) => reported(run.conclusion, run.html_url));
  });
  const statuses = await ifAllowed(async ({ rest }) => {
    const { data } = await rest.repos.getCombinedStatusForRef({ ...all, ref: commitId });
    return data.statuses.map((status) => reported(status.state, status.target_url));
  });
  const checks = await ifAllowed(async ({ rest }) => {
    const { data } = await rest.checks.listForRef({ ...all, ref: commitId });
    const unseen = data.check_runs.filter(({ app }) => !seesRuns || app?.slug !== "github-actions");
    return unseen.map((check) => reported(check.conclusion, check.html_url));
  });
  const first = (wanted: BuildStatus["state"]): BuildStatus | undefined =>
    [...runs, ...statuses, ...checks].find(({ state }) => state === wanted);
  return first("failed") ?? first("building") ?? first("live") ?? { state: "unknown" };
}

/** A run has no conclusion until it ends. Any service can set the link, so only a web address is passed on. */
function reported(conclusion: string | null, link: string | null): BuildStatus {
  return { state: STATES[conclusion ?? "pending"] ?? "unknown", url: link?.match(/^https?:\/\/.*/)?.[0] };
}
