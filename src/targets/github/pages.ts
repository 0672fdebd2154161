import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import type { PagesResult, PagesState } from "../../publish/target";
import { isSafeForToken } from "../token";
import { type GitHubApi, REPEATABLE } from "./api";

type PagesOn = Extract<PagesState, { kind: "on" }>;

interface Repository {
  readonly isPrivate: boolean;
  readonly hasPages: boolean;
  readonly defaultBranch: string;
  readonly settingsUrl: string;
}

/** As REST describes a Pages site. */
interface PagesSite {
  readonly html_url?: string;
  readonly build_type?: string | null;
  readonly source?: { readonly branch: string; readonly path: string };
}

const ALREADY_ON = 409;
const UNPROCESSABLE = 422;

/** Needs no permission beyond seeing the repository. */
export async function readRepository(api: GitHubApi, work: Work): Promise<Repository> {
  const { data } = await api.ask(REPEATABLE, work, ({ rest }) => rest.repos.get(api.repo));
  api.repoName = data.full_name;
  return {
    isPrivate: data.private,
    hasPages: data.has_pages,
    defaultBranch: data.default_branch,
    settingsUrl: `${data.html_url}/settings/pages`,
  };
}

export async function readPages(api: GitHubApi, work: Work): Promise<PagesState> {
  const { hasPages, settingsUrl } = await readRepository(api, work);
  return hasPages ? describeSite(api, settingsUrl, work) : { kind: "off", settingsUrl };
}

export async function enablePages(api: GitHubApi, named: string | undefined, work: Work): Promise<PagesResult> {
  const { hasPages, isPrivate, defaultBranch, settingsUrl } = await readRepository(api, work);
  if (hasPages) return describeSite(api, settingsUrl, work);
  const branch = named ?? defaultBranch;
  const site = { ...api.repo, build_type: "legacy", source: { branch, path: "/" } } as const;
  try {
    const { data } = await api.ask(REPEATABLE, work, ({ rest }) => rest.repos.createPagesSite(site));
    return stateOf(data, settingsUrl);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const status = (error.cause as { status?: number } | undefined)?.status;
    if (status === ALREADY_ON) return describeSite(api, settingsUrl, work);
    const choices = `In the repository's Pages settings, choose “Deploy from a branch”, then “${branch}” and “/ (root)”, and save.`;
    if (status === UNPROCESSABLE && isPrivate && /\bplan\b/i.test(error.message)) {
      const reason = `${api.repoName} is private, and its account's plan has Pages only for public repositories. Make it public, or change the plan.`;
      return { kind: "needs-public", settingsUrl, advice: `${reason} ${choices}` };
    }
    if (error.problem.code !== "no-permission") throw error;
    return { kind: "not-allowed", settingsUrl, advice: `This token may not turn GitHub Pages on. ${choices}` };
  }
}

async function describeSite(api: GitHubApi, settingsUrl: string, work: Work): Promise<PagesOn> {
  try {
    return stateOf((await api.ask(REPEATABLE, work, ({ rest }) => rest.repos.getPages(api.repo))).data, settingsUrl);
  } catch (error) {
    if (error instanceof Refusal && error.problem.code === "no-permission") return { kind: "on", settingsUrl };
    throw error;
  }
}

function stateOf({ html_url: url, build_type: builder, source }: PagesSite, settingsUrl: string): PagesOn {
  const fromBranch = source && builder !== "workflow" ? { branch: source.branch, folder: source.path } : undefined;
  // A custom domain is given as http:// until HTTPS is enforced, though it is served over both.
  const secure = url === undefined || isSafeForToken(new URL(url)) ? url : url.replace(/^http:/, "https:");
  return { kind: "on", settingsUrl, url: secure, source: fromBranch };
}
