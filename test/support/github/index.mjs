// A stand-in for GitHub on 127.0.0.1: REST, GraphQL and git's smart HTTP over one real repository. What it does not
// implement answers 501. It runs in the caller's event loop, so start clients with spawn, never spawnSync.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { apiOf } from "./api.mjs";
import { BareRepository, EMPTY_TREE } from "./bare-repository.mjs";
import { HostedRepository } from "./hosted-repository.mjs";
import { turnOnPages } from "./pages-routes.mjs";
import { listen } from "./server.mjs";
import { answerGit } from "./smart-http.mjs";

const LIMITS = {
  treeEntries: 100_000, // A recursive tree is cut here.
  blobText: 512_000, // GraphQL's Blob.text is cut here.
  requestBytes: 45_000_000, // GitHub publishes no figure for this or the next.
  treeWriteEntries: 1000,
};

const SOMEONE_ELSE = { name: "Someone Else", email: "someone@example.com" };

/**
 * Serves one repository until `close()`. `files` (path → text or bytes) is its first commit, and null leaves it
 * empty. `readOnly` takes away the token's right to write. `pagesPermission` is "none", "read" or "write" (with
 * Administration), `plan` is "free" or "pro", and `pagesUrl` is the address that Pages will give.
 */
export async function startGitHub({
  repo = "owner/site",
  token = "test-token",
  files = { "README.md": "hi" },
  branch = "main",
  archived = false,
  readOnly = false,
  isPrivate = true,
  plan = "free",
  pagesPermission = "none",
  pagesUrl,
  limits = {},
} = {}) {
  const git = new BareRepository(fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-github-")), branch);
  const server = await listen((request, url, input) =>
    request.isGit ? answerGit(hosted, token, request, url, input) : answerApi(request, url),
  );
  const { origin } = server;
  const options = { archived, readOnly, isPrivate, plan, pagesPermission, pagesUrl };
  const hosted = new HostedRepository({ git, repo, origin, ...options, limits: { ...LIMITS, ...limits } });
  const answerApi = apiOf(hosted, token);

  const hub = {
    repo,
    token,
    apiUrl: origin,
    gitUrl: `${origin}/${repo}.git`,
    gitDir: git.gitDir,
    limits: hosted.limits,
    pulls: hosted.pulls,
    dispatches: hosted.dispatches,
    /**
     * Each is `{ method, path, write, status, bytesIn, headers, body, mutations, isGit }`. `write` marks a REST change, a
     * mutation or a push. `status` is 0 for a dropped connection.
     */
    requests: server.requests,
    /**
     * Shows each later request to a function, which may be async. It returns nothing to go on, `{ status, headers, body }`
     * or "drop" in place of the real reply, or `{ after }` to apply the request first. `after` may be a function of the reply.
     */
    intercept: server.intercept,

    /** These four take a branch or a commit id; the default is the default branch. */
    commit: (name = git.defaultBranch) => git.commit(git.head(name) ?? name),
    head: (name) => hub.commit(name)?.sha ?? null,
    commitCount: (name) => (hub.head(name) ? git.log(hub.head(name)).length : 0),
    files(name) {
      const blobs = [...git.paths(hub.commit(name)?.tree ?? EMPTY_TREE).values()].filter(({ type }) => type === "blob");
      return new Map(git.readAll(blobs.map(({ sha }) => sha)).map(({ data }, index) => [blobs[index].path, data]));
    },
    branches: () => [...git.refs().keys()].map((ref) => ref.replace("refs/heads/", "")),

    /** Someone else's commit, which protection does not stop. null deletes a file, and `{ linkTo }` is a symbolic link. */
    push(changes, { branch: name = git.defaultBranch, message = "Edit by hand" } = {}) {
      const edits = (changes instanceof Map ? [...changes] : Object.entries(changes)).map(([file, content]) => ({
        path: file,
        mode: content?.linkTo ? "120000" : "100644",
        data: content !== null && Buffer.from(content.linkTo ?? content),
      }));
      return hosted.commitOn(`refs/heads/${name}`, hub.commit(name) ?? hub.commit(), edits, message, SOMEONE_ELSE);
    },
    /** A force-push. */
    rewind: (name, sha) => void git.run(["update-ref", `refs/heads/${name}`, sha]),
    /** From now on the branch changes only through a pull request: by classic protection, or by `{ ruleset: true }`. */
    protect: (name, rule = {}) => void hosted.protectedRefs.set(`refs/heads/${name}`, rule),
    /** Push protection refuses this text from now on. */
    blockSecret: (text) => void hosted.secrets.push(text),
    mergePull: (number, { squash = false } = {}) => hosted.mergePull(hosted.pulls[number - 1], { squash }),
    /** What has reported on a commit: `{ runs, statuses, checks }`, each a list in REST's shape. */
    reportBuilds: (sha, builds) => void hosted.builds.set(sha, builds),
    /** The Pages site in REST's shape, or null. */
    pages: () => hosted.pages,
    /** As the author would in the repository's settings. */
    turnOnPages: (site = { source: { branch: git.defaultBranch } }) => void turnOnPages(hosted, site),
    rename(name) {
      hosted.formerNames.push(hosted.repo);
      hosted.repo = name;
    },
    async close() {
      await server.close();
      fs.rmSync(git.gitDir, { recursive: true, force: true });
    },
  };
  if (files) hub.push(files, { message: "First commit" });
  return hub;
}
