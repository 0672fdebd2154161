import { expect, test } from "vitest";
import { published, publishVault, TestSite } from "../support/site.mjs";
import { authorOf } from "../targets/author.mjs";
import { startSite } from "../targets/support.mjs";

const TEXT = "The quay smells of tar and wet rope before the boats come in.";
const post = (properties, text = TEXT) => `---\n${properties}\n---\n${text}\n`;

function siteWith(posts, settings = { generator: "hugo" }) {
  const site = new TestSite(
    { "Hello World.md": published(`${TEXT} The kiosk is open.`, "date: 2020-01-05\n") },
    settings,
  );
  site.repository.write(posts);
  return site;
}

test.each([
  ["hugo", "content/posts/hello-world/index.md", "title: Old", "/posts/hello-world/"],
  ["hugo", "content/posts/Hello World.md", "title: Old", "/posts/hello-world/"],
  ["hugo", "content/posts/old.md", "slug: hello-world", "/posts/hello-world/"],
  ["hugo", "content/posts/2020/greeting.md", "title: hello world", "/posts/2020/greeting/"],
  ["hugo", "content/posts/greeting.md", "title: Hello World\nurl: /hi/", "/hi/"],
  ["hugo", "content/posts/greeting.md", "title: Hello World\nurl: /hi/ # the paper links here", "/hi/"],
  ["hugo", "content/blog/greeting.md", "title: Hello World", "/blog/greeting/"],
  ["jekyll", "_posts/2019-03-01-hello-world.markdown", "title: Old", "/2019/03/hello-world/"],
])("%s: %s is a conflict until it is taken over, and then keeps its URL", async (generator, path, properties, url) => {
  const route = generator === "jekyll" ? { route: "{year}/{month}/{slug}", urlPrefix: "" } : {};
  const site = siteWith({ [path]: post(properties) }, { generator, ...route });
  expect(await site.publish()).toMatchObject({ outcome: "unchanged", problems: [{ code: "conflict", path }] });
  expect(await site.publish({ overwrite: [path] })).toMatchObject({ pages: [{ url }], problems: [] });
  expect(Object.values(site.files).filter((text) => text.includes(TEXT))).toHaveLength(1);
  site.restart();
  site.vault.write({ "Hello World.md": published("Edited.", "date: 2020-01-05\n") });
  expect(await site.publish()).toMatchObject({ created: [], deleted: [], pages: [{ url }] });
});

test.each([
  [
    "a URL in a TOML table",
    {},
    `+++\ntitle = "Hello World"\n[cover]\nurl = "/a.png"\n+++\n${TEXT}`,
    "/posts/greeting/",
  ],
  ["no categories", { route: "{categories?}/{slug}" }, post("title: Hello World"), "/posts/greeting/"],
  [
    "categories",
    { route: "{categories?}/{slug}" },
    post("title: Hello World\ncategories: [a, b]"),
    "/posts/a/b/greeting/",
  ],
  ["a slug and a title", { route: "{title}" }, post("title: Hello World\nslug: hi"), "/posts/hi/"],
])("a post with %s keeps its URL", async (_, settings, text, url) => {
  const site = siteWith({ "content/posts/greeting.md": text }, { generator: "hugo", ...settings });
  expect(await site.publish({ overwrite: true })).toMatchObject({ pages: [{ url }], problems: [] });
});

test("a post with the same title and other text, or the same text and another title, is left alone", async () => {
  const posts = {
    "content/posts/a.md": post("title: Hello World", "My first program printed two words."),
    "content/posts/b.md": post("title: Goodbye"),
  };
  const site = siteWith(posts);
  expect(await site.publish({ overwrite: true })).toMatchObject({ deleted: [], problems: [] });
  expect(site.files).toMatchObject(posts);
});

test("a copy that is added beside a live page is found", async () => {
  const site = siteWith({});
  await site.publish();
  site.repository.write({ "content/posts/hello-world/index.md": post("title: Old") });
  await site.publish();
  expect(site.problems).toEqual(["error conflict Hello World.md"]);
});

test("a slug of the note's own moves a page that was taken over, with a redirect", async () => {
  const site = siteWith({ "content/posts/greeting.md": post("title: Hello World") });
  await site.publish({ overwrite: true });
  site.vault.write({ "Hello World.md": published(TEXT, "slug: hello\n") });
  await site.publish();
  expect(site.page("Hello World.md")).toMatchObject({
    url: "/posts/hello/",
    text: expect.stringContaining("/posts/greeting/"),
  });
});

test("undo brings back a post that was taken over", async () => {
  const site = await startSite("github");
  site.push({ "notes/Hello World.md": post("title: Old") });
  const before = site.texts();
  const author = authorOf(site, { "Hello World.md": published(TEXT) });
  expect((await author.publish({ publish: "all", overwrite: true })).deleted).toEqual(["notes/Hello World.md"]);
  await author.undo();
  expect({ ...site.texts(), ".pressroom/blog.json": undefined }).toEqual(before);
});

test("a note's former URLs become redirects, and never leave the site", async () => {
  const urls =
    "publish-former-urls: [/blog/old/, https://example.com/blog/2019/a%20b.html, ../../.git/x, /blog/posts/a/]\n";
  const site = await publishVault(
    { "A.md": published("a", urls) },
    { generator: "hugo", url: "https://example.com/blog/" },
  );
  const { text } = site.page("A.md");
  expect(text).toMatch(/aliases:[^]*\/old\/[^]*\/2019\/a b\.html/);
  expect(text).not.toMatch(/former|\.git/);
});

test("a lost ledger is noticed, and so is a page that it leaves behind", async () => {
  const site = await publishVault({ "One.md": "One", "Two.md": "Two" });
  site.repository.write({ ".pressroom/test.json": null });
  site.vault.write({ "Two.md": "---\npublish: false\n---\nTwo" });
  const mentioning = (code) => [{ code, message: expect.stringContaining("notes/two.md") }];
  expect((await site.publish()).problems).toMatchObject(mentioning("unlisted-page"));
  expect((await site.publish({ publish: [], unpublish: ["Two.md"] })).problems).toMatchObject(mentioning("conflict"));
});

test("a site that has lost its id is told whose its pages are, even when the notes have moved", async () => {
  const site = await publishVault({ "One.md": "One" });
  site.configure({ id: "second" });
  await site.publish();
  expect(site.problems).toEqual(["warning unlisted-page"]);
  site.vault.write({ "One.md": null, "Blog/One.md": "One" });
  expect(await site.publish()).toMatchObject({ created: [], problems: [{ code: "conflict" }] });
  expect(await site.publisher.forgottenSites(site.settings)).toEqual([{ id: "test", pages: 1, matching: 1 }]);
});

test("a Quartz site without a home page gets a warning", async () => {
  const site = await publishVault({ "A.md": "a" }, { generator: "quartz" });
  expect(site.problems).toEqual(["warning no-home-page"]);
  site.vault.write({ "Home.md": "---\npermalink: /\n---\nWelcome" });
  expect((await site.publish()).problems).toEqual([]);
});
