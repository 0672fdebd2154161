import fs from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { expect, onTestFinished, test, vi } from "vitest";
import { AutoPublisher } from "../../src/publish/auto-publish";
import { readTree, scratch } from "../support/cli.mjs";
import { testWith } from "../support/generators.mjs";
import { click, fill, see, until } from "../support/obsidian/jsdom.mjs";
import { atStandIn, example, inMemory, inObsidian, onCommandLine, propertiesIn } from "./support.mjs";

const WIKI_IMAGES = "examples/workflows/team-wiki/public";

const textOn = (hub, file, branch) => hub.files(branch).get(file)?.toString();

test("quartz-live", async () => {
  const { site, notes } = await inMemory("quartz-live");
  const assets = ["content/assets/Banners/Wide banner.png", "content/assets/moss.png"];
  expect(Object.keys(site.files)).toEqual([
    ".pressroom/quartz-live.json",
    ...assets,
    "content/ferns.md",
    "content/moss.md",
  ]);
  expect(site.page("Moss.md").body).toContain("assets/moss.png");

  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const sleep = (ms, signal) =>
    new Promise((resolve, reject) => {
      setTimeout(resolve, ms);
      signal.addEventListener("abort", reject);
    });
  const publishes = [];
  const auto = new AutoPublisher(
    { now: () => Date.now(), sleep },
    {
      afterSeconds: site.settings.autoPublish.afterSeconds,
      recall: async () => undefined,
      publish: (request) => publishes[publishes.push(site.publish(request)) - 1],
      onNews() {},
      onFailure: (error) => expect.fail(error),
    },
  );
  onTestFinished(() => auto.stop());
  const pagesAfter = async (seconds, edit) => {
    if (edit) site.vault.write(edit);
    if (edit) auto.changed();
    await vi.advanceTimersByTimeAsync(seconds * 1000);
    await Promise.all(publishes);
    return site.report.pages.map(({ note }) => note).join();
  };
  const marked = notes["Lichen.md"].replace("draft", "published");
  expect(await pagesAfter(9, { "Lichen.md": marked })).toBe("Garden/Ferns.md,Moss.md");
  expect(await pagesAfter(9, { "Lichen.md": `${marked}More.` })).toBe("Garden/Ferns.md,Moss.md");
  expect(await pagesAfter(1)).toBe("Garden/Ferns.md,Lichen.md,Moss.md");
  expect(await pagesAfter(10, { "Lichen.md": notes["Lichen.md"] })).toBe("Garden/Ferns.md,Moss.md");
  expect(await pagesAfter(10, { "Moss.md": null })).toBe("Garden/Ferns.md");
  expect(Object.keys(site.files)).toEqual([".pressroom/quartz-live.json", ...assets, "content/ferns.md"]);
});

test("team-wiki", async () => {
  const { hub, notes, settings } = await atStandIn("team-wiki");
  const first = onCommandLine(notes, settings, hub);
  const second = onCommandLine({ "Wiki/Glossary.md": "See [[On call]]." }, { ...settings, id: "second" }, hub);
  for (const { home } of [first, second]) fs.cpSync(WIKI_IMAGES, path.join(home, "public"), { recursive: true });
  const [backups, onCall] = ["backup-and-restore", "on-call"].map(
    (slug) => `https://wiki.example.com/articles/${slug}`,
  );
  expect((await first.run("publish", "--json")).sites[0].pages.map(({ url }) => url)).toEqual([onCall, backups]);
  expect((await second.run("publish")).status).toBe(0);
  expect(textOn(hub, "content/articles/glossary.md")).toContain("[On call](/articles/on-call)");
  expect(JSON.parse(textOn(hub, "public/graph/second.json")).pages).toMatchObject([{ links: [onCall] }]);
  const [, image] = /\]\((\/.*?rota-\w+\.png)\)/.exec(textOn(hub, "content/articles/on-call.md"));
  expect(hub.files().has(`public${image}`)).toBe(true);
  expect(JSON.parse(textOn(hub, "public/graph/team-wiki.json")).pages).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ url: backups, links: [onCall] }),
      expect.objectContaining({ url: onCall, backlinks: [backups] }),
    ]),
  );

  first.write({ "Wiki/On call.md": "---\ntitle: Rota\n---\nOne week each.", "Wiki/Broken.md": "[[Nowhere]]" });
  expect((await first.run("publish", "--json")).sites[0].problems).toMatchObject([
    { severity: "error", code: "broken-link", note: "Wiki/Broken.md" },
  ]);
  expect(textOn(hub, "public/articles/on-call/index.html")).toContain("url=/articles/rota");
  expect([...hub.files().keys()].filter((file) => /^(content|public\/graph)/.test(file))).toEqual([
    ...["backup-and-restore", "glossary", "rota"].map((slug) => `content/articles/${slug}.md`),
    "public/graph/second.json",
    "public/graph/team-wiki.json",
  ]);
});

test("team-wiki: one vault shared through git", async () => {
  const { hub, settings } = await atStandIn("team-wiki");
  const notes = { "Wiki/Rota.md": "One week each.\n", "Wiki/Tools.md": "See [[Rota]].\n" };
  const withCrLf = Object.entries(notes).map(([name, text]) => [name, text.replaceAll("\n", "\r\n")]);
  const [mine, theirs] = [notes, Object.fromEntries(withCrLf)].map((clone) =>
    onCommandLine(clone, { ...settings, media: undefined }, hub),
  );
  const publish = async (author) => (await author.run("publish", "--json")).sites[0];
  await publish(mine);
  expect(await publish(theirs)).toMatchObject({ commit: null, problems: [] });

  const pushed = { "Wiki/Rota.md": "Two weeks each.\n", "Wiki/New.md": "New.\n" };
  mine.write(pushed);
  await publish(mine);
  theirs.write({ "Wiki/Tools.md": "Edited before a pull.\n" });
  expect(await publish(theirs)).toMatchObject({
    updated: ["content/articles/tools.md", "public/graph/team-wiki.json"],
    deleted: [],
    problems: [{ code: "behind-site" }, { code: "behind-site" }],
  });
  theirs.write(pushed);
  expect(await publish(theirs)).toMatchObject({ commit: null, problems: [] });
});

test("one-way-mirror", async () => {
  const { notes, settings } = example("one-way-mirror");
  const author = onCommandLine(notes, settings);
  const checkout = path.join(author.home, "checkout");
  await author.run("publish");
  const files = readTree(checkout);
  expect((await author.run("publish", "--json")).sites[0]).toMatchObject({
    created: [],
    updated: [],
    deleted: [],
    problems: [],
  });

  expect(
    JSON.parse(files["manifest/pages.json"])
      .pages.map((page) => page.path)
      .sort(),
  ).toEqual(["notes/pumps/pumps.md", "notes/safety.md", "notes/valves/valves.md"]);
  const { media } = JSON.parse(files["manifest/media.json"]);
  expect(media.map(({ width, height, pages }) => `${pages} ${width}x${height}`).sort()).toEqual([
    "/notes/pumps/pumps.md 120x60",
    "/notes/valves/valves.md 120x80",
  ]);
  for (const { thumbnail, placeholder } of media) {
    expect((await sharp(path.join(checkout, thumbnail)).metadata()).width).toBe(60);
    expect(placeholder).toMatch(/^data:image\/webp;base64,.{1,500}$/);
  }
  expect(propertiesIn(files["notes/pumps/pumps.md"])).toMatchObject({
    cover: `../../${media.find(({ height }) => height === 60).path}`,
    related: "../valves/valves.md",
  });
  expect(JSON.parse(files["manifest/pages.json"]).pages.find(({ title }) => title === "Pumps").properties).toEqual({
    cover: propertiesIn(files["notes/pumps/pumps.md"]).cover,
    related: "../valves/valves.md",
  });

  // With the first gone, its link would fall on the other diagram.png.
  for (const image of ["Handbook/Valves/diagram.png", "Handbook/Pumps/diagram.png"]) {
    author.write({ [image]: null });
    expect((await author.run("publish", "--json")).sites[0].problems).toContainEqual(
      expect.objectContaining({ severity: "error", code: "missing-attachment", note: "Handbook/Valves/Valves.md" }),
    );
    expect(readTree(checkout)).toEqual(files);
  }
  author.write(notes);
  for (const lost of [
    { "Handbook/Pumps/Pumps.md": null },
    { "Handbook/Safety.md": null },
    { "Handbook/Valves/Valves.md": null },
  ]) {
    author.write(lost);
    expect((await author.run("publish", "--json")).sites[0].problems).toMatchObject([{ code: "mass-removal" }]);
  }
  expect(readTree(checkout)).toEqual(files);
});

test("two-repositories", async () => {
  const { hub, notes, settings } = await atStandIn("two-repositories");
  // The stand-in serves one repository, so the site's own is played here.
  const told = [];
  hub.intercept(({ path: address, body }) => {
    if (!address.startsWith("/repos/owner/site/")) return undefined;
    told.push({ address, body });
    return { status: 204 };
  });
  const author = onCommandLine(notes, settings, hub);
  await author.run("publish");
  expect(textOn(hub, "content/posts/how-a-release-goes-out.md")).toContain(
    "```mermaid\nflowchart LR\n  Tag --> Build --> Deploy\n```",
  );

  const rollback = "https://example.com/posts/rollback";
  author.write({ "Rollback.md": `${notes["Rollback.md"]}More.` });
  expect((await author.run("publish", "--json")).sites[0].problems).toEqual([]);
  expect(told[1]).toMatchObject({
    address: "/repos/owner/site/dispatches",
    body: { event_type: "content-published", client_payload: { urls: [rollback] } },
  });

  author.saveSites([
    {
      ...settings,
      target: { ...settings.target, dispatch: { repo: "owner/site", workflow: "build.yml", branch: "main" } },
    },
  ]);
  author.write({ "Rollback.md": notes["Rollback.md"], "Odd.md": "---\npublish: true\ntags: [gossip]\n---\n" });
  expect((await author.run("publish", "--json")).sites[0].problems).toMatchObject([
    { code: "schema", note: "Odd.md", message: expect.stringContaining('"design"') },
  ]);
  expect(told[2].address).toBe("/repos/owner/site/actions/workflows/build.yml/dispatches");
  expect(JSON.stringify(told[2].body.inputs)).toContain(rollback);

  author.write({ "Agreed tags.md": notes["Agreed tags.md"].replace("design", "gossip, design") });
  expect((await author.run("publish", "--json")).sites[0]).toMatchObject({
    created: ["content/posts/odd.md"],
    problems: [],
  });
});

test("editorial", async () => {
  const { hub, notes, obsidian } = await inObsidian("editorial");
  const page = "_posts/2025-05-01-the-ferry-is-back.md";
  const proposed = () =>
    textOn(
      hub,
      page,
      hub.branches().find((branch) => branch !== "main"),
    );
  await obsidian.open("The ferry is back.md");
  obsidian.type(notes["The ferry is back.md"].replace("section: news\n", ""));
  obsidian.run("publish-note");
  await fill("section", "0");
  await click("Save and publish");
  await click("Publish");
  await until(() => expect(hub.pulls).toHaveLength(1));
  expect(hub.commitCount()).toBe(1);
  expect(proposed()).toMatch(
    /\{% include picture.html src=".*" alt="The ferry at the quay" width="120" height="60" %\}/,
  );
  const first = proposed();
  hub.mergePull(1);
  expect(textOn(hub, "sitemap.xml")).toMatch(/<loc>https:\/\/example.com\/\S*the-ferry-is-back\S*<\/loc><lastmod>/);

  await new Promise((resolve) => setTimeout(resolve, 1000));
  obsidian.write("The ferry is back.md", notes["The ferry is back.md"].replace("seven", "nine"));
  obsidian.run("open-view");
  await until(() => document.querySelector(".pressroom-row.is-changed .pressroom-row-words").click());
  await click("Changes");
  await see(".pressroom-diff", /seven[^]*nine/);
  await click("Preview");
  await see(".pressroom-preview", /It sails at nine/);
  await click("Publish this note");
  await until(() => expect(hub.pulls).toHaveLength(2));
  expect(Date.parse(propertiesIn(proposed()).last_modified)).toBeGreaterThan(
    Date.parse(propertiesIn(first).last_modified),
  );

  obsidian.run("undo-publish");
  await click("Undo");
  await until(() => expect(proposed()).toBe(first));
});

testWith("jekyll")("editorial: the preview shows the site's own theme", async () => {
  const { hub, notes, settings } = await atStandIn("editorial");
  const checkout = scratch({
    "_config.yml": "defaults: [{ values: { layout: page }, scope: { path: '' } }]",
    "_layouts/page.html": "<h1>The Magazine: {{ page.title }}</h1>{{ content }}",
    "_includes/picture.html": '<picture><img src="{{ include.src }}" width="{{ include.width }}"></picture>',
  });
  const preview = onCommandLine(notes, settings, hub).start(["preview", "The ferry is back", "--checkout", checkout]);
  const addressOf = ({ stdout, stderr }) => /at (http\S+)/.exec(stdout)?.[1] ?? expect.fail(stderr);
  const address = await vi.waitFor(() => addressOf(preview.output), { timeout: 60_000 });
  expect(await (await fetch(address)).text()).toMatch(
    /The Magazine: The ferry is back[^]*<picture><img src="\S+" width="120" \/>/,
  );
  preview.child.kill("SIGINT");
  await preview.ended;
  expect(hub.commitCount()).toBe(1);
});
