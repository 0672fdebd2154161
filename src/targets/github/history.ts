import type { RepoPath } from "../../base/paths";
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
    author: author?.name ?? "",
    time: Date.parse(committedDate),
  }));
}

/** Walks back from `head` to the commit that was made on `earlier`. Gives the head if that is out of sight. */
export async function childOf(api: GitHubApi, earlier: string | undefined, head: string, work: Work): Promise<Commit> {
  const commits = new Map((await commitsUpTo(api, head, undefined, work)).map((commit) => [commit.oid, commit]));
  for (let commit = commits.get(head); commit;) {
    const parent = commit.parents.nodes[0]?.oid;
    if (parent === earlier) return { id: commit.oid, url: commit.url };
    commit = commits.get(parent ?? "");
  }
  return { id: head, url: commits.get(head)?.url };
}

export async function parentOf(api: GitHubApi, oid: string, work: Work): Promise<Tip | undefined> {
  const fields = `object(oid: $oid) { ... on Commit { ${PARENT} } }`;
  type Reply = { object: Pick<PastCommit, "parents"> };
  return (await api.query<Reply>("$oid: GitObjectID!", fields, { oid }, work)).object.parents.nodes[0];
}
