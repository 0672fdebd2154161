// Remakes the pictures in docs/images/, in the test host. Given a folder, it puts every screen there instead: light and
// dark, and the publish view both wide and in a narrow sidebar.
import fs from "node:fs";
import path from "node:path";
import { openInChromium, startChromium } from "../test/support/chromium.mjs";
import { startGitHub } from "../test/support/github/index.mjs";
import { enveloppeVault, THEMED_SITE } from "../test/support/obsidian/moving-in.mjs";

const IN_THE_DOCS = [
  "preview-wide-light",
  "changes-wide-dark",
  "setup-token-light",
  "setup-starter-light",
  "setup-learnt-light",
  "fix-properties-light",
];
const everything = process.argv[2];
const folder = everything ?? "docs/images";
fs.mkdirSync(folder, { recursive: true });

const hub = await startGitHub({
  repo: "kitchen-press/site",
  files: {
    "hugo.toml": 'baseURL = "https://blog.test/"\n[markup.goldmark.renderer]\nunsafe = true\n',
    "content/posts/_index.md": "",
  },
});
const browser = await startChromium();
const hubs = [hub];
let page, obsidian, press, row, errors, close;

async function leaveVault() {
  await close?.();
  if (errors?.length > 0) throw new Error(errors.join("\n"));
}

async function openVault(options) {
  await leaveVault();
  ({ page, obsidian, press, row, errors, close } = await openInChromium(browser, {
    ...options,
    scale: everything ? 1 : 1.5,
  }));
}

const see = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const openRow = (title) => page.locator(".pressroom-row", { hasText: title }).first().click();
const dismissNotices = () =>
  page.evaluate(() => document.querySelectorAll(".notice").forEach((notice) => notice.click()));
const edit = async (note, from, to) => obsidian.write(note, (await obsidian.read(note)).replace(from, to));
const setSidebar = (width) => page.evaluate((value) => document.body.style.setProperty("--host-sidebar", value), width);

async function shoot(name, selector = "body") {
  await page.mouse.move(0, 0);
  for (const theme of ["dark", "light"]) {
    await page.evaluate((name) => (document.body.className = name), `theme-${theme}`);
    if (!everything && !IN_THE_DOCS.includes(`${name}-${theme}`)) continue;
    await page.locator(selector).screenshot({ path: path.join(folder, `${name}-${theme}.png`) });
  }
}

async function shootView(name) {
  await setSidebar("960px");
  await shoot(`${name}-wide`, ".mod-right-split");
  await setSidebar("300px");
  await shoot(`${name}-narrow`, ".mod-right-split");
}

/** A dialog, or the settings, also in a small window. */
async function shootWindow(name, selector) {
  await shoot(name, selector);
  if (!everything) return;
  const size = page.viewportSize();
  await page.setViewportSize({ ...size, width: 480 });
  await shoot(`${name}-narrow`, selector);
  await page.setViewportSize(size);
}

async function chooseRepository({ apiUrl, token }) {
  await page.getByText("My company runs its own GitHub").evaluate((summary) => (summary.parentElement.open = true));
  await row("API address").locator("input").fill(apiUrl);
  await row("2. Paste the token").locator("input").fill(token);
  await press("Next");
  await see(".modal", "Which repository");
  await press("Next");
}

async function starter() {
  const empty = await startGitHub({
    repo: "ada/garden",
    files: null,
    isPrivate: false,
    pagesUrl: "https://ada.test/garden/",
  });
  hubs.push(empty);
  await openVault({ folder: "examples/vault" });
  await obsidian.run("add-site");
  await chooseRepository(empty);
  await row("Name").locator("input").fill("Ada's garden");
  await shootWindow("setup-starter", ".modal");
  await press("Make me a site");
  await see(".modal", "Deploy from a branch");
  await shootWindow("setup-pages", ".modal");
  await page.keyboard.press("Escape");
  await see(".pressroom-banner", "Turn Pages on");
  await shootView("pages-off");
  empty.turnOnPages();
  await press("Turn Pages on");
  await see(".modal", "GitHub Pages is on");
  await shootWindow("setup-pages-on", ".modal");
}

async function moveIn() {
  const themed = await startGitHub({ repo: "ada/kitchen", files: THEMED_SITE });
  hubs.push(themed);
  await openVault(enveloppeVault(themed));
  await obsidian.run("add-site");
  await shootWindow("setup-take-over", ".modal");
  await press("Take over");
  await chooseRepository(themed);
  await see(".modal", "Guessed from its files");
  await shootWindow("setup-learnt", ".modal");
  await press("Finish");
  await see(".pressroom-banner", "already has a post");
  await shootView("existing-posts");
  await press("Review and take over");
  await shootWindow("take-over-posts", ".modal");
  await press("Cancel");

  const { sites } = JSON.parse(await obsidian.storedSettings());
  await obsidian.syncSettings(JSON.stringify({ sites: [{ ...sites[0], route: undefined, defaults: undefined }] }));
  await obsidian.openSettings();
  await row("kitchen").click();
  await press("Set up again");
  await chooseRepository(themed);
  await see(".modal", "Live pages move");
  await shootWindow("setup-again", ".modal");
}

async function setUp() {
  await openVault({ folder: "examples/vault" });
  await obsidian.open("Welcome.md");
  await obsidian.run("open-view");
  await see(".pressroom-placeholder", "Publish your notes");
  await shootView("no-site");
  await press("Set up your site");
  await shootWindow("setup-token", ".modal");
  await page.getByText("My company runs its own GitHub").click();
  await row("API address").locator("input").fill(hub.apiUrl);
  await row("2. Paste the token").locator("input").fill("mistyped");
  await press("Next");
  await see(".pressroom-banner", "token");
  await shoot("setup-refused", ".modal");
  await row("2. Paste the token").locator("input").fill(hub.token);
  await press("Next");
  await see(".modal", "Which repository");
  await shoot("setup-repository", ".modal");
  await press("Next");
  await row("Name").locator("input").fill("Kitchen-table press");
  await shoot("setup-site", ".modal");
  await press("Finish");
}

async function publishFirst() {
  await page.locator(".pressroom-footer button:enabled").click();
  await see(".modal", "First publish");
  await shoot("first-publish", ".modal");
  await press("Publish");
  await see(".notice", "Published");
  await page.locator(".pressroom-status").click();
  await shoot("published");
  await page.getByRole("menuitem", { name: "Open publish view" }).click();
  await dismissNotices();
}

async function review() {
  await edit("Projects/Wood type.md", "draft: true\n", "");
  await edit("Projects/A first poster.md", "thirty copies.", "fifty copies. %%The last ten are smudged.%%");
  await obsidian.write("Projects/Spring fair.md", "---\npublish: 2099-04-01\n---\nCome and pull a print.\n");
  await edit("Printing/Mixing ink.md", /$/, "\nMix more than you need.\n");
  const ink = "content/posts/printing/mixing-ink.md";
  hub.push({ [ink]: `${hub.files().get(ink)}\nWear an apron.\n` });
  await obsidian.remove("Printing/Points and picas.md");
  await press("Read the site again");
  await see(".pressroom-heading", "In conflict");
  await shootView("list");
  for (const [name, title, shown] of [
    ["conflict", "Mixing ink", ".pressroom-sides"],
    ["held-back", "A calendar", ".pressroom-problem"],
    ["removed", "Points and picas", ".pressroom-diff"],
    ["changes", "A first poster", ".pressroom-diff"],
  ]) {
    await openRow(title);
    await page.locator(shown).first().waitFor();
    await shootView(name);
    await press("Back to the list");
  }
  await openRow("A first poster");
  await page.getByRole("tab", { name: "Preview" }).click();
  await shootView("preview");
  await page.getByRole("tab", { name: "Kept private" }).click();
  await shootView("kept-private");
  await press("History");
  await see(".pressroom-commit", "Undo");
  await shootView("history");
  await press("Undo");
  await see(".modal", "Undo the last publish");
  await shoot("undo", ".modal");
  await press("Cancel");
  await press("History");
}

async function dialogs() {
  await page.evaluate(() => (window.process = { platform: "linux", env: {} })); // The preview's code asks for it.
  const settings = JSON.parse(await obsidian.storedSettings());
  const properties = { level: { enum: ["Beginner", "Practised"] }, summary: { type: "string" } };
  settings.sites[0].sections = [{ folder: "Projects", schema: { required: ["level", "summary"], properties } }];
  await obsidian.syncSettings(JSON.stringify(settings));
  for (const [name, note, command] of [
    ["fix-properties", "Projects/A calendar.md", "publish-note"],
    ["mark", "Private/Diary.md", "publish-note"],
    ["unpublish", "Welcome.md", "unpublish-note"],
    ["check", "Welcome.md", "check-notes"],
    ["preview-site", "Welcome.md", "preview-site"],
    ["new-note", "Welcome.md", "new-note"],
  ]) {
    await obsidian.open(note);
    await obsidian.run(command);
    await shoot(name, ".modal");
    await page.locator(".modal-close-button").click();
  }
}

/** The open page of the settings, and every page below it. */
async function shootPages(name) {
  await shootWindow(`settings-${name.toLowerCase().replaceAll(" ", "-")}`, ".host-settings");
  for (const inner of await page.locator(".mod-navigable .setting-item-name").allTextContents()) {
    await row(inner).click();
    await shootPages(inner);
    await page.getByLabel("Back", { exact: true }).click();
  }
}

async function settingsPages() {
  await obsidian.openSettings();
  await shoot("settings");
  await row("Kitchen-table press").click();
  await shootPages("site");
  await obsidian.closeSettings();
}

async function offline() {
  await page.evaluate(() => (window.obsidian.isOffline = true));
  await press("Read the site again");
  await shootView("loading");
  await see(".pressroom-banner", "Try again");
  await shootView("offline");
}

try {
  for (const scene of [starter, moveIn, setUp, publishFirst, review, dialogs, settingsPages, offline]) await scene();
  await leaveVault();
  console.log(`The pictures are in ${folder}.`);
} finally {
  await close?.();
  await browser.close();
  for (const each of hubs) await each.close();
}
