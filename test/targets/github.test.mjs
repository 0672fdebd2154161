import { describe, expect, test } from "vitest";
import { measureText } from "../../src/base/hash";
import { send } from "../../src/publish/deliver/send";
import { listBranches, listRepositories, tokenPageUrl } from "../../src/targets/browse";
import {
  changeOf,
  failOnce,
  isWrite,
  LEDGER,
  newWork,
  problemOf,
  SERVER_ERROR,
  SITE,
  startSite,
  testTime,
} from "./support.mjs";

const FILES = { "notes/a.md": "A", [LEDGER]: "1" };
const isUpload = (request) => request.mutations.length > 0;
const manyFiles = (number) =>
  Object.fromEntries(Array.from({ length: number }, (_, n) => [`${n % 9}/${n}.md`, `${n}`]));

describe("reading", () => {
  test("takes two requests with every ledger, and a publish takes one more", async () => {
    const { hub, publish } = await startSite("github", { files: { [LEDGER]: "0", ".pressroom/b.json": "ø" } });
    const { commit } = await publish(FILES);
    expect([hub.requests.length, commit.url]).toEqual([3, `${hub.apiUrl}/owner/site/commit/${hub.head()}`]);
    await publish(FILES);
    expect(hub.requests).toHaveLength(5);
  });

  test("fetches a ledger that GitHub cut short", async () => {
    const site = await startSite("github", { files: { [LEDGER]: "ø".repeat(100) }, limits: { blobText: 51 } });
    expect((await site.open().read(SITE, newWork())).ledgers.get(SITE)).toBe("ø".repeat(100));
  });

  test("does not trust a ledger from another commit than the tree's", async () => {
    const { hub, open } = await startSite("github", { files: FILES });
    const newer = (reply) => void (reply.body.data.repository.ledgers.entries[0].object.text = "2");
    failOnce(hub, () => true, { after: newer });
    expect((await open().read(SITE, newWork())).ledgers.get(SITE)).toBe("1");
  });

  test("opens only the folders that it needs when the tree is truncated", async () => {
    const files = { ...manyFiles(30), "z/y/1.md": "1", "z/y/2.md": "2", "z/x/3.md": "3", [LEDGER]: "1" };
    const { hub, open } = await startSite("github", { files, limits: { treeEntries: 3 } });
    const snapshot = await open().read(SITE, newWork());
    const found = await snapshot.look(["z/y/2.md", "z/y/1.md", "z/y/none.md"], newWork());
    expect(Object.fromEntries(found)).toEqual({ "z/y/1.md": measureText("1").blob, "z/y/2.md": measureText("2").blob });
    expect([snapshot.ledgers.get(SITE), hub.requests.length]).toEqual(["1", 7]);
  });

  test("lists every file that is asked for when the tree is truncated", async () => {
    const { open } = await startSite("github", {
      files: { "z/y/1.md": "1", "z/y/w/2.md": "2", "z/y/w/3.md": "3", "z/x/4.md": "4", "a/5.md": "5" },
      limits: { treeEntries: 3 },
    });
    const snapshot = await open().read(SITE, newWork());
    expect((await snapshot.files(newWork(), ["z/y"])).sort()).toEqual(["z/y/1.md", "z/y/w/2.md", "z/y/w/3.md"]);
    expect(await snapshot.files(newWork())).toHaveLength(5);
  });

  test("finds Enterprise Server's two APIs", async () => {
    const site = await startSite("github");
    site.settings.apiUrl += "/api/v3/";
    await site.publish(FILES);
    const paths = site.hub.requests.map(({ url }) => new URL(url).pathname.split("/", 4).join("/"));
    expect(paths).toEqual(["/api/graphql", "/api/v3/repos", "/api/graphql"]);
  });
});

describe("a large publish", () => {
  const LARGE = { ...manyFiles(900), "old.md": null, [LEDGER]: "1" };
  const start = () => startSite("github", { files: { "README.md": "By hand", "old.md": "Old" } });

  function expectOneWholeCommit(site, commit, parent) {
    expect([commit.id, site.hub.branches()]).toEqual([site.hub.head(), ["main"]]);
    expect(site.hub.commit()).toMatchObject({ parents: [parent], message: "Publish notes\n\nDetails." });
    expect(site.texts()).toEqual({ ...manyFiles(900), "README.md": "By hand", [LEDGER]: "1" });
  }

  test.each([SERVER_ERROR, { after: "drop" }])("is one commit, whichever request fails with %j", async (fault) => {
    const site = await start();
    const first = site.hub.head();
    for (let failing = 1, staged; staged?.hasHappened !== false; failing++) {
      site.hub.rewind("main", first);
      staged = failOnce(site.hub, (_, number) => number === failing, fault);
      expectOneWholeCommit(site, (await site.publish(LARGE)).commit, first);
    }
  });

  test("reads each batch only when its turn comes, shows progress and asks for no builds", async () => {
    const { hub, open } = await start();
    const { work, progress } = testTime();
    const change = await changeOf({});
    const sentWhenRead = [];
    for (let n = 0; n < 5; n++) {
      const read = async () => (sentWhenRead.push(hub.requests.filter(isUpload).length), new Uint8Array([n]));
      change.writes.set(`${n}.png`, { blob: String(n), size: n === 2 ? 20_000_000 : 4_000_000, read });
    }
    await send(open(), SITE, async () => ({ change }), work);
    expect(sentWhenRead).toEqual([0, 0, 1, 2, 2]);
    expect(progress.filter(({ total }) => total === 5).map(({ done }) => done)).toEqual([0, 2, 3]);
    for (const { body } of hub.requests.filter(isUpload))
      expect(body.variables.input.message.headline).toMatch(/^\[skip ci]/);
  });

  test("sends less at a time when GitHub cannot take a request", async () => {
    const site = await startSite("github", { files: { a: "a" }, limits: { requestBytes: 6000 } });
    await site.publish(manyFiles(300));
    expect([site.texts(), site.hub.commitCount()]).toEqual([{ a: "a", ...manyFiles(300) }, 2]);
  });

  test("uploads nothing twice when the branch moves meanwhile", async () => {
    const site = await start();
    const clean = site.hub.head();
    site.push({ "leak.txt": "Oops" });
    failOnce(site.hub, isUpload, () => site.hub.rewind("main", clean));
    expectOneWholeCommit(site, (await site.publish(LARGE)).commit, clean);
    expect(site.hub.requests.filter(isUpload)).toHaveLength(3);
  });

  test("leaves nothing when cancelled", async () => {
    const { hub, publish } = await start();
    const cancel = new AbortController();
    failOnce(hub, isUpload, () => cancel.abort());
    expect((await problemOf(publish(LARGE, testTime(cancel.signal)))).code).toBe("cancelled");
    expect([hub.branches(), hub.commitCount()]).toEqual([["main"], 1]);
  });

  test("that was killed is cleared away by the next publish, even one with nothing to send", async () => {
    const { hub, open, publish } = await start();
    const others = ["main", "my/pressroom-upload/blog/1", "pressroom-upload/blog-2/1"];
    for (const branch of ["pressroom-upload/blog/1a2b", ...others.slice(1)]) hub.push(FILES, { branch });
    await open().read(SITE, newWork());
    expect(hub.branches()).toHaveLength(4);
    await publish({});
    expect(hub.branches()).toEqual(others);
  });
});

describe("dispatch", () => {
  const workflow = (inputs) => ({ ".github/workflows/build.yml": `on:\n  workflow_dispatch:\n${inputs}` });

  test("sends an event with the changed URLs, only after a commit", async () => {
    const { hub, publish } = await startSite("github", { target: { dispatch: {} } });
    await publish(FILES, { urls: ["/a/"] });
    await publish(FILES);
    const payload = { site: SITE, repository: "owner/site", commit: hub.head(), urls: ["/a/"], truncated: false };
    expect(hub.dispatches).toEqual([{ event_type: "pressroom", client_payload: payload }]);
  });

  test("cuts a list that GitHub would refuse, and says so", async () => {
    const { hub, publish } = await startSite("github", { target: { dispatch: { event: "go" } } });
    await publish(FILES, { urls: Array.from({ length: 9000 }, (_, n) => `/日本語/${n}/`) });
    expect(hub.dispatches).toMatchObject([{ event_type: "go", client_payload: { truncated: true } }]);
  });

  test.each([
    ["    inputs:\n      urls:\n", { urls: '["/a/"]' }],
    ["", {}],
  ])("gives a workflow the URLs if it takes them", async (declared, inputs) => {
    const target = { branch: "notes", dispatch: { workflow: "build.yml", repo: "owner/site" } };
    const { hub, publish } = await startSite("github", { files: workflow(declared), target });
    expect((await publish(FILES, { urls: ["/a/"] })).warnings).toEqual([]);
    expect(hub.dispatches).toEqual([{ workflow: "build.yml", ref: "main", inputs }]);
  });

  test("that fails is a warning, and is not sent twice", async () => {
    const { hub, publish } = await startSite("github", { target: { dispatch: {} } });
    hub.intercept(({ path }) => (path.endsWith("/dispatches") ? { after: "drop" } : undefined));
    const { commit, warnings } = await publish(FILES);
    expect(warnings).toMatchObject([{ severity: "warning", code: "dispatch-failed" }]);
    expect([commit.id, hub.dispatches.length]).toEqual([hub.head(), 1]);
  });

  test("follows a commit whose answer was lost", async () => {
    const { hub, publish } = await startSite("github", { target: { dispatch: {} } });
    failOnce(hub, isWrite, { after: "drop" });
    await publish(FILES);
    expect(hub.dispatches).toMatchObject([{ client_payload: { commit: hub.head() } }]);
  });
});

describe("a commit's build", () => {
  const run = (conclusion, event = "push", path = ".github/workflows/a.yml") => ({
    conclusion,
    event,
    path,
    html_url: `https://ci.example/${conclusion}`,
  });

  test.each([
    [{}, { state: "unknown" }],
    [{ runs: [run("skipped"), run("failure", "schedule")] }, { state: "unknown" }],
    [
      { runs: [run("failure", "issue_comment"), run(null, "dynamic", "dynamic/dependabot/dependabot-updates")] },
      { state: "unknown" },
    ],
    [
      { runs: [run("failure", "schedule")], checks: [{ ...run("failure"), app: { slug: "github-actions" } }] },
      { state: "unknown" },
    ],
    [
      { runs: [run(null, "dynamic", "dynamic/pages/pages-build-deployment")] },
      { state: "building", url: "https://ci.example/null" },
    ],
    [{ runs: [run("success")] }, { state: "live", url: "https://ci.example/success" }],
    [
      { runs: [run("success")], checks: [run(null)] },
      { state: "building", url: "https://ci.example/null" },
    ],
    [{ runs: [run(null)], statuses: [{ state: "error", target_url: "javascript:alert(1)" }] }, { state: "failed" }],
  ])("with %j is %j", async (builds, status) => {
    const { hub, open } = await startSite("github");
    hub.reportBuilds(hub.head(), builds);
    expect(await open().buildStatus(hub.head(), newWork())).toEqual(status);
  });

  test("is judged by the lists that the token may read", async () => {
    const { hub, open } = await startSite("github");
    hub.reportBuilds(hub.head(), { statuses: [{ state: "success", target_url: null }] });
    hub.intercept(({ path }) => (path.endsWith("runs") ? { status: 403, body: { message: "No" } } : undefined));
    expect(await open().buildStatus(hub.head(), newWork())).toEqual({ state: "live" });
  });
});

describe("set-up", () => {
  test("lists repositories, and branches past the first page without Pressroom's own", async () => {
    const { hub, settings, world } = await startSite("github");
    const branches = Array.from({ length: 120 }, (_, n) => `topic-${n + 100}`);
    for (const branch of [...branches, "pressroom-review/blog"]) hub.rewind(branch, hub.head());
    const repository = { repo: "owner/site", defaultBranch: "main", isPrivate: true };
    expect(await listRepositories(settings, world, newWork())).toEqual([repository]);
    expect(await listBranches(settings, world, newWork())).toEqual(["main", ...branches]);
  });

  test("links to the token form with the permissions that the site needs", () => {
    const plain = new URL(tokenPageUrl());
    expect(plain.origin + plain.pathname).toBe("https://github.com/settings/personal-access-tokens/new");
    expect([plain.searchParams.get("contents"), plain.searchParams.has("pull_requests")]).toEqual(["write", false]);
    const team = new URL(tokenPageUrl({ repo: "team/site", apiUrl: "https://git.example/api/v3", pullRequest: true }));
    expect(team.host).toBe("git.example");
    expect(Object.fromEntries(team.searchParams)).toMatchObject({ target_name: "team", pull_requests: "write" });
  });
});
