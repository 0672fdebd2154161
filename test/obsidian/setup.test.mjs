import { expect, test } from "vitest";
import { note } from "../support/cli.mjs";
import { click, fill, launch, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { enveloppeVault, THEMED_SITE } from "../support/obsidian/moving-in.mjs";
import { sendToLoopback } from "../support/obsidian/network.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";

const storedIn = (obsidian) => until(() => JSON.parse(obsidian.storedSettings()).sites[0]);

async function chooseRepository(hub) {
  if (hub) {
    await fill("API address", hub.apiUrl);
    await fill("2. Paste the token", hub.token);
  }
  await see(".modal", /Where should/);
  await click("Next");
  await see(".modal", /Which repository/);
  await click("Next");
}

async function setUp(options) {
  const hub = await gitHubForTest(options);
  const obsidian = await launch({ notes: { "A.md": note("a") } });
  obsidian.run("add-site");
  await chooseRepository(hub);
  return { hub, obsidian };
}

test("Pages is turned on where the token may, and the address is GitHub's", async () => {
  const pagesUrl = "http://127.0.0.1:9/own/";
  const { hub, obsidian } = await setUp({ isPrivate: false, pagesPermission: "write", pagesUrl });
  await click("Make me a site");
  await see(".modal", /GitHub Pages is on/);
  expect(hub.pages().source).toEqual({ branch: "main", path: "/" });
  expect(await storedIn(obsidian)).toMatchObject({ generator: "jekyll", url: pagesUrl });
  await until(() => expect(textsOf(".pressroom-state").join()).not.toMatch(/Turn Pages on/));
});

test("a free account is told to make the repository public, and reminded until Pages is on", async () => {
  const { hub, obsidian } = await setUp({ pagesPermission: "write" });
  await see(".pressroom-banner.is-warning", /free account must make it public/);
  await click("Make me a site");
  await see(".modal", /Make it public.*past versions/);
  await click("Close");
  await see(".pressroom-state", /Turn Pages on/);
  expect(hub.pages()).toBeNull();
  expect(obsidian.unloadPlugin()).toEqual({ timers: 0, listeners: 0, elements: 0 });
});

test("Pages that builds something else is not called done", async () => {
  const { hub } = await setUp({ isPrivate: false });
  hub.turnOnPages({ build_type: "workflow" });
  await click("Make me a site");
  await see(".modal", /builds something else/);
  expect(textsOf(".pressroom-banner.is-success")).toEqual([]);
});

test("the starter can be declined, and nothing is written", async () => {
  const { hub, obsidian } = await setUp();
  for (const label of ["Only the notes", "Finish"]) await click(label);
  expect(await storedIn(obsidian)).toMatchObject({ generator: "markdown" });
  expect(hub.commitCount()).toBe(1);
});

test("Digital Garden's template is named as such", async () => {
  await setUp({ files: { ".eleventy.js": "", "src/site/notes/Home.md": "Hi" } });
  await see(".pressroom-banner.is-error", /Digital Garden's template/);
  expect(document.body.textContent.split("Digital Garden's template")).toHaveLength(2);
});

test("what was learnt for one generator goes when the author picks another", async () => {
  const { obsidian } = await setUp({ files: THEMED_SITE });
  await see(".pressroom-findings", /my-first-note/);
  await fill("Site generator", "markdown");
  await click("Finish");
  const site = await storedIn(obsidian);
  expect([site.generator, site.route, site.defaults]).toEqual(["markdown", undefined, undefined]);
});

test("another publisher's token and repository are left behind for another destination, and its exclusions are not", async () => {
  const [old, hub] = [
    await gitHubForTest({ repo: "owner/old", token: "old-token" }),
    await gitHubForTest({ isPrivate: false }),
  ];
  const obsidian = await launch(enveloppeVault(old));
  obsidian.run("add-site");
  await click("Take over");
  await fill("API address", hub.apiUrl);
  await click("Next");
  await see(".modal", /Paste the token first/);
  await chooseRepository(hub);
  await see(".pressroom-findings", /Door\.md/);
  await click("Make me a site");
  const site = await storedIn(obsidian);
  expect(site).toMatchObject({
    notesFolder: "_notes",
    select: { properties: { share: [true, 1] }, exclude: ["Drafts", "Door.md"] },
  });
  expect([site.target.repo, obsidian.app.secretStorage.getSecret(site.tokenSecret)]).toEqual([hub.repo, hub.token]);
  expect([old.requests, JSON.stringify(hub.requests).includes(old.token)]).toEqual([[], false]);
});

test("another publisher's token is not used for another repository on the same host", async () => {
  const hub = await gitHubForTest();
  const obsidian = await launch(enveloppeVault({ ...hub, repo: "owner/old" }));
  obsidian.run("add-site");
  await click("Take over");
  await fill("API address", hub.apiUrl);
  await chooseRepository();
  await see(".pressroom-banner.is-error", /token of Enveloppe is only for/);
});

test("setting up again ticks what is safe, and leaves a move of the pages to the author", async () => {
  const hub = await gitHubForTest({ files: THEMED_SITE });
  const obsidian = await launch(publishingTo(hub, { generator: "hugo", url: "https://kitchen.test/" }));
  obsidian.openSettings();
  await click("Blog");
  const setUpAgain = async () => {
    await click("Set up again");
    await chooseRepository();
    await see(".modal", /Live pages move/);
  };
  await setUpAgain();
  await click("Finish");
  await until(async () => expect((await storedIn(obsidian)).defaults).toMatchObject({ date: "{created}" }));
  expect(await storedIn(obsidian)).not.toHaveProperty("route");
  await setUpAgain();
  await fill(
    textsOf(".modal .setting-item-name").find((text) => text.includes("my-first-note")),
    true,
  );
  await click("Finish");
  await until(async () => expect((await storedIn(obsidian)).route).toMatch(/\{year\}\/\{month\}/));
});

test("a custom domain that GitHub gives as http is stored as https", async () => {
  const hub = await gitHubForTest({ isPrivate: false, pagesPermission: "write", pagesUrl: "http://kiln.test/" });
  const obsidian = await launch({});
  obsidian.run("add-site");
  await chooseRepository(hub);
  await click("Make me a site");
  await until(async () => expect((await storedIn(obsidian)).url).toBe("https://kiln.test/"));
});

test("a Cancel that comes after the starter's commit has left says so", async () => {
  const hub = await gitHubForTest({ isPrivate: false });
  async function transport(request) {
    if (/createCommitOnBranch/.test(new TextDecoder().decode(request.bytes))) await click("Cancel");
    return sendToLoopback(request);
  }
  const obsidian = await launch({ transport });
  obsidian.run("add-site");
  await chooseRepository(hub);
  await click("Make me a site");
  await see(".notice", /too late to cancel/);
  expect(hub.files().has("_config.yml")).toBe(true);
});

test("a reply with a header past Latin-1 is read", async () => {
  const hub = await gitHubForTest();
  async function transport(request) {
    const reply = await sendToLoopback(request);
    return { ...reply, headers: { ...reply.headers, "x-served-by": "東京" } };
  }
  const obsidian = await launch({ notes: { "A.md": note("a") }, transport, ...publishingTo(hub) });
  await obsidian.terminal("pressroom:publish", "yes");
  expect(hub.files().has("notes/a.md")).toBe(true);
});
