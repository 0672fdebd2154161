import { describe, expect, onTestFinished, test, vi } from "vitest";
import { note, vaultWith } from "../support/cli.mjs";
import { startGitHub } from "../support/github/index.mjs";

const HELLO = { "Hello.md": note("Hello.") };
const env = { PRESSROOM_TOKEN: "test-token" };

async function hubWith(options) {
  const hub = await startGitHub(options);
  onTestFinished(() => hub.close());
  return { hub, target: { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl } };
}

describe("tokens", () => {
  test("a site's own comes before the shared one, and may end in a line break", async () => {
    const { hub, target } = await hubWith();
    const { run } = vaultWith(HELLO, [{ id: "my-blog", target }]);
    const both = { PRESSROOM_TOKEN_MY_BLOG: "test-token\r\n", PRESSROOM_TOKEN: "another" };
    expect((await run(["publish", "--json"], { env: both })).sites[0].commit).toBe(hub.head());
    expect((await run(["status"], { env: { ...env, PRESSROOM_TOKEN_MY_BLOG: "" } })).status).toBe(0);
  });

  test("without one, the error names the variables, and check still works", async () => {
    const { hub, target } = await hubWith();
    const { run } = vaultWith(HELLO, [{ target }]);
    const { status, sites } = await run(["publish", "--json"]);
    expect(status).toBe(1);
    expect(sites[0].problems).toMatchObject([
      { code: "no-token", message: expect.stringContaining("PRESSROOM_TOKEN_BLOG") },
    ]);
    expect((await run(["check"])).status).toBe(0);
    expect(hub.requests).toEqual([]);
  });

  test("the shared one never goes to two hosts in one run", async () => {
    const [one, two] = [await hubWith(), await hubWith({ token: "second-token" })];
    const { run } = vaultWith(HELLO, [
      { id: "one", target: one.target },
      { id: "two", target: two.target },
    ]);
    const refused = await run(["publish"], { env });
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("PRESSROOM_TOKEN_TWO") });
    expect([...one.hub.requests, ...two.hub.requests]).toEqual([]);
    expect((await run(["check"], { env })).status).toBe(0);
    expect((await run(["status", "--site", "one"], { env })).status).toBe(0);
    expect((await run(["publish"], { env: { ...env, PRESSROOM_TOKEN_TWO: "second-token" } })).status).toBe(0);
    expect(JSON.stringify(two.hub.requests)).not.toContain("test-token");
  });

  test.each(["PRESSROOM_TOKEN", "PRESSROOM_TOKEN_BLOG"])("a garbled %s is refused, and not shown", async (name) => {
    const { target } = await hubWith();
    const { run } = vaultWith(HELLO, [{ target }]);
    const { status, stdout, stderr } = await run(["publish"], { env: { [name]: "marmot\nmarmot" } });
    expect(status).toBe(2);
    expect(stdout + stderr).not.toContain("marmot");
  });
});

test.each(["github", "git"])("Ctrl-C leaves a %s branch as it was, and reports on every site", async (kind) => {
  const { hub, target: github } = await hubWith();
  const target = kind === "git" ? { kind, url: hub.gitUrl } : github;
  const { start, site } = vaultWith(HELLO, [{ target }, { id: "next" }]);
  const { child, ended } = start(["publish", "--json"], { env });
  hub.intercept(async () => {
    child.kill("SIGINT");
    await ended;
  });
  const { status, sites } = await ended;
  const cancelled = { outcome: "stopped", commit: null, problems: [{ code: "cancelled" }] };
  expect({ status, sites }).toMatchObject({ status: 1, sites: [cancelled, cancelled] });
  expect([hub.commitCount(), site("next")]).toEqual([1, {}]);
});

test("rollback restores the files from before the last publish, as a new commit", async () => {
  const { hub, target } = await hubWith();
  const { run, write } = vaultWith(HELLO, [{ target }]);
  await run(["publish"], { env });
  const siteFiles = () => [...hub.files()].filter(([path]) => !path.startsWith(".pressroom/"));
  const before = siteFiles();
  write({ "Hello.md": note("A mistake."), "New.md": note("Another.") });
  await run(["publish"], { env });

  const dryRun = await run(["rollback", "--dry-run"], { env });
  expect(dryRun.stdout).toContain("To undo the last publish: 1 file restored, 1 removed.");
  expect(hub.commitCount()).toBe(3);
  const { status, stdout } = await run(["rollback"], { env });
  expect(stdout).toContain("Undid the last publish: 1 file restored, 1 removed.");
  expect([status, hub.commitCount(), siteFiles()]).toEqual([0, 4, before]);
});

test("rollback does not guess among several sites", async () => {
  const { run } = vaultWith(HELLO, [{ id: "one" }, { id: "two" }]);
  expect(await run(["rollback"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--site") });
});

test("watch makes no request for a private edit, and catches up after an outage", async () => {
  const { hub, target } = await hubWith();
  const { start, write } = vaultWith(HELLO, [{ target, autoPublish: { afterSeconds: 1 } }]);
  const { output } = start(["watch"], { env });
  const printed = (text) => vi.waitFor(() => expect(output.stdout).toContain(text), { timeout: 90_000 });
  await printed("1 page created");

  // The note that is held back makes it say something, which shows that it has seen the edits.
  const requests = hub.requests.length;
  write({ "Hello.md": note("Hello.%%Private.%%"), "Diary.md": "Private.", "Bad.md": note("", "date: 2025-02-30\n") });
  await printed("[impossible-date]");
  expect(hub.requests).toHaveLength(requests);

  hub.intercept(() => (output.stdout.includes("[target-") ? undefined : "drop"));
  write({ "Hello.md": note("Edited.") });
  await printed("1 page updated");
  expect(output.stdout).toContain("[target-unreachable]");
  expect(String(hub.files().get("notes/hello.md"))).toContain("Edited.");
}, 180_000);
