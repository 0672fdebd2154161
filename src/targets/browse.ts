import type { RepoPath } from "../base/paths";
import { type Problem, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import type { SiteFiles } from "../learn/site-model";
import { ANY_SITE } from "../publish/target";
import type { TargetSettings } from "../settings/schema";
import { GITHUB_API, GitHubApi, type GitHubSettings, REPEATABLE } from "./github/api";
import { isOwnBranch } from "./github/branches";
import { openTarget, type TargetEnvironment } from "./open";

export interface RepositoryChoice {
  /** `owner/name`. */
  readonly repo: string;
  readonly defaultBranch: string;
  readonly isPrivate: boolean;
}

/** Its `readAll` needs few requests for many files, and leaves out very large ones. */
export interface BrowsedFiles extends SiteFiles {
  readonly read: (path: RepoPath) => Promise<string | undefined>;
}

/** In bytes. It is the limit of GitHub's `Blob.text`, so that every target gives the same files. */
const LARGEST_TEXT = 512_000;
const PAGE_SIZE = 100;
const MOST_PAGES = 10;

/** GitHub's form for a fine-grained token, filled in. No parameter picks the repository: the author must. */
export function tokenPageUrl({ repo, apiUrl, pullRequest, dispatch }: Partial<GitHubSettings> = {}): string {
  const url = webUrl("/settings/personal-access-tokens/new", apiUrl);
  const owner = repo?.split("/")[0];
  url.search = new URLSearchParams({
    name: "Pressroom",
    description:
      "Publishes notes from Obsidian. Under Repository access, select only the site's repository. " +
      "If it is an organisation's, first choose the organisation as Resource owner.",
    ...(owner && { target_name: owner }),
    expires_in: "366",
    contents: "write",
    ...(pullRequest && { pull_requests: "write" }),
    actions: dispatch?.workflow ? "write" : "read",
    statuses: "read",
    pages: "read",
  }).toString();
  return url.href;
}

/** GitHub's form for a new public repository, filled in. Creating one by API needs far more than Contents. */
export function newRepositoryUrl(name: string, { apiUrl }: Pick<GitHubSettings, "apiUrl"> = {}): string {
  const url = webUrl("/new", apiUrl);
  url.search = new URLSearchParams({ name, visibility: "public" }).toString();
  return url.href;
}

/** The same in words, since GitHub's form forgets them when another owner is chosen. */
export function tokenPermissions({ pullRequest, dispatch }: Partial<GitHubSettings> = {}): string {
  const toWrite = ["Contents", ...(pullRequest ? ["Pull requests"] : []), ...(dispatch?.workflow ? ["Actions"] : [])];
  const toRead = [...(dispatch?.workflow ? [] : ["Actions"]), "Commit statuses", "Pages"];
  return `It needs “Read and write” for ${toWrite.join(", ")}, and “Read-only” for ${toRead.join(", ")}.`;
}

function webUrl(path: string, apiUrl = GITHUB_API): URL {
  const url = new URL(path, apiUrl);
  url.hostname = url.hostname.replace(/^api\./, "");
  return url;
}

/** The repositories that the token's account can write to, the most recently changed first. */
export async function listRepositories(
  { apiUrl }: Pick<GitHubSettings, "apiUrl">,
  environment: TargetEnvironment,
  work: Work,
): Promise<RepositoryChoice[]> {
  const api = new GitHubApi("the site's repository", { ...environment, apiUrl });
  const repositories = await allPages((paging) =>
    api.ask(REPEATABLE, work, ({ rest }) => rest.repos.listForAuthenticatedUser({ sort: "pushed", ...paging })),
  );
  return repositories
    .filter(({ archived, permissions }) => !archived && permissions?.push !== false)
    .map((found) => ({ repo: found.full_name, defaultBranch: found.default_branch, isPrivate: found.private }));
}

/** The repository's branches, without those that Pressroom keeps for itself. */
export async function listBranches(
  { repo, apiUrl }: Pick<GitHubSettings, "repo" | "apiUrl">,
  environment: TargetEnvironment,
  work: Work,
): Promise<string[]> {
  const api = new GitHubApi(repo, { ...environment, apiUrl });
  const branches = await allPages((paging) =>
    api.ask(REPEATABLE, work, ({ rest }) => rest.repos.listBranches({ ...api.repo, ...paging })),
  );
  return branches.map(({ name }) => name).filter((name) => !isOwnBranch(name));
}

/** What recognising the generator needs, from any kind of target. */
export async function browseFiles(
  settings: TargetSettings,
  environment: TargetEnvironment,
  work: Work,
): Promise<BrowsedFiles> {
  const snapshot = await openTarget(settings, environment).read(ANY_SITE, work);
  return {
    files: await snapshot.files(work),
    ledgers: [...snapshot.ledgers.values(), ...(snapshot.ledgerParts?.values() ?? [])],
    readAll: async (paths) => {
      const texts = [...(await snapshot.readAll(paths, work))].filter(
        ([, bytes]) => bytes.length <= LARGEST_TEXT && !bytes.includes(0),
      );
      return new Map(texts.map(([path, bytes]) => [path, new TextDecoder().decode(bytes)]));
    },
    read: async (path) => {
      const bytes = await snapshot.read(path, work);
      return bytes && new TextDecoder().decode(bytes);
    },
  };
}

/** Gives what would stop a publish, or nothing if all is well. It changes nothing. */
export async function testConnection(
  settings: TargetSettings,
  environment: TargetEnvironment,
  work: Work,
): Promise<Problem | undefined> {
  try {
    await openTarget(settings, environment).checkAccess(work);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.problem;
    throw error;
  }
}

async function allPages<T>(read: (paging: { page: number; per_page: number }) => Promise<{ data: T[] }>): Promise<T[]> {
  const all: T[] = [];
  for (let page = 1; page <= MOST_PAGES && all.length === (page - 1) * PAGE_SIZE; page++) {
    all.push(...(await read({ page, per_page: PAGE_SIZE })).data);
  }
  return all;
}
