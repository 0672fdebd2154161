import { refuse } from "./refusal.mjs";

function connection(all, toNode, { first }) {
  if (first == null)
    refuse(422, "You must provide a `first` or `last` value.", { type: "MISSING_PAGINATION_BOUNDARIES" });
  if (first > 100)
    refuse(422, `Requesting ${first} records exceeds the limit of 100.`, { type: "EXCESSIVE_PAGINATION" });
  return { totalCount: all.length, nodes: () => all.slice(0, first).map((one) => toNode(one)) };
}

/** The part of GitHub's graph that Pressroom uses. */
export function graphRoot(hosted) {
  const { git, limits } = hosted;

  function mustBeNamed(name) {
    if (hosted.isNamed(name) || hosted.formerNames.includes(name)) return;
    refuse(404, `Could not resolve to a Repository with the name '${name}'.`);
  }

  function object(expression) {
    const found = git.read(expression);
    if (!found) return null;
    const { sha: oid, type, data } = found;
    if (type === "commit") return { __typename: "Commit", oid, ...commitFields(git.commit(oid)) };
    if (type === "tree") return { __typename: "Tree", oid, entries: () => git.list(oid).map(treeEntry) };
    const text = data.subarray(0, 8000).includes(0) ? null : data.toString("utf8", 0, limits.blobText);
    return { __typename: "Blob", oid, text, isTruncated: text !== null && data.length > limits.blobText };
  }

  const treeEntry = ({ path: name, type, sha }) => ({ name, type, oid: sha, object: () => object(sha) });

  const commitFields = ({ sha, tree, parents, author, message }) => ({
    message,
    author,
    committedDate: author.date,
    url: `${hosted.webUrl}/commit/${sha}`,
    tree: () => object(tree),
    parents: (args) => connection(parents, object, args),
    history: (args) => connection(git.log(sha, args.path), object, args),
  });

  const ref = (name) =>
    git.refs().has(name) ? { name: name.slice("refs/heads/".length), target: () => object(name) } : null;

  const stateOf = (pull) => (pull.merged ? "MERGED" : pull.state.toUpperCase());
  const pullRequest = (pull) => ({
    number: pull.number,
    title: pull.title,
    body: pull.body ?? "",
    url: `${hosted.webUrl}/pull/${pull.number}`,
    baseRefName: pull.base,
    isCrossRepository: pull.isFromFork ?? false,
  });

  const repository = {
    nameWithOwner: hosted.repo,
    url: hosted.webUrl,
    isArchived: hosted.archived,
    viewerPermission: "ADMIN",
    isEmpty: () => git.isEmpty(),
    defaultBranchRef: () => ref(`refs/heads/${git.defaultBranch}`),
    ref: ({ qualifiedName }) => ref(qualifiedName) ?? ref(`refs/heads/${qualifiedName}`),
    refs: ({ refPrefix, query = "", ...args }) => {
      const names = [...git.refs().keys()].filter((name) => name.startsWith(refPrefix) && name.includes(query));
      return connection(names, ref, args);
    },
    object: ({ oid, expression }) => object(oid ?? expression),
    pullRequests: ({ states, headRefName, ...args }) => {
      const pulls = hosted.pulls.filter((pull) => states.includes(stateOf(pull)) && pull.head === headRefName);
      return connection(pulls, pullRequest, args);
    },
  };

  function createCommitOnBranch({ input: { branch, expectedHeadOid, message, fileChanges } }) {
    hosted.mustBeWritable();
    mustBeNamed(branch.repositoryNameWithOwner);
    const name = `refs/heads/${branch.branchName}`;
    const parent = git.commit(name) ?? refuse(404, `Could not resolve to a branch named '${branch.branchName}'.`);
    if (parent.sha !== expectedHeadOid) {
      refuse(409, `Expected branch to point to "${expectedHeadOid}" but it did not.`, { type: "STALE_DATA" });
    }
    const { additions = [], deletions = [] } = fileChanges;
    const edits = [
      ...deletions,
      ...additions.map(({ path, contents }) => ({ path, data: Buffer.from(contents, "base64") })),
    ];
    if (new Set(edits.map(({ path }) => path)).size < edits.length) refuse(422, "Paths must be unique.");
    if (!message.headline.trim()) refuse(422, "The commit headline cannot be blank.");
    if (deletions.some(({ path }) => git.paths(parent.tree).get(path)?.type !== "blob")) {
      refuse(422, `A path was requested for deletion which does not exist as of commit oid \`${parent.sha}\``);
    }
    hosted.mustBeUnprotected(name);
    hosted.mustHoldNoSecret(edits);
    const sha = hosted.commitOn(name, parent, edits, [message.headline, message.body].filter(Boolean).join("\n\n"));
    return { commit: object(sha) };
  }

  return {
    createCommitOnBranch,
    repository: ({ owner, name }) => {
      mustBeNamed(`${owner}/${name}`);
      return repository;
    },
  };
}
