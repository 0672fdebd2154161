import { expect, test } from "vitest";
import { note } from "../support/cli.mjs";
import { readBuilt } from "../support/obsidian/files.mjs";
import { click, launch, openVault, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";

const NOTHING = { timers: 0, listeners: 0, elements: 0 };
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const status = (label) => see(".pressroom-status", new RegExp(`^${label}$`));

test("nothing is read or sent before the layout is ready", async () => {
  const hub = await gitHubForTest();
  const obsidian = openVault({ notes: { "A.md": note("a") }, ...publishingTo(hub) });
  await obsidian.open("A.md");
  await obsidian.loadPlugin();
  await obsidian.app.workspace.ensureSideLeaf("pressroom-publish");
  await pause(200);
  expect([obsidian.takeReads(), obsidian.requests]).toEqual([[], []]);
  obsidian.finishLayout();
  await see(".pressroom-row", /A/);
});

test("turned off before it has started, it starts nothing", async () => {
  const obsidian = await launch({
    notes: { "A.md": note("a") },
    ...publishingTo(await gitHubForTest(), { autoPublish: { afterSeconds: 1 } }),
  });
  obsidian.unloadPlugin();
  await pause(300);
  expect(obsidian.unloadPlugin()).toEqual(NOTHING);
});

test("a command that waits for the start is dropped when the plugin is turned off", async () => {
  const obsidian = await launch({ notes: { "A.md": note("a") } });
  obsidian.run("publish-all");
  obsidian.unloadPlugin();
  await pause(300);
  expect(obsidian.unloadPlugin()).toEqual(NOTHING);
});

test("turned off in the midst of everything, it leaves no timer, listener or element", async () => {
  const hub = await gitHubForTest();
  const obsidian = await launch({
    notes: { "A.md": note("a") },
    ...publishingTo(hub, { autoPublish: { afterSeconds: 500 } }),
  });
  await obsidian.open("A.md");
  obsidian.run("open-view");
  await click("Publish 1 note");
  await click("Publish");
  await see(".notice", /Published/);
  obsidian.type(note("edited"));
  hub.intercept(() => new Promise(() => {}));
  const sent = obsidian.requests.length;
  obsidian.run("publish-all");
  obsidian.run("unpublish-note");
  await see(".modal", /Unpublish/);
  await until(() => expect(obsidian.requests.length).toBeGreaterThan(sent));
  obsidian.unloadPlugin();
  await pause(50);
  expect(obsidian.unloadPlugin()).toEqual(NOTHING);
});

test("the status bar follows the open note, and typing makes no request", async () => {
  const hub = await gitHubForTest();
  const obsidian = await launch({ notes: { "A.md": note("a"), "Diary.md": "private" }, ...publishingTo(hub) });
  await obsidian.open("Diary.md");
  await status("Not marked");
  expect(obsidian.requests).toEqual([]);
  await obsidian.open("A.md");
  await status("Not published yet");
  obsidian.run("publish-note");
  await click("Publish");
  await status("Sent");

  const asked = () => obsidian.requests.filter(({ url }) => !/runs|status/.test(url)).length;
  const before = asked();
  for (const [text, label] of [
    [note("edited"), "Changed"],
    [note("a %%and a comment%%"), "Sent"],
    [note("a", "date: 2025-02-30\n"), "Held back"],
    ["a", "Still live"],
  ]) {
    obsidian.type(text);
    await status(label);
  }
  expect(asked()).toBe(before);
});

test("a build is followed until it fails, with a link to why", async () => {
  const hub = await gitHubForTest();
  const obsidian = await launch({ notes: { "A.md": note("a") }, ...publishingTo(hub) });
  await obsidian.open("A.md");
  obsidian.run("publish-note");
  await click("Publish");
  await status("Sent");
  const html_url = `${hub.apiUrl}/runs/1`;
  hub.reportBuilds(hub.head(), { runs: [{ status: "in_progress", conclusion: null, html_url }] });
  await status("Building");
  hub.reportBuilds(hub.head(), { runs: [{ status: "completed", conclusion: "failure", html_url }] });
  await status("Build failed");
  await click("See why");
  expect(obsidian.opened).toEqual([html_url]);
});

test("commands for a note are offered only when one is open", async () => {
  const obsidian = await launch({ notes: { "A.md": "", "Map.canvas": "{}" } });
  await obsidian.open("Map.canvas");
  expect(obsidian.commands()).toEqual([
    "publish-all",
    "check-notes",
    "open-view",
    "undo-publish",
    "new-note",
    "preview-site",
    "stop-preview",
    "test-build",
    "import-posts",
    "add-site",
    "copy-report",
    "verify-site",
  ]);
  await obsidian.open("A.md");
  expect(obsidian.commands().slice(-8)).toEqual([
    "publish-note",
    "unpublish-note",
    "render-note",
    "share-note",
    "stop-sharing",
    "copy-url",
    "open-url",
    "show-outline",
  ]);
  expect(textsOf(".pressroom-status").join("")).toBe("");
});

test("the manifest and the bundle meet the community directory's rules", () => {
  const { id, name, version, minAppVersion, description, isDesktopOnly } = JSON.parse(readBuilt("manifest.json"));
  expect(`${id} ${name} ${description}`).not.toMatch(/obsidian|plugin/i);
  expect(description).toMatch(/^[A-Z][A-Za-z0-9 .,!?'"-]{8,248}\.$/);
  expect(JSON.parse(readBuilt("versions.json"))[version]).toBe(minAppVersion);
  expect(isDesktopOnly).toBe(true);
  expect(readBuilt("main.js")).not.toMatch(/(?<![\w$.])eval\(|new Function\(|\.innerHTML\b/);
});

test("from a pop-out window, edits are followed and a URL is copied", async () => {
  const obsidian = await launch({ notes: { "A.md": note("a") }, ...publishingTo(await gitHubForTest()) });
  await obsidian.open("A.md");
  obsidian.run("publish-note");
  await click("Publish");
  await status("Sent");
  obsidian.popOut();
  obsidian.type(note("edited"));
  await status("Changed");
  obsidian.run("copy-url");
  await until(() => expect(obsidian.clipboard).toMatch(/^http:\/\/127.0.0.1:\d+\/notes\/a.md$/));
});
