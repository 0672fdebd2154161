import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { siteIn, withStarterSettings } from "../../src/starter/starter";
import { THEME } from "../../src/starter/theme";
import { note, pressroom, readTree, scratch, SETTINGS_FILE } from "../support/cli.mjs";
import { startGitHub } from "../support/github/index.mjs";

const PATHS = Object.keys(THEME).sort();

test("the bundled theme is the folder, whole and within 150 kB", () => {
  expect(THEME).toEqual(readTree("starter"));
  expect(Buffer.byteLength(Object.values(THEME).join(""))).toBeLessThan(150_000);
});

test("every script from another host has a pinned version and a hash", () => {
  const scripts = Object.values(THEME).flatMap(
    (text) => text.match(/<(script|link)[^>]* (src|href)="(https?:)?\/\/[^>]*>/g) ?? [],
  );
  expect(scripts).toHaveLength(2);
  for (const script of scripts) expect(script).toMatch(/@\d+\.\d+\.\d+\/.* integrity="sha384-[\w+/]{64}" crossorigin/);
});

test.each([
  [[], "none"],
  [["README.md", "LICENSE", ".gitignore", "CNAME", ".pressroomrc"], "none"],
  [["index.html"], "other"],
  [["Diary.md"], "other"],
  [["readme/Diary.md"], "other"],
  [[".nojekyll"], "other"],
  [[".pressroom/blog.json"], "other"],
  [[...PATHS, "_notes/a.md"], "starter"],
])("a repository with %j has the site: %s", (files, expected) => {
  expect(siteIn(files)).toBe(expected);
});

test.each([
  ["Owner/Garden", "https://owner.github.io/Garden/"],
  ["Owner/owner.GitHub.io", "https://owner.github.io/"],
])("until Pages says otherwise, %s is at %s", (repo, url) => {
  expect(withStarterSettings({ id: "a", generator: "markdown", target: { kind: "github", repo } }).url).toBe(url);
});

function newVault() {
  const vault = scratch({ "Hello.md": note("Hello.") });
  const env = { XDG_STATE_HOME: scratch(), PRESSROOM_TOKEN: "test-token" };
  return { vault, run: (...args) => pressroom([...args, "--json"], { cwd: vault, env }) };
}

describe("init --starter, into a folder", () => {
  test("writes the name and the address as text, and keeps the theme out of the ledger", async () => {
    const [{ run }, site] = [newVault(), scratch({ "README.md": "Mine." })];
    const name = 'A "b": $& {{ c }} \u0085#';
    await run("init", "--starter", "--folder", site, "--name", name, "--url", "https://example.com/blog/");
    expect(Object.keys(readTree(site)).sort()).toEqual(["README.md", ...PATHS]);
    expect(parse(readTree(site)["_config.yml"])).toMatchObject({
      title: name.replace("\u0085", ""),
      url: "https://example.com",
      baseurl: "/blog",
    });
    const [published] = (await run("publish")).sites;
    expect([published.created.filter((file) => !file.startsWith("_data/theme/")), published.problems]).toEqual([
      ["_notes/hello.md", expect.stringMatching(/^assets\/media\/card-/)],
      [],
    ]);
    expect(readTree(site)[`.pressroom/${published.id}.json`]).not.toMatch(/_config|_layouts/);
  });

  test("leaves a starter that is there as the author has made it", async () => {
    const site = scratch();
    await newVault().run("init", "--starter", "--folder", site);
    fs.writeFileSync(path.join(site, "assets/site.css"), "Mine.");
    fs.rmSync(path.join(site, "_pages/tags.html"));
    const before = readTree(site);
    const again = await newVault().run("init", "--starter", "--folder", site);
    expect([again.status, again.sites[0].created, readTree(site)]).toEqual([0, [], before]);
  });

  test.each([
    ["a file", (site) => fs.writeFileSync(path.join(site, "about.html"), "Mine."), "about.html"],
    ["a link", (site) => fs.symlinkSync(scratch(), path.join(site, "assets")), "assets/"],
  ])("refuses where there is %s, and saves nothing", async (_, prepare, named) => {
    const [{ run, vault }, site] = [newVault(), scratch()];
    prepare(site);
    const before = fs.readdirSync(site);
    const { status, sites } = await run("init", "--starter", "--folder", site);
    expect([status, sites[0].problems]).toMatchObject([
      1,
      [{ code: "conflict", message: expect.stringContaining(named) }],
    ]);
    expect([fs.readdirSync(site), readTree(vault)[SETTINGS_FILE]]).toEqual([before, undefined]);
  });

  test("changes nothing in a dry run", async () => {
    const [{ run }, site] = [newVault(), scratch()];
    const { sites } = await run("init", "--starter", "--folder", site, "--dry-run");
    expect([sites[0].created.sort(), readTree(site)]).toEqual([PATHS, {}]);
  });
});

describe("init --starter, on GitHub", () => {
  async function started(options, prepare = () => undefined) {
    const hub = await startGitHub({ isPrivate: false, ...options });
    onTestFinished(() => hub.close());
    prepare(hub);
    const { status, sites } = await newVault().run("init", "--starter", "--github", hub.repo, "--api-url", hub.apiUrl);
    return { hub, status, report: sites[0] };
  }

  test("fills an empty repository, turns Pages on and takes its address", async () => {
    const { hub, status, report } = await started({
      files: null,
      pagesPermission: "write",
      pagesUrl: "https://garden.example/",
    });
    expect([status, report.problems, report.settings.url]).toEqual([0, [], "https://garden.example/"]);
    // GitHub takes nothing but a single file as a first commit.
    expect([...hub.files().keys()].sort()).toEqual([".pressroom/.gitkeep", ...PATHS]);
    expect([hub.commitCount(), report.commit]).toEqual([2, hub.head()]);
  });

  test("says what to choose when the token may not turn Pages on", async () => {
    const { hub, status, report } = await started({ pagesPermission: "none" });
    expect([status, hub.commitCount()]).toEqual([0, 2]);
    expect(report.problems).toMatchObject([
      { code: "not-live", message: expect.stringMatching(/Deploy from a branch.*settings\/pages/) },
    ]);
  });

  test("does not go over a site that someone pushes at the same moment", async () => {
    const pushFirst = (hub) =>
      hub.intercept(({ write }) => void (write && hub.commitCount() === 1 && hub.push({ "index.html": "Theirs." })));
    const { hub, status } = await started({}, pushFirst);
    expect([status, [...hub.files().keys()]]).toEqual([1, ["README.md", "index.html"]]);
  });
});
