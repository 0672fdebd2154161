// The commands, through the built main.js.
import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { note, pressroom, readTree, scratch } from "../support/cli.mjs";
import { dataviewOver } from "../support/dataview.mjs";
import { authorWith, authorWithLive } from "../support/obsidian/author.mjs";
import { click, fill, launch, openVault, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pageOn, pagesOn, publishingTo } from "../support/obsidian/site.mjs";

test.each([
  ["command", (obsidian) => obsidian.run("publish-all")],
  ["ribbon", () => click("Publish all notes")],
])(
  "the %s publishes the example vault in one commit, with the bytes that the command line writes",
  async (_, start) => {
    const folder = path.resolve("examples/vault");
    const [example] = JSON.parse(fs.readFileSync(`${folder}/.obsidian/plugins/pressroom/data.json`, "utf8")).sites;
    const home = scratch();
    fs.writeFileSync(
      `${home}/data.json`,
      JSON.stringify({ sites: [{ ...example, target: { kind: "folder", path: `${home}/site` } }] }),
    );
    // Twice, so that the command line too is a copy that remembers, which the ledger records.
    const publish = () => pressroom(["publish", "--vault", folder, "--config", `${home}/data.json`]);
    await publish();
    fs.rmSync(`${home}/site`, { recursive: true });
    await publish();
    const written = new Map(
      Object.keys(readTree(`${home}/site`)).map((file) => [file, fs.readFileSync(`${home}/site/${file}`)]),
    );

    const hub = await gitHubForTest({ files: { CNAME: "example.com" } });
    const { settings, secrets } = publishingTo(hub);
    const [{ target, tokenSecret }] = settings.sites;
    const obsidian = await launch({ folder, secrets, settings: { sites: [{ ...example, target, tokenSecret }] } });
    await start(obsidian);
    await see(".modal", /First publish/);
    expect(hub.commitCount()).toBe(1);
    await click("Publish");
    await see(".notice", /Published: \d+ pages created\. 1 note held back\.A calendar: /);

    const published = hub.files();
    published.delete("CNAME");
    expect(published.size).toBeGreaterThan(10);
    expect(published).toEqual(written);
    expect(hub.commitCount()).toBe(2);
    expect(obsidian.notices()).toHaveLength(1);
  },
);

test("a first publish that is not confirmed sends nothing", async () => {
  const { hub, run } = await authorWith({ "A.md": note("a") });
  expect(await run("publish-all", "Cancel")).toMatch(/Cancelled/);
  expect(hub.commitCount()).toBe(1);
});

test("Publish note sends the editor's unsaved text, and no other note's edits", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("old a"), "B.md": note("old b") });
  obsidian.write("B.md", note("new b"));
  await obsidian.open("A.md");
  obsidian.type(note("new a"));
  expect(await run("publish-note")).toMatch(/1 page updated/);
  expect([pageOn(hub, "notes/a.md"), pageOn(hub, "notes/b.md")]).toEqual([
    expect.stringContaining("new a"),
    expect.stringContaining("old b"),
  ]);
});

test.each([
  ["A.md", "Plain", {}, "---\npublish: true\n---\nPlain"],
  ["A.md", "---\nPublish: false\nDraft: true\n---\nPlain", {}, "---\nPublish: true\n---\nPlain"],
  ["A.md", "---\ntags: [one]\n---\nPlain", { tags: ["public"] }, "---\ntags:\n  - one\n  - public\n---\nPlain"],
  ["A.md", "Plain", { properties: { status: "out" } }, "---\nstatus: out\n---\nPlain"],
  ["A.qmd", "\ufeff---\nclient: Ink\n---\nPlain", {}, "---\nclient: Ink\npublish: true\n---\nPlain"],
  ["A.qmd", "Plain", {}, "---\npublish: true\n---\nPlain"],
])("Publish note offers to mark %s (%j, selected by %j)", async (name, text, select, marked) => {
  const { hub, obsidian, run } = await authorWith({ [name]: text }, { select });
  await obsidian.open(name);
  expect(await run("publish-note", "Mark and publish", "Publish")).toMatch(/1 page created/);
  expect(obsidian.read(name)).toBe(marked);
  expect(pagesOn(hub)).toHaveLength(1);
});

test("declining to mark changes nothing and asks nothing of the network", async () => {
  const { obsidian } = await authorWith({ "Diary.md": "Private" });
  await obsidian.open("Diary.md");
  obsidian.run("publish-note");
  await click("Cancel");
  await until(() => expect(textsOf(".modal")).toEqual([]));
  expect([obsidian.read("Diary.md"), obsidian.requests]).toEqual(["Private", []]);
});

test.each([
  [{ folders: ["Blog"] }, /Move it into Blog/],
  [{ exclude: ["Diary"] }, /was not published\. .+/],
])("a note that no property could select (%j) is told why", async (select, reason) => {
  const { obsidian, run } = await authorWith({ "Diary/A.md": "Private" }, { select });
  await obsidian.open("Diary/A.md");
  expect(await run("publish-note")).toMatch(reason);
  expect(obsidian.read("Diary/A.md")).toBe("Private");
});

test.each([
  ["Publish 2 notes", ["notes/a.md", "notes/b.md"]],
  ["Only this note", ["notes/a.md"]],
])("a link to a note that is not live yet: %s", async (answer, pages) => {
  const { hub, obsidian, run } = await authorWith({
    "A.md": note("[[B]] [[Diary]]"),
    "B.md": note("b"),
    "Diary.md": "",
  });
  await obsidian.open("A.md");
  await run("publish-note", answer, "Publish");
  expect(pagesOn(hub)).toEqual(pages);
});

test("Unpublish says what it does, marks the note and takes the page down for good", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a"), "B.md": note("b") });
  await obsidian.open("A.md");
  obsidian.type(note("unsaved"));
  obsidian.run("unpublish-note");
  await see(".modal", /publish: false.*history/);
  expect(await run(undefined, "Unpublish")).toMatch(/^Taken down: 1 page/);
  expect(obsidian.read("A.md")).toBe("---\npublish: false\n---\nunsaved\n");
  expect(await run("publish-all")).toMatch(/Nothing to publish/);
  expect(pagesOn(hub)).toEqual(["notes/b.md"]);
});

test("unpublishing a note that is not live says so", async () => {
  const { obsidian, run } = await authorWithLive({ "A.md": note("a"), "Diary.md": "private" });
  await obsidian.open("Diary.md");
  expect(await run("unpublish-note", "Unpublish")).toMatch(/^No page was taken down/);
});

test("a note whose properties cannot be written still comes down, and keeps its text", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a"), "B.md": note("b") });
  vi.spyOn(console, "error").mockImplementationOnce(() => {});
  obsidian.write("A.md", note("a", "broken: [\n"));
  await obsidian.open("A.md");
  await run("unpublish-note", "Unpublish");
  await until(() => expect(pagesOn(hub)).toEqual(["notes/b.md"]));
  expect(obsidian.read("A.md")).toBe(note("a", "broken: [\n"));
});

test("a site that takes pull requests links to the one that was sent", async () => {
  const hub = await gitHubForTest();
  const target = { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl, pullRequest: true };
  const obsidian = await launch({ notes: { "A.md": note("a") }, ...publishingTo(hub, { target }) });
  await obsidian.open("A.md");
  obsidian.run("publish-note");
  await click("Publish");
  await click("Open the pull request");
  await see(".pressroom-status", /^Sent$/);
  expect([obsidian.opened, pagesOn(hub)]).toEqual([[expect.stringMatching(/pull\/1$/)], []]);
});

test("the undo command says when there is nothing to undo, and else takes back the last publish", async () => {
  const { hub, run } = await authorWith({ "A.md": note("a") });
  expect(await run("undo-publish")).toMatch(/^Nothing was undone\..+/);
  await run("publish-all", "Publish");
  expect(await run("undo-publish", "Undo")).toMatch(/^Undid the last publish/);
  expect(pagesOn(hub)).toEqual([]);
});

test("a Dataview query goes out with its published results only", async () => {
  const notes = { "A.md": note("```dataview\nLIST\n```"), "B.md": note("b"), "Diary.md": "private" };
  const { hub, run } = await authorWith({ ...notes, ".obsidian/community-plugins.json": '["dataview"]' });
  window.DataviewAPI = { index: { initialized: true }, query: dataviewOver(notes) };
  await run("publish-all", "Publish");
  expect(pageOn(hub, "notes/a.md")).toContain("[B](b.md)");
  expect(pageOn(hub, "notes/a.md")).not.toContain("Diary");
});

test("with two sites, a note goes to those that select it and comes down from those that have it", async () => {
  const sites = [
    { id: "one", name: "One", select: { tags: ["one"] } },
    { id: "two", name: "Two", notesFolder: "notes/two", select: { tags: ["two"] } },
  ];
  const { hub, obsidian, run } = await authorWith({ "A.md": "#two", "B.md": "#one" }, ...sites);
  await obsidian.open("A.md");
  expect(await run("publish-note", "Publish")).toMatch(/^TwoPublished/);
  expect(await run("publish-all", "One", "Publish")).toMatch(/^OnePublished/);
  expect(await run("unpublish-note", "Unpublish")).toMatch(/^TwoTaken down: 1 page\.$/);
  expect(pagesOn(hub)).toEqual(["notes/b.md"]);
});

test("Check notes lists problems without the network, and one opens its note at its line", async () => {
  const { obsidian } = await authorWith({ "A.md": note("fine\n\n[[Nowhere]]") });
  obsidian.run("check-notes");
  await see(".modal", /1 warning/);
  expect(obsidian.requests).toEqual([]);
  await click("Line 6");
  await until(() => expect(obsidian.place()).toEqual({ path: "A.md", line: 5 }));
});

test("a note that was renamed and rewritten keeps its old address as a redirect", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "Old.md": note("first") }, { generator: "hugo" });
  obsidian.rename("Old.md", "Between.md");
  obsidian.rename("Between.md", "New.md");
  obsidian.write("New.md", note("wholly other"));
  await run("publish-all");
  expect(pageOn(hub, "content/posts/new.md")).toMatch(/aliases:[^]*\/posts\/old\//);
  expect(Object.keys(JSON.parse(obsidian.storedSettings()))).toEqual(["version", "sites"]);
});

test("Copy published URL gives where the page is now", async () => {
  const { obsidian, run } = await authorWithLive({ "A.md": note("a"), "Diary.md": "" }, { generator: "hugo" });
  await obsidian.open("A.md");
  obsidian.type(note("a", "slug: moved\n"));
  await run("copy-url");
  expect(obsidian.clipboard).toMatch(/^http:\/\/127.0.0.1:\d+\/posts\/a\/$/);
  obsidian.run("open-url");
  await until(() => expect(obsidian.opened).toEqual([obsidian.clipboard]));
  await obsidian.open("Diary.md");
  expect(await run("copy-url")).toMatch(/not published/);
});

test("a folder's menu publishes its marked notes and no others", async () => {
  const { hub, obsidian, run } = await authorWith({
    "Trips/A.md": note("a"),
    "Trips/Diary.md": "private",
    "B.md": note("b"),
  });
  await until(() => (obsidian.showMenu("Trips"), expect(textsOf(".menu-item")).toEqual(["Publish marked notes"])));
  await run(undefined, "Publish marked notes", "Publish");
  expect(pagesOn(hub)).toEqual(["notes/trips/a.md"]);
  obsidian.showMenu("Trips/A.md", "Trips/Diary.md");
  await run(undefined, "Unpublish notes", "Unpublish");
  expect([pagesOn(hub), obsidian.read("Trips/Diary.md")]).toEqual([[], "private"]);
});

test("Cancel stops a publish and leaves the branch alone", async () => {
  const { hub, obsidian, run } = await authorWithLive({ "A.md": note("a") });
  obsidian.write("A.md", note("edited"));
  const head = hub.head();
  hub.intercept(() => new Promise(() => {}));
  expect(await run("publish-all", "Cancel")).toMatch(/Cancelled/);
  expect(hub.head()).toBe(head);
});

test("a publish that stops gives its own reason, and not a conflict that its plan had", async () => {
  const hub = await gitHubForTest({ files: { "robots.txt": "By hand" } });
  const settings = publishingTo(hub, { extraFiles: { "robots.txt": "From the settings" } });
  const obsidian = await launch({ notes: { "A.md": note("a") }, ...settings });
  hub.protect("main");
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", /Nothing was published/);
  expect(obsidian.notices()).toEqual([expect.stringMatching(/The rules of \S+ refused the commit/)]);
});

test("a device without the token is told so", async () => {
  const { run } = await authorWith({ "A.md": note("a") }, { tokenSecret: "on-another-device" });
  expect(await run("publish-all")).toMatch(/Nothing was published\..*token/);
});

test("publishes to any git host", async () => {
  const hub = await gitHubForTest();
  await launch({ notes: { "A.md": note("a") }, ...publishingTo(hub, { target: { kind: "git", url: hub.gitUrl } }) });
  await click("Publish all notes");
  await click("Publish");
  await see(".notice", /1 page created/);
  expect(pagesOn(hub)).toEqual(["notes/a.md"]);
  expect(hub.requests.every(({ isGit }) => isGit)).toBe(true);
});

test("publishes to a folder, from the vault's own", async () => {
  const home = scratch({ "vault/A.md": note("a") });
  await launch({
    folder: `${home}/vault`,
    settings: { sites: [{ id: "a", generator: "markdown", target: { kind: "folder", path: "../site" } }] },
  });
  await click("Publish all notes");
  await click("Publish");
  await see(".notice", /1 page created/);
  expect(readTree(`${home}/site`)).toHaveProperty(["notes/a.md"]);
});

test.each(["Site", ".", ".."])("a site written to %j does not publish its own pages again", async (folder) => {
  const home = scratch({ "vault/A.md": "a" });
  const notesFolder = folder === ".." ? "vault/notes" : "notes";
  const target = { kind: "folder", path: folder };
  const sites = [{ id: "a", generator: "markdown", target, notesFolder, select: { folders: ["/"] } }];
  const obsidian = await launch({ folder: `${home}/vault`, settings: { sites } });
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", /1 page created/);
  // Obsidian notices the new page.
  const page = folder === "Site" ? "Site/notes/a.md" : "notes/a.md";
  obsidian.write(page, readTree(`${home}/vault`)[page]);
  obsidian.run("publish-all");
  await see(".notice", /Nothing to publish/);
});

test("reads no note that nothing could select", async () => {
  const diary = Object.fromEntries(
    Array.from({ length: 50 }, (_, day) => [`Diary/${day}.md`, "---\nmood: fine\n---\n#me"]),
  );
  const { obsidian } = await authorWithLive({ ...diary, "A.md": note("a") });
  expect([...new Set(obsidian.takeReads())]).toEqual(["A.md"]);
});

test("publishing by itself waits for the first yes, then follows edits", async () => {
  const { hub, obsidian, run } = await authorWith({ "A.md": note("a") }, { autoPublish: { afterSeconds: 1 } });
  await see(".notice", /needs your yes/);
  expect(hub.commitCount()).toBe(1);
  await run("publish-all", "Publish");
  await obsidian.open("A.md");
  obsidian.type(note("typed"));
  await until(() => expect(pageOn(hub, "notes/a.md")).toContain("typed"));
  obsidian.remove("A.md");
  await until(() => expect(pagesOn(hub)).toEqual([]));
});

test("publishing by itself does not act on a setting that is still being typed", async () => {
  const { hub, obsidian } = await authorWithLive({ "A.md": note("a") }, { autoPublish: { afterSeconds: 1 } });
  obsidian.openSettings();
  for (const label of ["Blog", "Advanced", "Destination"]) await click(label);
  await fill("Folder for pages", "con");
  await until(() => expect(obsidian.storedSettings()).toContain('"con"'));
  await new Promise((resolve) => setTimeout(resolve, 2500));
  expect(pagesOn(hub)).toEqual(["notes/a.md"]);
});

test("New note for site starts from the section's preset, schema and defaults, and is private", async () => {
  const schema = { required: ["date", "topics"], properties: { date: { format: "date" }, topics: { type: "array" } } };
  const sections = [
    { folder: "Talks", schema, preset: "Presets/Talk.qmd", defaults: { author: "Me", updated: "{modified}" } },
  ];
  const { obsidian } = await authorWith({ "Presets/Talk.qmd": "---\nformat: slides\n---\n## Outline\n" }, { sections });
  for (const isTaken of [false, true]) {
    obsidian.run("new-note");
    await fill("Title", "Ink: why/how?");
    await click("Create");
    if (isTaken) await see(".modal", /has this name already/);
    else await until(() => expect(obsidian.place().path).toBe("Talks/Ink why how.qmd"));
  }
  expect(obsidian.read("Talks/Ink why how.qmd")).toMatch(
    /^---\ntitle: "Ink: why\/how\?"\ndate: \d{4}-\d\d-\d\d\ntopics: \[\]\nauthor: Me\nformat: slides\npublish: false\n---\n## Outline\n$/,
  );
});

test("publishes in a host with none of the newer interface, from settings that name no secret", async () => {
  class PlainNotice {
    #element = document.body.createDiv("toast");
    constructor(message) {
      this.setMessage(message);
    }
    setMessage(message) {
      this.#element.setText(message);
    }
    hide() {}
  }
  const hub = await gitHubForTest();
  const obsidian = openVault({
    notes: { "A.md": note("a"), "B.md": note("b") },
    settings: publishingTo(hub, { tokenSecret: undefined }).settings,
    secrets: { "pressroom-blog": hub.token },
    replacedApi: { Notice: PlainNotice, PluginSettingTab: class {}, AbstractInputSuggest: undefined },
  });
  await obsidian.loadPlugin();
  obsidian.finishLayout();
  await obsidian.open("A.md");
  obsidian.run("publish-note");
  await click("Publish");
  await see(".toast", /1 page created/);
  obsidian.run("publish-all");
  await until(() => expect(pagesOn(hub)).toEqual(["notes/a.md", "notes/b.md"]));
});

test.each([
  ["publish-all", /First publish/],
  ["unpublish-note", /Unpublish/],
])("a stray key cannot say yes to %s", async (command, question) => {
  const { obsidian } = await authorWith({ "A.md": note("a") });
  await obsidian.open("A.md");
  obsidian.run(command);
  await see(".modal", question);
  expect(document.activeElement.textContent).toBe("Cancel");
});

test("a warning that many notes share is shown once, and the rest by note", async () => {
  const notes = Object.fromEntries(["A", "B", "C"].map((name) => [`${name}.md`, note("$x^2$")]));
  const { obsidian } = await authorWith({ ...notes, "D.md": note("[[One]]\n\n[[Two]]") }, { generator: "hugo" });
  obsidian.run("open-view");
  await see(".pressroom-problem-count", /5 warnings/);
  expect(textsOf(".pressroom-row:has(.pressroom-warned)")).toEqual(["DD.md"]);
  await click("Show all");
  await see(".modal", /5 warnings/);
  expect(textsOf(".modal .pressroom-problem-group")).toEqual([
    expect.stringMatching(/^In 3 notes.*"math"/),
    expect.stringMatching(/^D.*One.*Line 4.*Two.*Line 6$/),
  ]);
  document.querySelector(".modal details").open = true;
  await click("B");
  await until(() => expect(obsidian.place().path).toBe("B.md"));
});
