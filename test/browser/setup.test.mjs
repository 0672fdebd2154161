// Set-up, click by click, with the built main.js in Chromium.
import { expect, onTestFinished } from "vitest";
import { buildJekyll, serveFolder } from "../support/built-site.mjs";
import { startChromium } from "../support/chromium.mjs";
import { note, scratch } from "../support/cli.mjs";
import { testWith } from "../support/generators.mjs";
import { enveloppeVault, THEMED_SITE } from "../support/obsidian/moving-in.mjs";
import { gitHubForTest, pageOn } from "../support/obsidian/site.mjs";
import { browserTest as test, inChromium } from "./support.mjs";

test("set-up on a themed site takes over from Enveloppe, and then takes over its posts", async () => {
  const hub = await gitHubForTest({ files: THEMED_SITE });
  const { page, obsidian, press, row, see, openRow, dismissNotices } = await inChromium(enveloppeVault(hub));
  await page.evaluate(() => window.obsidian.plugin.onUserEnable());
  await see(".modal", "Take over from Enveloppe?");
  await press("Take over");
  await row("API address").locator("input").fill(hub.apiUrl); // The stand-in has no /api/v3.
  await press("Next");
  await see(".modal", "Which repository");
  await press("Next");

  await see(".pressroom-banner", "made with Hugo");
  const findings = await page.locator(".pressroom-findings").textContent();
  expect(findings).toMatch(
    /Not carried over from Enveloppe.*text filters.*Kept back \(1\)Door\.md.*Guessed from its files/,
  );
  expect(findings).toContain("https://kitchen.test/2025/03/my-first-note/");
  expect(findings).not.toContain("4417");
  await row("Site address").locator("input").fill(`${hub.apiUrl}/`);
  await see(".setting-item", `A page will be at ${hub.apiUrl}/2025/03/my-first-note/`);
  await press("Finish");

  await see(".pressroom-banner", "already has a post for 3 notes");
  await openRow("Bread");
  await see(".pressroom-sides del", "as it was copied");
  await press("Take over this post");
  await press("Take over 1 post");
  await press("Publish");
  await see(".pressroom-banner", "already has a post for 2 notes");
  expect(pageOn(hub, "content/posts/soup.md")).toContain("as it was copied");

  await dismissNotices();
  await press("Review and take over");
  await see(".pressroom-plan", /Jam\.md.*content\/posts\/jam\/index\.md.*Soup\.md/);
  await press("Take over 2 posts");
  await page.getByText("already has a post").waitFor({ state: "detached" });
  await press("Back to the list");
  await press("Publish 1 note");
  await see(".pressroom-heading", /^Live4$/);

  const posts = [...hub.files().keys()].filter((file) => file.startsWith("content/posts/"));
  const texts = posts.map((file) => pageOn(hub, file)).join();
  expect(posts).toHaveLength(4);
  expect(texts).not.toMatch(/as it was copied|4417|Not yet/);
  expect(await obsidian.storedSettings()).not.toMatch(/test-token|4417/);
});

testWith("jekyll", test)("from a fresh install and an empty repository to a site that readers search", async () => {
  const out = scratch({ "404.html": "Not built yet" });
  const served = await serveFolder(out, "/garden/");
  onTestFinished(() => served.close());
  const hub = await gitHubForTest({ repo: "owner/garden", files: null, isPrivate: false, pagesUrl: served.url });
  const notes = {
    "Beans.md": note("Sow after [[Frost]]."),
    "Frost.md": note("It ends in May."),
    "Diary.md": "Wrenfallow",
  };
  const { page, obsidian, press, row, see } = await inChromium({ notes });
  const lastOpened = () => page.evaluate(() => window.obsidian.opened.at(-1));
  await page.evaluate(() => window.obsidian.plugin.onUserEnable());
  await page.getByText("My company runs its own GitHub").click();
  await row("API address").locator("input").fill(hub.apiUrl);
  await press("Make me a site");
  expect(await lastOpened()).toBe(`${hub.apiUrl}/new?name=garden&visibility=public`);
  await row("2. Paste the token").locator("input").fill(hub.token);
  await press("Next");
  await see(".modal", "Which repository");
  await press("Next");
  await see(".pressroom-banner", "Anyone can then read each published note");
  await row("Name").locator("input").fill("Bean row");
  await press("Make me a site");

  await see(".modal", /Deploy from a branch.*main.*\/ \(root\)/);
  await page.getByRole("link", { name: "Open the Pages settings" }).click();
  expect(await lastOpened()).toMatch(/owner\/garden\/settings\/pages$/);
  hub.turnOnPages();
  await see(".pressroom-banner", served.url);
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).last().click();
  await press("Publish 2 notes");
  await press("Publish");
  await see(".notice", "2 pages created");
  expect(JSON.parse(await obsidian.storedSettings()).sites[0].url).toBe(served.url);
  expect([...hub.files().values()].join()).not.toContain("Wrenfallow");

  await buildJekyll(scratch(Object.fromEntries(hub.files())), out);
  const browser = await startChromium();
  onTestFinished(() => browser.close());
  const reader = await browser.newPage({ viewport: { width: 1300, height: 800 } });
  await reader.route(
    ({ hostname }) => hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await reader.goto(served.url);
  expect(await reader.title()).toContain("Bean row");
  await reader.keyboard.press("/");
  await reader.keyboard.type("ends in may");
  await reader.getByText("1 found").waitFor();
  await reader.keyboard.press("ArrowDown");
  await reader.keyboard.press("Enter");
  await reader.waitForURL(`${served.url}frost/?q=*`);
  expect(await reader.locator(".backlinks a").allTextContents()).toEqual(["Beans"]);
  const paper = () => reader.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await reader.getByRole("button", { name: "Dark mode" }).click();
  await expect.poll(paper).not.toBe(light);
});
