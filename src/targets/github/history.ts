import type { RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import type { Commit, PastPublish } from "../../publish/target";
import type { GitHubApi } from "./api";
import { type Tip, TIP_FIELDS } from "./branches";

interface PastCommit {
  oid: string;
  url: string;
  /** Whole, since GitHub cuts `messageHeadline` short. */
  message: string;
  committedDate: string;
  author: { name: string | null } | null;
  parents: { nodes: Tip[] };
}

const PARENT = `parents(first: 1) { nodes { ${TIP_FIELDS} } }`;

async function commitsUpTo(api: GitHubApi, oid: string, path: RepoPath | undefined, work: Work): Promise<PastCommit[]> {
  const fields = `object(oid: $oid) { ... on Commit {
    history(first: 100, path: $path) { nodes { oid url message committedDate author { name } ${PARENT} } }
  } }`;
  type Reply = { object: { history: { nodes: PastCommit[] } } | null };
  const { object } = await api.query<Reply>("$oid: GitObjectID!, $path: String", fields, { oid, path }, work);
  return object?.history.nodes ?? [];
}

export async function changesTo(api: GitHubApi, path: RepoPath, tip: Tip, work: Work): Promise<PastPublish[]> {
  return (await commitsUpTo(api, tip.oid, path, work)).map(({ oid, url, message, author, committedDate }) => ({
    commit: { id: oid, url },
    headline: message.split("\n", 1).join(""),
    message: message.trimEnd(),
    author: author?.name ?? "",
    time: Date.parse(committedDate),
  }));
}

/** Walks back from `head` to the commit that was made on `earlier`. Gives the head if that commit is too far back. */
export async function childOf(api: GitHubApi, earlier: string | undefined, head: string, work: Work): Promise<Commit> {
  const commits = new Map((await commitsUpTo(api, head, undefined, work)).map((commit) => [commit.oid, commit]));
  for (let commit = commits.get(head); commit;) {
    const parent = commit.parents.nodes[0]?.oid;
    if (parent === earlier) return { id: commit.oid, url: commit.url };
    commit = commits.get(parent ?? "");
  }
  return { id: head, url: commits.get(head)?.url };
}

type ListedCommit = Tip & Pick<PastCommit, "parents">;

export async function listedCommit(api: GitHubApi, oid: string, work: Work): Promise<ListedCommit> {
  const fields = `object(oid: $oid) { ${TIP_FIELDS} ... on Commit { ${PARENT} } }`;
  const { object } = await api.query<{ object: ListedCommit | null }>("$oid: GitObjectID!", fields, { oid }, work);
  if (!object) throw new Refusal("target-failed", `The commit ${oid} is no longer in ${api.repoName}.`);
  return object;
}
