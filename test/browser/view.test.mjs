import fs from "node:fs";
import sharp from "sharp";
import { expect } from "vitest";
import { GENERATOR_NAMES } from "../../src/generators/index";
import { note } from "../support/cli.mjs";
import { gitHubForTest, pagesOn, publishingTo } from "../support/obsidian/site.mjs";
import { browserTest as test, inChromium, viewOf } from "./support.mjs";

test("ticks and the filter decide what the button sends, by keyboard alone", async () => {
  const { hub, page, obsidian, see } = await viewOf(
    { "Gone.md": note("gone"), "Hidden.md": note("hidden"), "Stays.md": note("stays") },
    { isLive: true },
  );
  await obsidian.remove("Gone.md");
  await obsidian.write("Hidden.md", "no longer marked");
  for (const name of ["Ink/A", "Ink/B", "Type/C"]) await obsidian.write(`${name}.md`, note(name));
  await see(".pressroom-footer", "Publish 3 notes, remove 2 pages");
  await page.getByPlaceholder("Filter").fill("ink/");
  await see(".pressroom-footer", "Publish 2 notes");
  for (const key of ["ArrowDown", "Home", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await see(".pressroom-preview", "Ink/A");
  for (const key of ["Escape", "Space", "Tab", "Enter"]) await page.keyboard.press(key);
  await see(".notice", "1 page created.");
  expect(pagesOn(hub)).toEqual(["notes/gone.md", "notes/hidden.md", "notes/ink/b.md", "notes/stays.md"]);

  await page.getByPlaceholder("Filter").fill("");
  await page.locator(".pressroom-heading.is-new input").click();
  await page.locator(".pressroom-heading.is-new input").click();
  await see(".pressroom-footer", /^Remove 2 pages$/);
  await page.locator(".pressroom-footer button").click();
  await see(".notice", "Taken down: 2 pages.");
  expect(pagesOn(hub)).toEqual(["notes/ink/b.md", "notes/stays.md"]);
});

test("a row shows its diff, its page and what stays private, and a problem opens its line", async () => {
  const picture = fs.readFileSync("examples/vault/Attachments/type-case.png");
  const { page, obsidian, see, openRow } = await viewOf(
    { "A.md": note("Before, in **bold**"), "Diary.md": "Private", "case.png": picture },
    { isLive: true, site: { dropProperties: ["cost"] } },
  );
  await obsidian.write(
    "A.md",
    note("After, in **bold**%%a remark%%\n\n![[case.png|120]]\n\n![[Diary]]", "cost: 12\nmood: calm\n"),
  );
  await see(".pressroom-heading", "Changed");
  await openRow(/^A/);
  await see(".pressroom-diff del mark", /^Before, $/);
  await see(".pressroom-diff ins mark", /^After, $/);
  await page.getByRole("tab", { name: "Preview" }).click();
  await see(".pressroom-preview strong", "bold");
  await page.waitForFunction(() => document.querySelector(".pressroom-preview img").naturalWidth > 0);
  const facts = (heading) => page.locator(".pressroom-pairs", { hasText: heading }).textContent();
  expect(await facts("Properties")).toMatch(/moodcalm/);
  expect(await facts("Attachments")).toMatch(/case\.pngmedia\/case-/);
  await page.getByRole("tab", { name: "Kept private (3)" }).click();
  for (const kept of ["a remark", "Diary", "cost"]) expect(await facts("stays in your vault")).toContain(kept);
  await page.getByText("Line 10").click();
  await expect.poll(() => obsidian.place()).toEqual({ path: "A.md", line: 9 });
});

test.for(GENERATOR_NAMES)("the preview shows a page's pictures in the syntax of %s", async (generator) => {
  const picture = fs.readFileSync("examples/vault/Attachments/type-case.png");
  const notes = { "A.md": note("![[case.png]]\n\n![[case.png|Sized|120]]", "date: 2025-03-09\n"), "case.png": picture };
  const { page, see, openRow } = await viewOf(notes, { site: { generator } });
  await openRow(/^A/);
  await see(".pressroom-pairs", "case.png");
  expect(await page.locator(".pressroom-preview img[src^=blob]").count()).toBe(2);
});

test("HTML in a title, a name or a page is text in every view, and nothing in a note is run or fetched", async () => {
  const html = "<img src=x onerror=window.ran=1>";
  const body = `${html}\n\n<script>window.ran=1</script>\n\n![](/remote.png) <iframe src="/frame"></iframe> [run](javascript:window.ran=1) [[Nowhere ${html}]]`;
  const notes = { [`${html}.md`]: note(body, `title: "${html}"\n`) };
  const { hub, page, obsidian, press, see, openRow, dismissNotices } = await viewOf(notes, { site: { name: html } });
  const showsAsText = async (selector) => {
    await see(selector, html);
    expect(await page.locator("body img, iframe, body > * script, a[href^=javascript]").count()).toBe(0);
  };
  await showsAsText(".pressroom-header");
  await showsAsText(".pressroom-row");
  await openRow(html);
  for (const part of [".pressroom-detail .pressroom-title", ".pressroom-problem", ".pressroom-pairs"])
    await showsAsText(part);
  await see(".pressroom-preview", "onerror");
  await page.getByRole("tab", { name: "Changes" }).click();
  await showsAsText(".pressroom-diff");
  await press("Publish this note");
  await showsAsText(".pressroom-plan");
  await press("Publish");
  await press("Show 1 warning");
  await showsAsText(".modal .pressroom-problem");
  await press("Close");
  await dismissNotices();
  await press("History");
  await see(".pressroom-commit", "onerror");
  await showsAsText(".pressroom-header");
  await obsidian.open(`${html}.md`);
  await obsidian.run("unpublish-note");
  await showsAsText(".modal-title");
  await press("Cancel");
  await obsidian.type(note(body, "date: 2025-02-30\n"));
  await obsidian.run("publish-all");
  await showsAsText(".notice");
  await obsidian.openSettings();
  await showsAsText(".setting-item-name");
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(pagesOn(hub)).toHaveLength(1);
});

test("it says when it is loading, offline and empty", async () => {
  const hub = await gitHubForTest();
  const { page, obsidian, press, see } = await inChromium({ notes: { "Diary.md": "" }, ...publishingTo(hub) });
  await page.evaluate(() => (window.obsidian.isOffline = true));
  await obsidian.run("open-view");
  await see(".pressroom-placeholder", "You seem to be offline");
  await page.evaluate(() => (window.obsidian.isOffline = false));
  let isSilent = true;
  hub.intercept(() => (isSilent ? new Promise(() => {}) : undefined));
  await press("Try again");
  await see(".pressroom-reading", "Reading");
  await press("Cancel");
  isSilent = false;
  await press("Try again");
  await see(".pressroom-placeholder", "No note is marked yet");
});

test("of 10,000 rows, only a screenful is in the document, and each can be reached", async () => {
  const notes = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, number) => [`Note ${10_000 + number}.md`, note("Text")]),
  );
  const { page, see } = await viewOf(notes);
  await see(".pressroom-footer", "Publish 10,000 notes");
  await page.locator(".pressroom-list").evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
  await see(".pressroom-row", "Note 15005");
  expect(await page.locator(".pressroom-row").count()).toBeLessThan(100);
  await page.locator(".pressroom-list").press("End");
  await page.keyboard.press("Space");
  await see(".pressroom-row[aria-checked=false]", "Note 19999");
  await see(".pressroom-footer", "Publish 9,999 notes");
});

test("the browser's encoder scales a photo, turns it upright and leaves its metadata behind", async () => {
  const halves = Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800"><path fill="red" d="M0 0h600v800H0z"/><path fill="blue" d="M600 0h600v800H600z"/></svg>',
  );
  const photo = await sharp(halves)
    .withExif({ IFD0: { Make: "Secret camera" } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  const clear = await sharp({ create: { width: 40, height: 20, channels: 4, background: "#00000000" } })
    .png()
    .toBuffer();
  const notes = { "A.md": note("![[photo.jpg]] ![[clear.png]]"), "photo.jpg": photo, "clear.png": clear };
  const { hub } = await viewOf(notes, { isLive: true, site: { media: { maxWidth: 400, webp: true } } });
  const sent = (name) => [...hub.files()].find(([path]) => path.startsWith(`media/${name}-`))[1];

  expect(await sharp(sent("photo")).metadata()).toMatchObject({ format: "webp", width: 400, height: 600 });
  expect(sent("photo").includes("Secret camera")).toBe(false);
  const [red, , blue] = await sharp(sent("photo"))
    .extract({ left: 390, top: 10, width: 1, height: 1 })
    .raw()
    .toBuffer();
  expect(red - blue).toBeGreaterThan(200);
  expect(await sharp(sent("clear")).metadata()).toMatchObject({ format: "webp", width: 40, hasAlpha: true });
});
