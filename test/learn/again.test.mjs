import { expect, test } from "vitest";
import { applyDifferences, learnAgain } from "../../src/learn/learn";
import { publishVault } from "../support/site.mjs";
import { FOLDER, post, repositoryOf, settingsOf } from "./support.mjs";

const HUGO = {
  "hugo.toml": 'baseURL = "https://a.test/"\n[permalinks]\nposts = "/:year/:slug/"',
  "content/posts/old.md": post("title: Old\ncover:\n  image: a.png"),
};
const site = { id: "a", generator: "hugo", target: FOLDER };

const differencesOf = async (files, settings) =>
  (await learnAgain(repositoryOf(files), { ...site, ...settings })).differences;

test("a site that was just set up has no differences", async () => {
  expect(await differencesOf(HUGO, await settingsOf(HUGO))).toEqual([]);
});

test("only what moves no page and replaces no setting is safe", async () => {
  const differences = await differencesOf(HUGO, { url: "https://old.test/", defaults: { author: "Ann" } });
  expect(
    differences.map(({ changes, isSafe, movesPages }) => [
      changes.map(({ setting }) => setting).join(),
      isSafe,
      movesPages,
    ]),
  ).toEqual([
    ["url", false, false],
    ["urlPrefix,route", false, true],
    ["defaults.date", true, false],
    ["renameProperties.cover", true, false],
    ["dropTitleHeading", true, false],
  ]);
  expect(applyDifferences({ ...site, defaults: { author: "Ann" } }, differences).defaults).toEqual({
    author: "Ann",
    date: "{created}",
  });
});

test("a notes folder with posts of the author's stays, and one without is offered the site's", async () => {
  const files = { ...HUGO, "content/notes/a.md": post("title: A") };
  const offered = async (notesFolder) =>
    (await differencesOf(files, { notesFolder })).flatMap(({ settings }) => settings.notesFolder ?? []);
  expect(await offered("content/notes")).toEqual([]);
  expect(await offered("content/blog")).toHaveLength(1);
});

test.each([
  ["hugo", HUGO, "2024/oslo/", (files) => files["content/posts/2024/oslo.md"], "aliases:\n  - /posts/oslo/"],
  [
    "jekyll",
    { "_config.yml": "" },
    "2024/05/01/oslo.html",
    (files) => files["posts/oslo/index.html"],
    "url=/2024/05/01/oslo.html",
  ],
])("a live page that moves in %s leaves a redirect", async (generator, files, url, redirectIn, redirect) => {
  const live = await publishVault({ "Oslo.md": post("date: 2024-05-01") }, { generator });
  const { differences } = await learnAgain(repositoryOf(files), live.settings);
  live.configure(applyDifferences(live.settings, differences));
  await live.publish();
  expect(live.page("Oslo.md").url).toMatch(new RegExp(`/${url}$`));
  expect(redirectIn(live.files)).toContain(redirect);
});
