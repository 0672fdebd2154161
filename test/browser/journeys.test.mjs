// What an author does, click by click, with the built main.js in Chromium.
import { expect, onTestFinished } from "vitest";
import { serveFolder } from "../support/built-site.mjs";
import { note, scratch } from "../support/cli.mjs";
import { gitHubForTest, pageOn, pagesOn } from "../support/obsidian/site.mjs";
import { browserTest as test, inChromium, viewOf } from "./support.mjs";

test("first run to a live page", async () => {
  const hub = await gitHubForTest({
    files: { "hugo.toml": 'baseURL = "https://ink.example/"\n', "content/posts/old.md": "Old" },
  });
  const { page, obsidian, press, row, see } = await inChromium({
    notes: { "Hello.md": "My first page.", "Diary.md": "Private" },
  });
  await obsidian.open("Hello.md");
  await page.evaluate(() => window.obsidian.plugin.onUserEnable());

  await page.getByText("My company runs its own GitHub").click();
  await row("API address").locator("input").fill(hub.apiUrl);
  await press("Open GitHub");
  expect(await page.evaluate(() => window.obsidian.opened)).toEqual([
    expect.stringMatching(/tokens\/new\?.*contents=write/),
  ]);
  await row("2. Paste the token").locator("input").fill("mistyped");
  await press("Next");
  await see(".pressroom-banner.is-error", /token/);
  await row("2. Paste the token").locator("input").fill(` ${hub.token} `);
  await page.keyboard.press("Enter");

  expect(await row("Repository").locator("select").inputValue()).toBe("owner/site");
  await press("Next");
  await see(".pressroom-banner", "made with Hugo");
  await see(".setting-item", "A page will be at https://ink.example/posts/");
  const built = { "posts/hello/index.html": "<title>Hello</title><p>My first page.</p>", "404.html": "Not found" };
  const site = await serveFolder(scratch(built));
  onTestFinished(() => site.close());
  await row("Site address").locator("input").fill(site.url);
  await press("Finish");

  await press("Publish the open note");
  await press("Mark and publish");
  await see(".modal", "First publish");
  await press("Publish");
  await see(".notice", "1 page created");
  await page.getByText("Open the page").click();
  expect(await obsidian.notices()).toHaveLength(1);
  await see(".pressroom-status", /^Live$/);

  expect(await page.evaluate(() => window.obsidian.opened.at(-1))).toBe(`${site.url}posts/hello/`);
  expect(pageOn(hub, "content/posts/hello.md")).toContain("My first page.");
  expect([...hub.files().values()].join()).not.toContain("Private");
  expect(await obsidian.storedSettings()).not.toContain(hub.token);
});

test("fixing a held-back note by its form", async () => {
  const properties = {
    date: { type: "string", format: "date" },
    level: { enum: ["easy", "hard"] },
    topics: { type: "array", items: { enum: ["ink", "type"] } },
    minutes: { type: "number" },
    featured: { type: "boolean" },
    summary: { type: "string" },
  };
  const site = { schema: { required: Object.keys(properties), properties } };
  const { hub, page, obsidian, press, row, see } = await viewOf(
    { "A.md": note("Text", "level: medium\ntopics: [ink, glue]\n") },
    { site },
  );
  await see(".pressroom-heading", "Held back");
  await obsidian.open("A.md");
  await obsidian.run("publish-note");
  await row("date").locator("input[type=date]").fill("2025-03-09");
  await row("level").locator("select").selectOption("hard");
  await page.getByLabel("type", { exact: true }).check();
  await row("minutes").locator("input[type=number]").fill("5");
  await row("featured").getByRole("switch").click();
  await press("Save and publish");

  await row("date").waitFor({ state: "detached" });
  await row("summary").locator("input").fill("Short: sweet");
  await press("Save and publish");
  await press("Publish");
  await see(".pressroom-heading", "Live");
  const written = (await obsidian.read("A.md")).split("\n");
  const lines = [
    "level: hard",
    "  - ink",
    "  - type",
    "date: 2025-03-09",
    "minutes: 5",
    "featured: true",
    'summary: "Short: sweet"',
  ];
  expect(written).toEqual(expect.arrayContaining(lines));
  expect(pageOn(hub, "notes/a.md")).toContain("level: hard");
});

test("a conflict shows both sides, and is settled only on a yes", async () => {
  const { hub, page, obsidian, press, see, openRow } = await viewOf(
    { "A.md": note("First"), "B.md": note("Other") },
    { isLive: true },
  );
  hub.push({ "notes/a.md": "Edited on the site\n", "notes/b.md": "Also edited\n" });
  await obsidian.write("A.md", note("Edited in the vault"));
  await obsidian.write("B.md", note("Other, edited"));
  await press("Read the site again");
  await see(".pressroom-heading", "In conflict");
  expect(await page.getByRole("button", { name: "Nothing to publish" }).isDisabled()).toBe(true);
  await openRow(/^A/);
  await see(".pressroom-sides del", "Edited on the site");
  await see(".pressroom-sides ins", "Edited in the vault");
  await press("Use my version");
  await press("Overwrite");
  await see(".notice", "1 page updated");
  expect([pageOn(hub, "notes/a.md"), pageOn(hub, "notes/b.md")]).toEqual([
    expect.stringContaining("in the vault"),
    "Also edited\n",
  ]);
});

test("a mass removal shows its plan and asks", async () => {
  const notes = Object.fromEntries(
    Array.from({ length: 12 }, (_, number) => [`Posts/Post ${number}.md`, note(`Text ${number}`)]),
  );
  const { hub, obsidian, press, see, page } = await viewOf({ ...notes, "Kept.md": note("Kept") }, { isLive: true });
  await obsidian.remove("Posts");
  await see(".pressroom-banner", "Many pages would be removed");
  await press("Remove 12 pages");
  await see(".modal", "Post 11");
  await page.keyboard.press("Escape");
  await see(".notice", "Cancelled");
  expect(pagesOn(hub)).toHaveLength(13);

  await press("Remove 12 pages");
  await page.getByRole("dialog").getByRole("button", { name: "Remove 12 pages" }).click();
  await see(".notice", "Taken down: 12 pages");
  expect(pagesOn(hub)).toEqual(["notes/kept.md"]);
});

test("undo, from the history", async () => {
  const { hub, page, obsidian, press, see, dismissNotices } = await viewOf({ "A.md": note("Good") }, { isLive: true });
  await obsidian.write("A.md", note("Regretted"));
  await press("Publish 1 note");
  await see(".notice", "1 page updated");
  await dismissNotices();
  await press("History");
  await press("Undo");
  await see(".modal", "notes/a.md");
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await see(".notice", "Undid the last publish");
  await page.locator(".pressroom-commit").nth(2).waitFor();
  expect(pageOn(hub, "notes/a.md")).toContain("Good");
  expect(await obsidian.read("A.md")).toContain("Regretted");
  await dismissNotices();
  await press("History");
  await see(".pressroom-heading", "Changed");
});

test("a failed request says why, loses nothing, and can be tried again", async () => {
  const { hub, page, obsidian, press, see, dismissNotices } = await viewOf({ "A.md": note("First") }, { isLive: true });
  await obsidian.write("A.md", note("Second"));
  let isRefusing = true;
  hub.intercept(() => (isRefusing ? { status: 401, body: { message: "Bad credentials" } } : undefined));
  await press("Publish 1 note");
  await see(".notice", /Nothing was published.*token/);
  await see(".pressroom-banner.is-error", /token/);
  expect(pageOn(hub, "notes/a.md")).toContain("First");

  isRefusing = false;
  await dismissNotices();
  await press("Try again");
  await page.locator(".pressroom-banner.is-error").waitFor({ state: "detached" });
  await press("Publish 1 note");
  await see(".notice", "1 page updated");
});
