import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { expect, test } from "vitest";
import { send } from "../../src/publish/deliver/send";
import { changeOf, failOnce, isWrite, LEDGER, newWork, problemOf, SITE, startSite, testTime } from "./support.mjs";

const FILES = { "notes/a.md": "A", [LEDGER]: "2" };
const git = (hub, ...args) => execFileSync("git", ["--git-dir", hub.gitDir, ...args], { encoding: "utf8" });

test.each(["main", "new"])("neither fetches nor sends the site's other files, on the branch %s", async (branch) => {
  const files = { "photo.jpg": randomBytes(500_000), [LEDGER]: "1" };
  const { hub, publish } = await startSite("git", { files, target: { branch } });
  let bytes = 0;
  hub.intercept((request) => ({ after: ({ body }) => void (bytes += request.bytesIn + body.length) }));
  await publish(FILES);
  expect(bytes).toBeLessThan(5000);
  expect(hub.requests).toHaveLength(5);
  expect([...hub.files(branch).keys()]).toEqual([LEDGER, "notes/a.md", "photo.jpg"]);
  git(hub, "fsck", "--strict");
});

test("works with a host that cannot leave out contents", async () => {
  const site = await startSite("git", { files: { [LEDGER]: "1" } });
  git(site.hub, "config", "--remove-section", "uploadpack");
  expect((await site.open().read(SITE, newWork())).ledgers.get(SITE)).toBe("1");
  expect(site.hub.requests).toHaveLength(2);
  await site.publish(FILES);
  expect(site.texts()).toEqual(FILES);
});

test("works with a host that leaves out contents but will not hand them over singly", async () => {
  const { hub, open } = await startSite("git", { files: { [LEDGER]: "1" } });
  failOnce(hub, (_, number) => number === 3, { body: "0015ERR not our ref\n0" });
  expect((await open().read(SITE, newWork())).ledgers.get(SITE)).toBe("1");
});

test("works with a repository whose default branch was never pushed", async () => {
  const site = await startSite("git", { branch: "pages" });
  git(site.hub, "symbolic-ref", "HEAD", "refs/heads/master");
  await site.publish(FILES);
  expect([site.hub.branches(), site.hub.commitCount("pages")]).toEqual([["pages"], 2]);
});

test("keeps a link, and signs in and commits under the user name", async () => {
  const { hub, publish } = await startSite("git", {
    files: { "notes/l": { linkTo: "a.md" } },
    target: { username: "kim" },
  });
  await publish(FILES);
  expect(git(hub, "ls-tree", "main", "notes/l")).toMatch(/^120000/);
  expect([hub.commit().author.name, hub.requests[0].headers.authorization]).toEqual([
    "kim",
    `Basic ${btoa("kim:test-token")}`,
  ]);
});

test.each([
  ["the first request", () => true, /redirects to http.*The token was not sent there/],
  ["the push", isWrite, /no git repository/],
])("a redirect of %s to another host is not followed", async (_, when, message) => {
  const [{ hub, publish }, { hub: other }] = [await startSite("git"), await startSite("git")];
  failOnce(hub, when, ({ url }) => ({ status: 307, headers: { location: url.replace(hub.apiUrl, other.apiUrl) } }));
  expect((await problemOf(publish(FILES))).message).toMatch(message);
  expect(other.requests).toEqual([]);
});

test.each([
  ["a web page", () => ({ headers: { "content-type": "text/html" }, body: "<h1>Welcome</h1>" })],
  ["a sign-in page", () => ({ status: 302, headers: { location: "/users/sign_in" } })],
  ["a redirect loop", ({ url }) => ({ status: 301, headers: { location: url } })],
])("%s is not taken for a repository", async (_, answer) => {
  const { hub, publish } = await startSite("git");
  hub.intercept(answer);
  expect((await problemOf(publish(FILES))).code).toBe("repository-not-found");
});

test.each([
  ["GitLab: PUSH BLOCKED: Secrets detected in code changes", "push-protection"],
  ["GitLab: You are not allowed to push code to protected branches on this project.", "branch-protected"],
  ["Permission denied to update branch main.", "branch-protected"],
  ["GH013: Repository rule violations found. See https://git.example/kim/secret-garden/rules", "branch-protected"],
  ["The quota of kim/protected-secrets is used up.", "target-failed"],
])("a host's “%s” is %s", async (said, code) => {
  const { hub, publish } = await startSite("git");
  fs.writeFileSync(`${hub.gitDir}/hooks/pre-receive`, `#!/bin/sh\necho "${said}"\nexit 1\n`, { mode: 0o755 });
  expect(await problemOf(publish(FILES))).toMatchObject({ code, message: expect.stringContaining(said) });
});

test("a repository with SHA-256 ids is refused at once", async () => {
  const { hub, open } = await startSite("git");
  fs.rmSync(hub.gitDir, { recursive: true });
  git(hub, "init", "--quiet", "--bare", "--object-format=sha256");
  expect((await problemOf(open().checkAccess(newWork()))).message).toContain("uses SHA-256 ids");
});

test("a pack that breaks off is refused", async () => {
  const { hub, publish } = await startSite("git");
  failOnce(hub, (_, number) => number === 2, { after: (reply) => ({ ...reply, body: reply.body.subarray(0, -40) }) });
  expect((await problemOf(publish(FILES))).message).toMatch(/did not send the repository/);
  expect(hub.commitCount()).toBe(1);
});

/** Large enough to be sent as a stream. `onRead` is called as the last file is read. */
async function largeChange(onRead) {
  const change = await changeOf({ "1.jpg": randomBytes(5_000_000), "2.jpg": randomBytes(5_000_000), "3.md": "Last" });
  const last = change.writes.get("3.md");
  change.writes.set("3.md", { ...last, read: () => (onRead(), last.read()) });
  return async () => ({ change });
}

test("a large push is a stream, which is made anew after a rate limit", async () => {
  const { hub, open } = await startSite("git");
  let reads = 0;
  failOnce(hub, isWrite, { status: 429 });
  await send(open(), SITE, await largeChange(() => reads++), newWork());
  expect([reads, hub.requests.at(-1).headers["transfer-encoding"], hub.files().size]).toEqual([2, "chunked", 4]);
  git(hub, "fsck", "--strict");
});

test("a large push that is cancelled, or loses a file, never reaches its end", async () => {
  const { hub, open } = await startSite("git");
  const cancel = new AbortController();
  const cancelled = send(open(), SITE, await largeChange(() => cancel.abort()), testTime(cancel.signal).work);
  expect((await problemOf(cancelled)).code).toBe("cancelled");
  const failing = await largeChange(() => expect.unreachable("Gone"));
  await expect(send(open(), SITE, failing, newWork())).rejects.toThrow("Gone");
  expect([hub.requests.filter(isWrite), hub.commitCount()]).toEqual([[], 1]);
});
