// The live site and Mastodon, through the built main.js.
import { expect, test } from "vitest";
import { note, readTree, scratch } from "../support/cli.mjs";
import { click, fill, launch, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";
import { HTML, MASTODON_TOKEN, startHost, startMastodon } from "./support.mjs";

const status = (label) => until(() => expect(textsOf(".pressroom-status")).toEqual([label]));
const announceOn = ({ origin }) => ({ mastodon: { server: origin, tokenSecret: "toot" } });

/** A folder has no build to wait for, and this host serves it as it is. */
async function authorWith(notes, token = MASTODON_TOKEN) {
  const [host, mastodon, path] = [await startHost(), await startMastodon(), scratch()];
  Object.defineProperty(host, "files", { get: () => readTree(path) });
  const target = { kind: "folder", path };
  const site = { id: "blog", generator: "markdown", url: host.url, target, announce: announceOn(mastodon) };
  const obsidian = await launch({ notes, folder: scratch(), settings: { sites: [site] }, secrets: { toot: token } });
  const notice = (text) => until(() => expect(obsidian.notices().join("\n")).toMatch(text));
  return { host, mastodon, obsidian, notice };
}

test('"Live" and the post wait for the build, and then for the page', async () => {
  const [hub, host, mastodon] = [await gitHubForTest(), await startHost(), await startMastodon()];
  const { settings, secrets } = publishingTo(hub, { url: host.url, announce: announceOn(mastodon) });
  const notes = { "A.md": note("a") };
  const obsidian = await launch({ notes, settings, secrets: { ...secrets, toot: MASTODON_TOKEN } });
  await obsidian.open("A.md");
  obsidian.run("open-view");
  await see(".pressroom-banner", "1 new page will be announced on Mastodon once live.");
  obsidian.run("publish-note");
  await click("Publish");
  await status("Sent");
  expect(host.requests).toEqual([]);
  hub.reportBuilds(hub.head(), { runs: [{ status: "completed", conclusion: "success", html_url: hub.apiUrl }] });
  await click("Show why");
  await see(".modal", "answers 404");
  await status("Sent");
  expect(mastodon.requests).toEqual([]);

  // After a first publish, the home page is asked whether it leads to the page.
  host.intercept = ({ url }) => (url === "/" ? [200, HTML, '<a href="notes/a.md">A</a>'] : undefined);
  host.files = Object.fromEntries(hub.files());
  await status("Live");
  await until(() => expect(host.requests.map(({ url }) => url)).toContain("/"));
  await new Promise((resolve) => setTimeout(resolve, 300));
  await see(".pressroom-banner", "The last publish is live.");
  await until(() => expect(mastodon.texts()).toEqual([`A\n\n${host.url}notes/a.md`]));
  await until(() => expect(textsOf(".pressroom-banner").join()).not.toContain("Mastodon"));
  expect(JSON.stringify(host.requests)).not.toMatch(/authorization/i);
  expect(obsidian.storedSettings()).not.toContain(MASTODON_TOKEN);
});

test('"Check the live site" tells a missing page from a login and from being offline', async () => {
  const { host, obsidian, notice } = await authorWith({ "A.md": note("a"), "B.md": note("b") });
  await obsidian.open("A.md");
  obsidian.run("publish-all");
  await click("Publish");
  await notice("Announced 2 pages");
  async function check(text, label) {
    obsidian.run("verify-site");
    await see(".modal", text);
    await click("Close");
    await status(label);
  }
  host.intercept = ({ url }) => (url.includes("a.md") ? [404] : undefined);
  await check("1 of 2 pages answered. 1 not served, 0 not checked.", "Not served");
  host.intercept = ({ url }) => (url === "/login" ? [200, HTML, "Sign in"] : [302, { location: "/login" }]);
  await check("0 not served, 2 not checked.", "Sent");
  obsidian.isOffline = true;
  await check("The site could not be checked.", "Sent");
  obsidian.isOffline = false;
  host.intercept = undefined;
  obsidian.run("verify-site");
  await notice("The site serves 2 pages");
  await status("Live");
});

test.each([
  ["Post", 4],
  ["Skip these", 0],
])("four new pages wait for an answer: %s", async (answer, posts) => {
  const notes = Object.fromEntries([..."ABCD"].map((name) => [`${name}.md`, note(name)]));
  const { mastodon, obsidian, notice } = await authorWith(notes);
  obsidian.run("open-view");
  obsidian.run("publish-all");
  await click("Publish");
  await notice("4 posts at once need your yes.");
  await see(".pressroom-banner", "has not announced 4 new pages");
  expect(mastodon.posts).toEqual([]);
  await click("Review");
  await click(answer);
  await until(() => expect(textsOf(".pressroom-banner").join()).not.toContain("Mastodon"));
  expect(mastodon.posts).toHaveLength(posts);
});

test("a refused token does not fail the publish, and the view offers the post again", async () => {
  const { mastodon, obsidian, notice } = await authorWith({ "A.md": note("a") }, "wrong");
  obsidian.run("publish-all");
  await click("Publish");
  await notice(/Published: 1 page created[^]*refused the Mastodon token/);
  obsidian.app.secretStorage.setSecret("toot", MASTODON_TOKEN);
  obsidian.run("open-view");
  await click("Announce");
  await notice("Announced 1 page");
  expect(mastodon.posts).toHaveLength(1);
});

test("the settings tab turns announcements off", async () => {
  const { obsidian } = await authorWith({});
  await until(() => expect(textsOf(".pressroom-status")).toHaveLength(1));
  obsidian.openSettings();
  for (const page of ["blog", "Advanced", "Mastodon"]) await click(page);
  await fill("Mastodon server", "");
  await until(() =>
    expect(JSON.parse(obsidian.storedSettings()).sites[0].announce).toEqual({ mastodon: { tokenSecret: "toot" } }),
  );
});
