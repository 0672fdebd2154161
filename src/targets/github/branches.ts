import type { RepoPath } from "../../base/paths";
import type { Work } from "../../base/work";
import { branchMoved, RetryableError } from "../../publish/target";
import { MOST_SEARCHED_BRANCHES } from "../missing-branch";
import { CHANGES_SITE, type GitHubApi, REPEATABLE } from "./api";

/** A commit, as GraphQL gives it for `TIP_FIELDS`. */
export interface Tip {
  readonly oid: string;
  readonly tree: { readonly oid: string };
}

export const TIP_FIELDS = "... on Commit { oid tree { oid } }";

export function uploadPrefixOf(siteId: string): string {
  return `pressroom-upload/${siteId}/`;
}

export function isOwnBranch(name: string): boolean {
  return /^pressroom-(review|upload)\//.test(name);
}

export async function tipOf(
  api: GitHubApi,
  branch: string,
  work: Work,
): Promise<(Tip & { message: string }) | undefined> {
  const fields = `ref(qualifiedName: $ref) { target { ${TIP_FIELDS} ... on Commit { message } } }`;
  type Reply = { ref: { target: Tip & { message: string } } | null };
  return (await api.query<Reply>("$ref: String!", fields, { ref: `refs/heads/${branch}` }, work)).ref?.target;
}

/** The branches that have a file at this path, other than Pressroom's own. */
export async function branchesWith(api: GitHubApi, path: RepoPath, work: Work): Promise<string[]> {
  const list = 'refs(refPrefix: "refs/heads/", first: $first) { nodes { name } }';
  type Branches = { refs: { nodes: { name: string }[] } };
  const { refs } = await api.query<Branches>("$first: Int!", list, { first: MOST_SEARCHED_BRANCHES }, work);
  const names = refs.nodes.map(({ name }) => name).filter((name) => !isOwnBranch(name));
  const found = await api.objects(
    names.map((name) => `refs/heads/${name}:${path}`),
    "oid",
    work,
  );
  return names.filter((_, at) => found[at]);
}

/** A branch that is there already is no failure: a commit on it names the head that it expects. */
export async function createBranch(api: GitHubApi, branch: string, { oid: sha }: Tip, work: Work): Promise<void> {
  await api
    .ask({ ...REPEATABLE, isOnOwnBranch: isOwnBranch(branch) }, work, ({ rest }) =>
      rest.git.createRef({ ...api.repo, ref: `refs/heads/${branch}`, sha }),
    )
    .catch(unlessDoneAlready);
}

export async function deleteBranch(api: GitHubApi, branch: string, work: Work): Promise<void> {
  await api
    .ask(REPEATABLE, work, ({ rest }) => rest.git.deleteRef({ ...api.repo, ref: `heads/${branch}` }))
    .catch(unlessDoneAlready);
}

export async function advanceBranch(api: GitHubApi, branch: string, from: Tip, sha: string, work: Work): Promise<void> {
  // GitHub checks only for a fast-forward, which would bring back commits that someone has just taken off the branch.
  if ((await tipOf(api, branch, work))?.oid !== from.oid) throw branchMoved();
  await api.ask({ ...CHANGES_SITE, isOnOwnBranch: isOwnBranch(branch) }, work, ({ rest }) =>
    rest.git.updateRef({ ...api.repo, ref: `heads/${branch}`, sha }),
  );
}

function unlessDoneAlready(error: unknown): void {
  if (!(error instanceof RetryableError)) throw error;
}
