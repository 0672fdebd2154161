import { expect, test, vi } from "vitest";
import { note, SETTINGS_FILE, vaultWith, writeTree } from "../support/cli.mjs";

const autoPublish = { afterSeconds: 1 };
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
const pagesOf = (site) => Object.keys(site).filter((file) => file.startsWith("notes/"));

test("follows notes as they are marked, unmarked and deleted, on the sites that opted in, until Ctrl-C", async () => {
  const files = { "A.md": note("One."), "B.md": "Two.", "C.md": note("Three.") };
  const { start, write, site } = vaultWith(files, [{ autoPublish }, { id: "by-hand" }]);
  const { child, output, ended } = start(["watch", "--json"]);
  const reports = () => output.stdout.split("\n").slice(0, -1);
  const steps = [{}, { "B.md": note("Two.") }, { "A.md": "One." }, { "C.md": null }];
  for (const [done, change] of steps.entries()) {
    write(change);
    await eventually(() => expect(reports()).toHaveLength(done + 1));
  }
  child.kill("SIGINT");
  expect((await ended).status).toBe(0);
  expect(reports().map((line) => JSON.parse(line).sites[0])).toMatchObject([
    { created: ["notes/a.md", "notes/c.md"] },
    { created: ["notes/b.md"] },
    { deleted: ["notes/a.md"] },
    { deleted: ["notes/c.md"] },
  ]);
  expect([pagesOf(site()), site("by-hand")]).toEqual([["notes/b.md"], {}]);
});

test("publishes a scheduled note when its time comes", async () => {
  const dueAt = Math.ceil(Date.now() / 1000) * 1000 + 4000;
  const later = `---\npublish: ${new Date(dueAt).toISOString()}\n---\nLater.\n`;
  const { start, site } = vaultWith({ "Later.md": later }, [{ autoPublish }]);
  start(["watch"]);
  await eventually(() => expect(site()).toHaveProperty(["notes/later.md"]));
  expect(Date.now()).toBeGreaterThanOrEqual(dueAt);
});

test("settles no conflict and passes no guard", async () => {
  const { start, write, site, home } = vaultWith({ "A.md": note("One."), "B.md": note("Two.") }, [{ autoPublish }]);
  const { output } = start(["watch"]);
  await eventually(() => expect(output.stdout).toContain("Published"));
  write({ "A.md": null, "B.md": null });
  await eventually(() => expect(output.stdout).toContain("[mass-removal]"));
  writeTree(home, { "blog/notes/a.md": "By hand." });
  write({ "A.md": note("Edited."), "B.md": note("Two.") });
  await eventually(() => expect(output.stdout).toContain("[conflict]"));
  expect(site()).toMatchObject({ "notes/a.md": "By hand.", "notes/b.md": expect.stringContaining("Two.") });
});

test("takes up new settings, and waits while they are broken", async () => {
  const { start, write, saveSites, site } = vaultWith({ "A.md": note("One.") }, [{ autoPublish }]);
  const { output } = start(["watch"]);
  await eventually(() => expect(output.stdout).toContain("Published"));
  write({ [SETTINGS_FILE]: "{", "Diary/B.md": note("Private."), "C.md": note("Three.") });
  await eventually(() => expect(output.stderr).toContain("not valid JSON"));
  saveSites([{ autoPublish, select: { exclude: ["Diary"] } }]);
  await eventually(() => expect(output.stdout).toContain("C.md"));
  expect(pagesOf(site())).toEqual(["notes/a.md", "notes/c.md"]);
  expect(output.stdout).not.toContain("Diary");
});

test("with several sites and none opted in, it asks which", async () => {
  const { run } = vaultWith({}, [{ id: "one" }, { id: "two" }]);
  expect(await run(["watch"])).toMatchObject({ status: 2, stderr: expect.stringContaining("autoPublish") });
});

test("runs --after with the report of each publish that changed something, and goes on if it fails", async () => {
  const { start, write } = vaultWith({ "A.md": note("One.") }, [{ autoPublish }]);
  const { child, output, ended } = start(["watch", "--json", "--after", "cat; exit 3"]);
  const runs = () => output.stderr.match(/^\{.*/gm)?.map((line) => JSON.parse(line).sites[0].created);
  await eventually(() => expect(output.stderr).toContain("failed: exit status 3"));
  write({ "B.md": "---\npublish: maybe\n---\n" });
  await eventually(() => expect(output.stdout).toContain("unknown-publish-value"));
  write({ "B.md": note("Two.") });
  await eventually(() => expect(runs()).toEqual([["notes/a.md"], ["notes/b.md"]]));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ status: 0 });
  expect(output.stdout.trim().split("\n")).toHaveLength(3);
});
