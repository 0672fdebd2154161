// A button acts on what is true when it is pressed, and the screens say only what is known.
import { expect, test } from "vitest";
import { note } from "../support/cli.mjs";
import { authorWith, authorWithLive, restart, siteOf } from "../support/obsidian/author.mjs";
import { click, fill, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { pageOn, pagesOn } from "../support/obsidian/site.mjs";

const tick = (title) =>
  until(() =>
    [...document.querySelectorAll(".pressroom-row")]
      .find((row) => row.textContent.startsWith(title))
      .querySelector("input")
      .click(),
  );
const openRow = (title) =>
  until(() =>
    [...document.querySelectorAll(".pressroom-row")].find((row) => row.textContent.startsWith(title)).click(),
  );

async function openSettings(obsidian, ...labels) {
  obsidian.openSettings();
  for (const label of ["Blog", ...labels]) await click(label);
}

test("a new token changes the token alone, and the view stops complaining", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "Blog/A.md": note("a") });
  obsidian.app.secretStorage.setSecret("blog-token", "revoked");
  await restart(obsidian);
  obsidian.run("open-view");
  await see(".pressroom-state", /token/);
  obsidian.write("Blog/Family/Ada.md", note("private"));
  await openSettings(obsidian, "Which notes");
  for (const label of ['Add to "Never publish from"', "Blog/Family"]) await click(label);
  await until(() => expect(siteOf(obsidian).select.exclude).toEqual(["Blog/Family"]));
  obsidian.closeSettings();
  await click("Set up again");
  await fill("2. Paste the token", hub.token);
  await click("Next");
  await see(".modal", /Which repository/);
  await click("Next");
  const synced = { ...siteOf(obsidian), dropProperties: ["mood"] };
  await obsidian.syncSettings(JSON.stringify({ version: 1, sites: [synced] }));
  await click("Finish");
  await until(() => expect(siteOf(obsidian)).toEqual({ ...synced, tokenSecret: "pressroom-blog" }));
  await see(".pressroom-row", /A/);
  expect(textsOf(".pressroom-state").join()).not.toMatch(/token/);
  await run("publish-all");
  expect(pagesOn(hub)).toEqual(["notes/blog/a.md"]);
});

test("the token's form asks for all that the site needs, in the address and in words", async () => {
  const { hub, obsidian } = await authorWith({});
  const site = siteOf(obsidian);
  await obsidian.syncSettings(
    JSON.stringify({
      sites: [{ ...site, target: { ...site.target, pullRequest: true, dispatch: { workflow: "a.yml" } } }],
    }),
  );
  await openSettings(obsidian, "Set up again", "Open GitHub");
  await see(".modal", /“Read and write” for Contents, Pull requests, Actions/);
  const { searchParams, origin } = new URL(obsidian.opened[0]);
  expect([origin, Object.fromEntries(searchParams)]).toMatchObject([
    hub.apiUrl,
    { pull_requests: "write", actions: "write", pages: "read" },
  ]);
});

test.each([
  ["Cancel", undefined],
  ["Select them", ["Diary"]],
])("a folder that widens the selection lists its notes first: %s", async (answer, folders) => {
  const { obsidian } = await authorWith({ "Diary/Monday.md": "private" }, { select: { tags: ["a"] } });
  await openSettings(obsidian, "Which notes", 'Add to "Publish these folders"', "Diary");
  await see(".modal", /Select 1 more note.*Diary\/Monday.md/);
  await click(answer);
  await until(() => expect([textsOf(".modal"), siteOf(obsidian).select.folders]).toEqual([[], folders]));
});

test("a typed tag that widens the selection is listed, and the next publish asks", async () => {
  const { hub, obsidian, run } = await authorWithLive(
    { "A.md": "#public", "Diary.md": "#me" },
    { select: { tags: ["public"] } },
  );
  await openSettings(obsidian, "Which notes");
  await see(".setting-item-name", /1 note selected/);
  await fill("Tags", "public, me");
  await see(".host-settings", /selects 1 more note:Diary.md/);
  obsidian.closeSettings();
  expect(await run("publish-all", "Cancel")).toMatch(/Cancelled/);
  expect(pagesOn(hub)).toEqual(["notes/a.md"]);
});

test("a note that turns private while the first publish is shown stays home, and a new one is asked about", async () => {
  const { hub, obsidian } = await authorWith({ "A.md": note("a"), "B.md": note("b") });
  obsidian.run("publish-all");
  await see(".modal", /First publish/);
  obsidian.write("B.md", "private now");
  obsidian.write("C.md", note("c"));
  await click("Publish");
  await see(".modal", /The list has changed.*C\.md/);
  await click("Publish");
  await until(() => expect(pagesOn(hub)).toEqual(["notes/a.md", "notes/c.md"]));
});

test("an exclusion that arrives while a dialog is open holds", async () => {
  const { hub, obsidian } = await authorWith({ "A.md": note("a"), "Family/B.md": note("b") });
  obsidian.run("publish-all");
  await see(".modal", /First publish/);
  await obsidian.syncSettings(JSON.stringify({ sites: [{ ...siteOf(obsidian), select: { exclude: ["Family"] } }] }));
  await click("Publish");
  await until(() => expect(textsOf(".modal").join()).toMatch(/New \(1\)/));
  await click("Publish");
  await until(() => expect(pagesOn(hub)).toEqual(["notes/a.md"]));
});

test("undo takes back only the publish that it listed", async () => {
  const { hub, obsidian } = await authorWithLive({ "A.md": note("a") });
  obsidian.run("undo-publish");
  await see(".modal", /Undo the last publish/);
  obsidian.write("B.md", note("b"));
  await obsidian.terminal("pressroom:publish");
  await click("Undo");
  await see(".notice", /published or undone meanwhile/);
  expect(pagesOn(hub)).toEqual(["notes/a.md", "notes/b.md"]);
});

test.each([
  ["Undo, and leave them down", ["notes/b.md"], "false"],
  ["Undo, and mark them again", ["notes/a.md", "notes/b.md"], "true"],
])("undo names a note that is private now: %s", async (answer, pages, mark) => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a"), "B.md": note("b") });
  await obsidian.open("A.md");
  expect(await run("unpublish-note", "Unpublish")).toMatch(/^Taken down: 1 page\.$/);
  obsidian.run("undo-publish");
  await see(".modal", /private now.*A\.md/);
  await click(answer);
  await see(".notice", /Undid/);
  expect([pagesOn(hub), obsidian.read("A.md")]).toEqual([pages, expect.stringContaining(`publish: ${mark}`)]);
});

test("ticks outlast History and a rename, and an unticked edit does not go out in an embed", async () => {
  const { hub, obsidian } = await authorWithLive({ "A.md": note("a ![[B]]"), "B.md": note("b"), "C.md": note("c") });
  obsidian.write("B.md", note("unfinished"));
  obsidian.write("C.md", note("c, edited"));
  obsidian.run("open-view");
  await see(".pressroom-footer", /Publish 3 notes/);
  await tick("B");
  for (const label of ["History", "History"]) await click(label);
  await see(".pressroom-footer", /Publish 2 notes/);
  obsidian.rename("B.md", "Moved/B.md");
  await see(".pressroom-row", /Moved\/B/);
  await click("Publish 2 notes");
  await see(".notice", /1 note held back.*not ticked/);
  expect([...hub.files().values()].join()).not.toContain("unfinished");
  expect(pageOn(hub, "notes/c.md")).toContain("edited");
});

test("every setting that names a path follows a rename", async () => {
  const named = (top) => ({
    select: { folders: [`${top}/Posts`], within: [top], exclude: [`${top}/Posts/Drafts`] },
    sections: [{ folder: `${top}/Posts`, preset: `${top}/Preset.md` }],
    schemaFile: `${top}/schema.json`,
    media: { mirror: `${top}/Files` },
  });
  const files = { "Blog/Posts/A.md": "a", "Blog/Posts/Drafts/B.md": "b" };
  const { hub, obsidian, run } = await authorWithLive(
    { ...files, "Blog/schema.json": '{"properties":{"a":{}}}' },
    named("Blog"),
  );
  obsidian.rename("Blog", "Writing");
  await until(() => expect(siteOf(obsidian)).toMatchObject(named("Writing")));
  await run("publish-all");
  expect(pagesOn(hub)).toEqual(["notes/a.md"]);
});

test("a note that was renamed and rewritten before a restart keeps its redirect", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "Old.md": note("first") }, { generator: "hugo" });
  obsidian.rename("Old.md", "New.md");
  obsidian.write("New.md", note("wholly other"));
  await restart(obsidian);
  await run("publish-all");
  expect(pageOn(hub, "content/posts/new.md")).toMatch(/aliases:[^]*\/posts\/old\//);
});

test("Cancel after Mark and publish takes the mark off again", async () => {
  const text = "---\nmood: fine\npublish: false\n---\nPrivate";
  const { obsidian } = await authorWith({ "A.md": text });
  await obsidian.open("A.md");
  obsidian.run("publish-note");
  await click("Mark and publish");
  await see(".modal", /First publish/);
  await click("Cancel");
  await see(".notice", /no longer marked/);
  expect(obsidian.read("A.md")).toBe(text);
});

test("the status bar says Not published only when it knows", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a"), "B.md": note("b"), "Diary.md": "" });
  let isServed = true;
  hub.intercept(({ path }) =>
    path.startsWith("/notes/")
      ? { status: isServed ? 200 : 404, headers: {}, body: "<title>A</title>" }
      : path.includes("no-such-page")
        ? { status: 404, body: "" }
        : undefined,
  );
  await obsidian.open("Diary.md");
  await see(".pressroom-status", /^Not published$/);
  await obsidian.open("A.md");
  obsidian.isOffline = true;
  obsidian.write("A.md", "private");
  await restart(obsidian);
  await see(".pressroom-status", /^Not marked$/);
  obsidian.isOffline = false;
  await run("unpublish-note", "Unpublish");
  await see(".pressroom-status", /^Still live$/);
  await restart(obsidian);
  await see(".pressroom-status", /^Still live$/);
  isServed = false;
  await restart(obsidian);
  await see(".pressroom-status", /^Not published$/);
});

test("a host's error is not called being offline, and the report has its status and no names", async () => {
  const { hub, obsidian, run } = await authorWith(
    { "Secret plans.md": note("a") },
    { select: { properties: { publish: true, hush: "word" }, exclude: ["Hush"] } },
  );
  hub.intercept(() => ({ status: 503, body: "" }));
  obsidian.run("open-view");
  await see(".pressroom-state", /GitHub answered with error 503/);
  expect(textsOf(".pressroom-state").join()).not.toMatch(/offline/);
  await run("copy-report");
  expect(JSON.parse(obsidian.clipboard).sites).toMatchObject([
    {
      settings: { generator: "markdown", target: { kind: "github", repo: "text" }, select: { exclude: ["text"] } },
      lastFailure: { code: "target-unreachable", hostStatus: 503 },
    },
  ]);
  expect(obsidian.clipboard).not.toMatch(new RegExp(`secret plans|hush|127\\.0|${hub.token}|${hub.repo}`, "i"));
});

test("a page that was edited by hand is not called live, and unpublishing it offers to remove it", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a"), "B.md": note("b") });
  hub.push({ "notes/a.md": "By hand" });
  expect(await obsidian.terminal("pressroom:status")).toMatch(/1 unchanged, 0 held back, 1 edited on the site/);
  await obsidian.open("A.md");
  await run("unpublish-note", "Unpublish");
  await click("Compare");
  await openRow("A");
  await run(undefined, "Remove it anyway", "Remove");
  expect(pagesOn(hub)).toEqual(["notes/b.md"]);
});

test("requiring a property offers to remove its default, and a date may have a time", async () => {
  const notes = { "A.md": note("a"), "B.md": note("b", "date: 2024-03-31T10:15\n") };
  const { obsidian } = await authorWith(notes, { defaults: { date: "{created}", author: "Me" } });
  await openSettings(obsidian, "Advanced", "Required properties", "Add a property");
  await fill("Property", "date");
  await fill("Type", "date");
  await click("Save");
  await until(() => expect(siteOf(obsidian).defaults).toEqual({ author: "Me" }));
  const [{ problems }] = JSON.parse(await obsidian.terminal("pressroom:check", "json")).sites;
  expect(problems).toMatchObject([{ note: "A.md", code: "schema" }]);
});

test("a number field says what it takes", async () => {
  const { obsidian } = await authorWith({});
  await openSettings(obsidian, "Advanced", "Images");
  await fill("Largest width", "wide");
  await see(".host-settings", /This must be a whole number from 1 to 16,000\./);
});

test("older settings can be sent from the view, after a look at what they would do", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a") }, { defaults: { author: "Real" } });
  const older = obsidian.storedSettings();
  await obsidian.syncSettings(older.replace("Real", "Pen"));
  await run("publish-all");
  obsidian.forgetDevice();
  await obsidian.syncSettings(older);
  await restart(obsidian);
  expect(await run("publish-all")).toMatch(/newer settings/);
  expect(pageOn(hub, "notes/a.md")).toContain("Pen");
  await click("Compare");
  await run(undefined, "Use my settings", "Publish");
  expect(pageOn(hub, "notes/a.md")).toContain("Real");
});

test("a dismissed warning is no longer shown, and the JSON report keeps it", async () => {
  const { obsidian } = await authorWith({ "A.md": note("[[Nowhere]]") });
  obsidian.run("check-notes");
  await fill("Stop showing a warning", "broken-link");
  await until(() => expect(siteOf(obsidian).dismissed).toEqual(["broken-link"]));
  expect(await obsidian.terminal("pressroom:check")).not.toContain("Nowhere");
  expect(await obsidian.terminal("pressroom:check", "json")).toContain("broken-link");
});

test("taking the password off a live page asks first", async () => {
  const { hub, obsidian } = await authorWithLive(
    { "A.md": note("Marrowby.", "password: tern orchid basalt lantern\n") },
    { encryptPages: true },
  );
  obsidian.write("A.md", note("Marrowby."));
  await obsidian.open("A.md");
  obsidian.run("publish-note");
  await see(".modal", /Show "A" to everyone/);
  expect([...hub.files().values()].join()).not.toContain("Marrowby");
  await click("Publish it openly");
  await until(() => expect(pageOn(hub, "notes/a.md")).toContain("Marrowby"));
});
