import { expect, test, vi } from "vitest";
import { ADVANCED_FIELDS } from "../../src/obsidian/settings/advanced-fields";
import { FIELDS, FOLDER_LISTS } from "../../src/obsidian/settings/fields";
import { siteSchema } from "../../src/settings/schema";
import { note } from "../support/cli.mjs";
import { inner } from "../support/obsidian/events.mjs";
import { click, fill, launch, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pagesOn, publishingTo } from "../support/obsidian/site.mjs";

const NOTES = { "Blog/A.md": note("a"), "Blog/Drafts/B.md": note("b"), "C.md": "#public" };

async function settingsOf(site, ...pages) {
  const hub = await gitHubForTest();
  const obsidian = await launch({ notes: NOTES, ...publishingTo(hub, site) });
  obsidian.openSettings();
  for (const page of ["Blog", ...pages]) await click(page);
  const stored = () => JSON.parse(obsidian.storedSettings()).sites[0];
  return { hub, obsidian, stored, saved: (part) => until(() => expect(stored()).toMatchObject(part)) };
}

function leavesOf(schema, path = []) {
  const { innerType, shape, options, element } = schema._zod.def;
  if (innerType) return leavesOf(innerType, path);
  if (shape) return Object.entries(shape).flatMap(([key, inside]) => leavesOf(inside, [...path, key]));
  if (path[0] === "sections" && path.length === 1) return leavesOf(element);
  return options && path[0] === "target" ? options.flatMap((option) => leavesOf(option, path)) : [path.join(".")];
}

test("every setting has a field", () => {
  const fields = [...Object.values({ ...FIELDS, ...ADVANCED_FIELDS }).flat(), ...FOLDER_LISTS].map(({ path }) => path);
  // Set-up gives the first two, a section is made by picking its folder, and the last two are lists of toggles.
  const others = ["id", "target.kind", "folder", "features", "errors", "dismissed", "index.theme"];
  expect(leavesOf(siteSchema).filter((leaf) => ![...fields, ...others].includes(leaf))).toEqual([]);
});

test.each([
  ["not JSON", '{\n"sites": [\n{},\n]\n}', /not valid JSON at line 4/],
  ["empty", "", /not valid JSON/],
  [
    "misspelt",
    JSON.stringify({
      sites: [{ id: "a", generator: "hugo", target: { kind: "folder", path: "x" }, select: { exlude: [] } }],
    }),
    /sites\[0\]\.select.*exlude/,
  ],
  ["from a newer version", JSON.stringify({ version: 2, sites: [] }), /version.*newer/],
])("settings that are %s are named, and never overwritten", async (_, settings, fault) => {
  const obsidian = await launch({ notes: NOTES, settings });
  await see(".notice", fault);
  for (const command of ["publish-all", "add-site"]) {
    obsidian.run(command);
    await see(".modal", fault);
    await click("Close");
    await until(() => expect(textsOf(".modal")).toEqual([]));
  }
  obsidian.openSettings();
  await see(".setting-item", fault);
  expect(obsidian.storedSettings()).toBe(settings);
  await obsidian.syncSettings('{ "sites": [] }');
  await see(".setting-item", /Set up your site/);
});

test("an edit does not overwrite a file that went bad unnoticed", async () => {
  const { obsidian } = await settingsOf({});
  vi.spyOn(console, "error").mockImplementationOnce(() => {});
  obsidian.write(".config/plugins/pressroom/data.json", "<<<<<<< conflict");
  await fill("Name", "Other");
  await see(".setting-item", /need mending/);
  expect(obsidian.storedSettings()).toBe("<<<<<<< conflict");
});

test("a wrong value is explained as it is typed, and not saved", async () => {
  const { stored, saved } = await settingsOf({}, "Advanced", "Destination");
  expect((await fill("Repository", "no-owner")).textContent).toMatch(/must be a repository as "owner\/name"/);
  expect((await fill("Repository", "")).textContent).toMatch(/must be filled in/);
  expect((await fill("Folder for pages", "../out")).textContent).toMatch(/inside the repository/);
  for (const label of ["Back", "Back"]) await click(label);
  await fill("Site address", "https://example.org/ink/");
  await saved({ url: "https://example.org/ink/", target: { repo: "owner/site" } });
  expect(stored()).not.toHaveProperty("notesFolder");
  await see(".setting-item", /A page will be at https:\/\/example.org\/ink\//);
});

test("the count follows the selection", async () => {
  const { saved } = await settingsOf({}, "Which notes");
  await see(".setting-item-name", /2 notes selected/);
  await click('Add to "Never publish from"');
  await click("Blog/Drafts");
  await see(".setting-item-name", /1 note selected/);
  await fill("Properties", "publish: true");
  await fill("Tags", "public, ");
  await see(".setting-item-name", /2 notes selected/);
  await saved({ select: { properties: { publish: true }, tags: ["public"], exclude: ["Blog/Drafts"] } });
  expect((await fill("Properties", "publish: [")).textContent).toMatch(/as you would a note's properties/);
  await click("Delete");
  await see(".modal", /Blog\/Drafts/);
  document.querySelector(".modal-button-container button").click();
  await see(".setting-item-name", /3 notes selected/);
});

test("required properties are set by a form, which keeps what it does not show", async () => {
  const schema = { properties: { title: { type: "string", maxLength: 60 } }, minProperties: 1 };
  const { stored, saved } = await settingsOf({ schema }, "Advanced", "Required properties");
  await click("Add a property");
  await fill("Property", "topics");
  await fill("Type", "list");
  await fill("Allowed values", "ink, type");
  await click("Save");
  await see(".setting-item", /List, required, from: ink, type/);
  await click("title");
  await fill("Required", true);
  await click("Save");
  await saved({ schema: { required: ["topics", "title"] } });
  const topics = { type: "array", items: { enum: ["ink", "type"] } };
  expect(stored().schema).toEqual({
    ...schema,
    required: ["topics", "title"],
    properties: { ...schema.properties, topics },
  });
  await click("Delete");
  await until(() => expect(stored().schema).toEqual({ ...schema, required: ["title"] }));
});

test("advanced settings are saved from their pages, also after the site was renamed", async () => {
  const { saved } = await settingsOf({ bundle: true });
  await fill("Name", "Renamed");
  await fill("Publish by itself", true);
  await saved({ autoPublish: { afterSeconds: 60 } });
  await click("Advanced");
  for (const [page, values] of Object.entries({
    Images: { "Largest width": "800", "Convert to WebP": true },
    "Index and feed": { "Atom feed": "feed.xml" },
    "Site features": { Math: true },
    "Strict checks": { "A link to no note": true },
    Addresses: { Links: "full" },
    Mastodon: { "Mastodon server": "http://127.0.0.1:9" },
    Properties: { Rename: "summary: description" },
  })) {
    await click(page);
    for (const [name, value] of Object.entries(values)) await fill(name, value);
    await click("Back");
  }
  for (const label of ["Sections", "Add a section", "Blog/Drafts"]) await click(label);
  await see(".mod-navigable", /Blog\/Drafts/);
  await click("Blog/Drafts");
  await fill("URL pattern", "{year}/{slug}");
  await fill("Page bundles", false);
  await saved({
    name: "Renamed",
    media: { maxWidth: 800, webp: true },
    index: { feed: "feed.xml" },
    addresses: { links: "full" },
    announce: { mastodon: { server: "http://127.0.0.1:9" } },
    features: ["math"],
    errors: ["broken-link"],
    renameProperties: { summary: "description" },
    sections: [{ folder: "Blog/Drafts", route: "{year}/{slug}", bundle: false }],
  });
});

test("every field is on a page, and a site's first page has only what a first site needs", async () => {
  const bucket = { endpoint: "http://127.0.0.1:9", name: "blog", url: "http://127.0.0.1:9/" };
  const { obsidian } = await settingsOf({ media: { bucket }, index: { theme: "_data/theme" } });
  const namesIn = (items = []) => items.flatMap(({ name, items }) => [name, ...namesIn(items)]);
  const names = Object.values({ ...FIELDS, ...ADVANCED_FIELDS }).flatMap((fields) => fields.map(({ name }) => name));
  const drawn = namesIn(obsidian.app[inner].tab.settingItems);
  expect(names.filter((name) => !drawn.includes(name))).toEqual([]);
  expect(textsOf(".setting-item-name").length).toBeLessThan(11);
});

test("a bucket is saved only when it is whole, and can be given up", async () => {
  const { stored, saved } = await settingsOf({}, "Advanced", "Bucket", "Use a bucket");
  await fill("Endpoint", "http://127.0.0.1:9");
  await click("Save");
  await see(".pressroom-banner", /Bucket name: This must be filled in/);
  await fill("Bucket name", "blog");
  await fill("Public address", "http://127.0.0.1:9/blog/");
  await click("Save");
  await fill("Secret key", "blog-token");
  await saved({ media: { bucket: { name: "blog", secretKeySecret: "blog-token" } } });
  for (const label of ["Stop using the bucket", "Stop"]) await click(label);
  await until(() => expect(stored().media).toEqual({}));
});

test("the connection test says what is wrong", async () => {
  const { saved } = await settingsOf({}, "Advanced", "Destination");
  await click("Test");
  await see(".pressroom-banner", /can publish there/);
  await fill("Repository", "owner/typo");
  await saved({ target: { repo: "owner/typo" } });
  await click("Test");
  await see(".pressroom-banner.is-error", /owner\/typo/);
});

async function setUpAgainst(hub) {
  await fill("API address", hub.apiUrl);
  await fill("2. Paste the token", hub.token);
  await click("Next");
  await see(".modal", /Which repository/);
  await click("Next");
}

test("a site whose settings were lost takes over its earlier pages", async () => {
  const { hub, obsidian } = await settingsOf({});
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", /2 pages created/);
  await click("Remove this site");
  await click("Remove");
  await click("Set up your site");
  await setUpAgainst(hub);
  await see(".modal", /published 2 pages there before, 2 of them/);
  await click("Finish");
  await see(".pressroom-heading", /^Live2$/);
  obsidian.remove("Blog/A.md");
  await click("Remove 1 page");
  await until(() => expect(pagesOn(hub)).toEqual(["notes/blog/drafts/b.md"]));
});

test("after a takeover, what would newly go out is reviewed, also after a restart", async () => {
  const { hub, obsidian } = await settingsOf({ select: { exclude: ["Blog/Drafts"] } });
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", /1 page created/);
  for (const label of ["Remove this site", "Remove", "Set up your site"]) await click(label);
  await see(".modal", /Resource owner/);
  await setUpAgainst(hub);
  await click("Finish");
  await click("Publish 1 note");
  await see(".modal", /Review what goes.*New \(1\).*Blog\/Drafts\/B.md/);
  await click("Cancel");
  await see(".notice", /Cancelled/);
  expect(pagesOn(hub)).toEqual(["notes/blog/a.md"]);

  obsidian.unloadPlugin();
  await obsidian.loadPlugin();
  obsidian.run("publish-all");
  await click("Publish");
  await until(() => expect(pagesOn(hub)).toHaveLength(2));
  obsidian.write("D.md", note("d"));
  obsidian.run("publish-all");
  await until(() => expect(pagesOn(hub)).toHaveLength(3));
});

test.each([
  ["is renamed", [["Blog/Drafts", "Blog/Diary"]], "Blog/Diary"],
  ["moves with its parent", [["Blog", "Posts"]], "Posts/drafts"],
  [
    "is renamed twice at once",
    [
      ["Blog/Drafts", "Blog/Old"],
      ["Blog/Old", "Older"],
    ],
    "Older",
  ],
])("an excluded folder that %s stays excluded", async (_, renames, renamed) => {
  const { hub, obsidian, stored } = await settingsOf({ select: { exclude: ["/blog/drafts/", "Blogroll"] } });
  for (const [from, to] of renames) obsidian.rename(from, to);
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", /1 page created/);
  expect(stored().select.exclude).toEqual([renamed, "Blogroll"]);
  expect(pagesOn(hub)).toEqual([expect.stringMatching(/\/a.md$/)]);
  expect(obsidian.notices().filter((text) => text.includes("updated its settings"))).toHaveLength(renames.length);
});

test("setting up again keeps the site, and sends its stored token to no other host", async () => {
  const { hub, obsidian, stored } = await settingsOf({ select: { tags: ["public"] } });
  const other = await gitHubForTest({ token: "other-token" });
  await click("Set up again");
  await fill("API address", other.apiUrl);
  await click("Next");
  await see(".modal", /Paste the token first/);
  expect(other.requests).toEqual([]);
  await setUpAgainst(other);
  await click("Finish");
  await until(() =>
    expect(stored()).toMatchObject({ id: "blog", select: { tags: ["public"] }, target: { apiUrl: other.apiUrl } }),
  );
  const { secretStorage } = obsidian.app;
  expect([secretStorage.getSecret(stored().tokenSecret), secretStorage.getSecret("blog-token")]).toEqual([
    other.token,
    hub.token,
  ]);
});

test("a command obeys settings that sync changed without Obsidian noticing", async () => {
  const { hub, obsidian, stored } = await settingsOf({});
  const sites = [{ ...stored(), select: { exclude: ["Blog/Drafts"] } }];
  obsidian.write(".config/plugins/pressroom/data.json", JSON.stringify({ sites }));
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", /Published/);
  expect(pagesOn(hub)).toEqual(["notes/blog/a.md"]);
});

test.each([
  [[], ""],
  [[{ id: "other", name: "Other", tokenSecret: "pressroom-blog" }], "token"],
])("removing a site empties its secret, unless another uses it (%j)", async (others, left) => {
  const { settings } = publishingTo(await gitHubForTest(), { tokenSecret: "pressroom-blog" }, ...others);
  const obsidian = await launch({ settings, secrets: { "pressroom-blog": "token" } });
  obsidian.openSettings();
  for (const label of ["Blog", "Remove this site", "Remove"]) await click(label);
  await see(".setting-item-name", /Set up your site|Add another site/);
  expect(obsidian.app.secretStorage.getSecret("pressroom-blog")).toBe(left);
});

function focusOn(name) {
  const row = [...document.querySelectorAll(".setting-item")].findLast((each) => each.textContent.startsWith(name));
  row.querySelector("input").focus();
}

const SITE_FILES = { "content/essays/one.md": "", "static/logo.svg": "", ".github/workflows/build.yml": "" };

test("the repository's folders are suggested in the settings, and read only when a box is used", async () => {
  const hub = await gitHubForTest({ files: SITE_FILES });
  const obsidian = await launch(publishingTo(hub));
  obsidian.openSettings();
  for (const page of ["Blog", "Advanced", "Destination"]) await click(page);
  expect(obsidian.requests).toEqual([]);
  focusOn("Folder for pages");
  await until(() => expect(textsOf(".suggestion-item")).toEqual(["content", "content/essays", "static"]));
  await fill("Folder for pages", "ESS");
  expect(textsOf(".suggestion-item")).toEqual(["content/essays"]);
  await click("content/essays");
  await until(() => expect(JSON.parse(obsidian.storedSettings()).sites[0].notesFolder).toBe("content/essays"));
  expect(textsOf(".suggestion-item")).toEqual([]);
});

test("set-up suggests them too", async () => {
  const hub = await gitHubForTest({ files: SITE_FILES });
  const obsidian = await launch();
  obsidian.run("add-site");
  await setUpAgainst(hub);
  await see(".modal", /look right/);
  focusOn("Folder for attachments");
  await click("static");
  await click("Finish");
  await until(() => expect(obsidian.storedSettings()).toMatch(/"assetsFolder": "static"/));
});
