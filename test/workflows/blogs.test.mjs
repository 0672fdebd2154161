import sharp from "sharp";
import { expect, test } from "vitest";
import YAML from "yaml";
import { KEY, startBucket } from "../bucket/support.mjs";
import { MASTODON_TOKEN, startHost, startMastodon } from "../live/support.mjs";
import { click, fill, until } from "../support/obsidian/jsdom.mjs";
import { png } from "../support/site.mjs";
import { atStandIn, inMemory, inObsidian, onCommandLine, propertiesIn } from "./support.mjs";

const FILLED_IN = "2025-06-15T12:00:00Z";

test("quarto-blog", async () => {
  const { site } = await inMemory("quarto-blog");
  const { path, body } = site.page("Drafts and posts/Tide tables.md");
  const [image] = /tides-\w+\.png/.exec(body);
  expect(path).toBe("posts/tide-tables/index.qmd");
  expect(Object.keys(site.files)).toEqual([
    ".nojekyll",
    ".pressroom/quarto-blog.json",
    path,
    `posts/tide-tables/${image}`,
  ]);
  expect(body).toMatch(new RegExp(`\\]\\(${image}\\)\\{(?=.*width="?300)(?=.*fig-alt="A week of tides").*\\}`));
  expect(body).toContain("$h(t) = A \\cos(\\omega t)$");
  expect(body).toContain("$$\n\\omega = \\frac{2\\pi}{T}\n$$");
  expect(site.problems).toEqual([]);
});

test("quarto-garden", async () => {
  const { site, propertiesOf } = await inMemory("quarto-garden");
  expect(site.report.pages.map(({ path }) => path)).toEqual([
    "garden/Soil/Compost/Turning the heap.qmd",
    "garden/Soil/Leaf mould.qmd",
    "garden/Soil/Loam.qmd",
  ]);
  expect(site.page("Soil/Leaf mould.md").url).toBe("/garden/Soil/Leaf%20mould.html");
  expect(propertiesOf("Soil/Leaf mould.md").draft).toBe(true);
  expect(propertiesOf("Soil/Compost/202503011200.md")).toEqual({
    title: "Turning the heap",
    categories: ["Soil", "Compost", "Chores"],
    author: "The gardener",
    draft: true,
    date: FILLED_IN,
  });
  expect(propertiesOf("Soil/Loam.md")).toMatchObject({
    categories: ["Soil"],
    author: "A guest",
    draft: false,
    date: "2025-02-01",
  });
});

test("quarto-garden: a dry run counts", async () => {
  const { hub, notes, settings } = await atStandIn("quarto-garden");
  const author = onCommandLine(notes, settings, hub);
  await author.run("publish");
  const marked = (more) => `---\ndigital_garden: true\n${more}---\nWords`;
  author.write({ "New.md": marked(""), "Soil/Loam.md": marked(""), "Held.md": marked("date: 2025-02-30\n") });
  const { stdout } = await author.run("publish", "--dry-run");
  for (const count of [/1 (to be )?created/, /1 (to be )?updated/, /2 unchanged/, /1 held back/])
    expect(stdout).toMatch(count);
  expect(hub.commitCount()).toBe(2);
});

test("quarto-native", async () => {
  const { site, notes } = await inMemory("quarto-native");
  const { path, body } = site.page("Analyses/Rainfall.qmd");
  expect(path).toBe("posts/rainfall/index.qmd");
  expect(body).toContain(/@fig-rain[^]*?\n```\n/.exec(notes["Analyses/Rainfall.qmd"])[0]);
  expect(body).toMatch(/:::+ \{\.callout-warning(?=.*collapse="true").*\}[^]*The gauge froze/);
  expect(body).toMatch(/:::+ \{\.callout-tip(?=.*collapse="false").*\}[^]*\[Gauges\]\(\.\.\/gauges\/index\.qmd\)/);
});

test("quarto-native: a new post starts from the preset", async () => {
  const { obsidian } = await inObsidian("quarto-native");
  obsidian.run("new-note");
  await fill("Title", "Snowfall");
  await click("Create");
  await until(() => expect(obsidian.read("Analyses/Snowfall.qmd")).toMatch(/toc: true\n[^]*## Question\n\n## Data/));
});

test("next-blog", async () => {
  const { site, notes, propertiesOf } = await inMemory("next-blog");
  expect(site.report.pages.map(({ url }) => url)).toEqual([
    "https://example.com/posts/first-thaw",
    "https://example.com/posts/lake-levels",
  ]);
  expect(site.page("Data/Lake levels.mdx").body).toBe(
    "export const rise = 12;\n\nThe lake rose <strong>{rise}</strong> cm.\n",
  );
  expect(propertiesOf("2025/Spring/First thaw.md")).toMatchObject({
    date: "2025-06-15T14:00:00+02:00",
    modified: "2025-06-15T14:00:00+02:00",
  });
  expect(propertiesOf("Data/Lake levels.mdx").date).toBe("2025-04-01");
  const [, image] = /\]\((\/img\/lake-\w+\.png)\)/.exec(site.page("2025/Spring/First thaw.md").body);
  expect(Object.keys(site.files)).toContain(`public${image}`);

  const action = YAML.parse(notes[".github/workflows/publish.yml"]);
  expect(action.on.schedule[0].cron).toMatch(/^\d+ \d+ \* \* \*$/);
  expect(action.jobs.publish.steps.at(-1).run).toBe("pressroom publish");
  // Each day's run starts from a fresh clone.
  for (const [day, created] of [
    ["2099-12-31", []],
    ["2100-01-01", ["content/posts/next-century.mdx"]],
  ]) {
    site.now = Date.parse(`${day}T06:17:00Z`);
    site.vault.write(notes);
    site.restart();
    expect(await site.publish()).toMatchObject({ created, updated: [] });
  }
});

test("astro-collections", async () => {
  const { site, propertiesOf, json } = await inMemory("astro-collections", { media: { maxWidth: 800, webp: true } });
  const [essay, recipe] = ["https://example.com/essays/on-slow-bread/", "https://example.com/kitchen/rye-loaf/"];
  expect(site.report.pages).toMatchObject([
    { path: "src/content/essays/on-slow-bread.md", url: essay },
    { path: "src/content/recipes/rye-loaf.md", url: recipe },
  ]);
  expect(propertiesOf("Recipes/Rye loaf.md")).toMatchObject({
    slug: "rye-loaf",
    created: FILLED_IN,
    updated: FILLED_IN,
  });
  expect(json("src/data/tags.json").tags).toEqual([
    { tag: "bread", pages: [essay, recipe] },
    { tag: "rye", pages: [recipe] },
  ]);
  const [image] = /media\/hills-[\da-f]{12}\.webp/.exec(site.page("Essays/On slow bread.md").body);
  expect(await sharp(site.repository.files.get(`public/${image}`)).metadata()).toMatchObject({
    format: "webp",
    width: 800,
  });

  site.vault.write({
    "Recipes/Rye loaf.md": "---\npublished: false\n---\n",
    "Recipes/Soup.md": "---\npublished: true\ndescription: No count\n---\n",
    "Essays/Salt.md": "---\npublished: true\nserves: 2\n---\n",
  });
  await site.publish();
  expect(site.report.problems.map(({ note, property }) => [note, property])).toEqual([
    ["Essays/Salt.md", "description"],
    ["Recipes/Soup.md", "serves"],
  ]);
  expect(json("src/data/tags.json").tags).toEqual([{ tag: "bread", pages: [essay] }]);
});

test("astro-collections: images go to the bucket in two widths, and data to the repository", async () => {
  const { hub, notes, settings } = await atStandIn("astro-collections");
  const bucket = await startBucket();
  const media = { ...settings.media, bucket: bucket.settings };
  const keys = { PRESSROOM_BUCKET_KEY: KEY, PRESSROOM_BUCKET_SECRET: KEY };
  const author = onCommandLine(notes, { ...settings, media }, hub, keys);
  expect((await author.run("publish", "--json")).sites[0].problems).toEqual([]);
  expect(bucket.names()).toEqual(["hills-400w.webp", "hills.webp"]);
  expect([...hub.files().keys()].filter((file) => file.includes("hills"))).toEqual([]);
  const [, srcset] = /srcset="(.*?)"/.exec(hub.files().get("src/content/essays/on-slow-bread.md"));
  const widths = srcset.split(", ").map(async (entry) => {
    const answer = await fetch(entry.split(" ")[0]);
    return (await sharp(await answer.arrayBuffer()).metadata()).width;
  });
  expect(await Promise.all(widths)).toEqual([400, 800]);
  expect(String(hub.files().get("src/data/flours.json"))).toBe(notes["Data/flours.json"]);
});

test("mdx-portfolio", async () => {
  const { site, notes, propertiesOf, json } = await inMemory("mdx-portfolio");
  expect(site.page("Posts/Why tide clocks drift.md").body).toContain("[Tide clock](/projects/tide-clock)");
  expect(site.page("Projects/Tide clock.md").body).toContain("[a talk](/talks/clocks-and-moons)");
  expect(site.page("Talks/Clocks and moons.md").body).toBe(
    notes["Talks/Clocks and moons.md"].split("keynote\n---\n")[1],
  );
  expect(json("data/pages.json").pages.filter(({ section }) => section === "content/posts")).toMatchObject([
    { title: "Setting a tide clock", previous: "https://example.com/posts/why-tide-clocks-drift", next: null },
    { title: "Why tide clocks drift", previous: null, next: "https://example.com/posts/setting-a-tide-clock" },
  ]);
  expect(json("public/search.json").pages).toContainEqual(expect.objectContaining({ text: "Wait for a full moon." }));

  const post = (words, category = "essay") =>
    `---\npublish: true\ndate: 2025-03-01\ncategory: ${category}\n---\n${"word ".repeat(words)}`;
  site.vault.write({
    "Posts/Two.md": post(450),
    "Posts/Three.md": post(451),
    "Posts/Wrong.md": post(1, "keynote"),
    "Talks/Bare.md": post(1, "keynote"),
  });
  await site.publish();
  expect([propertiesOf("Posts/Two.md").readingTime, propertiesOf("Posts/Three.md").readingTime]).toEqual([2, 3]);
  expect(site.report.problems.map(({ note, property }) => [note, property])).toEqual([
    ["Posts/Wrong.md", "category"],
    ["Talks/Bare.md", "event"],
  ]);
});

test("drop-folder", async () => {
  const { site, notes, propertiesOf } = await inMemory("drop-folder");
  expect(site.report.pages.map(({ url }) => url)).toEqual([
    "https://example.com/posts/hello/",
    "https://example.com/posts/concert-pitch/",
  ]);
  expect(propertiesOf("Published/Tuning fork.md")).toMatchObject({
    summary: "What 440 Hz sounds like",
    tags: ["sound"],
  });
  const [, audio] = /<audio(?=[^>]* controls)[^>]* src="\/(.*?)"/.exec(site.page("Published/Tuning fork.md").body);
  expect(site.repository.files.get(audio)).toEqual(notes["Audio/a440.wav"]);

  site.vault.write({ "Inbox/Metronome.md": null, "Published/Metronome.md": notes["Inbox/Metronome.md"] });
  expect((await site.publish()).created).toEqual(["posts/metronome.md"]);
  site.vault.write({ "Published/Metronome.md": null, "Inbox/Metronome.md": notes["Inbox/Metronome.md"] });
  expect((await site.publish()).deleted).toEqual(["posts/metronome.md"]);
});

test("drop-folder: an image at an address that expires is copied in once", async () => {
  const { hub, notes, settings } = await atStandIn("drop-folder");
  const host = await startHost();
  host.intercept = () => [200, {}, png(1)];
  const clipping = notes["Inbox/Clipping.md"].replace("https://files.example.com/", host.url);
  const media = { copyFrom: { hosts: [new URL(host.url).host] } };
  const author = onCommandLine({ ...notes, "Published/Clipping.md": clipping }, { ...settings, media }, hub);
  await author.run("publish");
  host.intercept = () => [403, {}, "Expired"];
  author.write({ "Published/Clipping.md": `${clipping}More.` });
  expect((await author.run("publish", "--json")).sites[0]).toMatchObject({
    updated: ["posts/clipping.md"],
    problems: [],
  });
  const [, copy] = /\]\(\/(.*?\.png)\)/.exec(hub.files().get("posts/clipping.md"));
  expect(hub.files().get(copy)).toEqual(png(1));
  expect(host.requests).toHaveLength(1);
});

test("flat-file-cms", async () => {
  const { site, propertiesOf, json } = await inMemory("flat-file-cms", { announce: undefined, cards: undefined });
  expect(site.problems).toEqual(["warning unknown-publish-value Posts/Swifts.md:2"]);
  expect(site.report.rows.map(({ state, path }) => `${state} ${path ?? ""}`)).toEqual([
    "new content/pages/about.md",
    "new content/pages/members.md",
    "new content/posts/first-frost.md",
    "scheduled ",
  ]);
  expect(site.repository.changes).toHaveLength(1);
  expect(json("content/search.json").pages).toMatchObject([
    { title: "First frost", url: "https://example.com/posts/first-frost" },
    { title: "About", url: "https://example.com/about" },
  ]);
  expect(site.files["content/feed.xml"]).toContain('<link href="https://example.com/posts/first-frost"/>');
  expect(site.files["content/feed.xml"]).toMatch(
    /<feed xmlns="http:\/\/www.w3.org\/2005\/Atom">[^]*<title>First frost<\/title>/,
  );
  expect(propertiesOf("Pages/Members.md").password).toBe("change-me");
  expect(Object.keys(site.files).filter((path) => /gate code|Members/.test(site.files[path]))).toEqual([
    "content/pages/members.md",
  ]);

  site.now = Date.parse("2100-06-21");
  site.vault.write({ "Posts/First frost.md": null });
  expect(await site.publish()).toMatchObject({
    created: ["content/posts/midsummer.md"],
    deleted: [expect.stringMatching(/^content\/media\/frost-/), "content/posts/first-frost.md"],
  });
});

test("flat-file-cms: a new post has a card, and is announced once the CMS serves it", async () => {
  const { hub, notes, settings } = await atStandIn("flat-file-cms");
  const [host, mastodon] = [await startHost(), await startMastodon()];
  const site = { ...settings, url: host.url, announce: { mastodon: { server: mastodon.origin } } };
  const author = onCommandLine(notes, site, hub, { PRESSROOM_MASTODON_TOKEN: MASTODON_TOKEN });
  await author.run("publish");
  const { image } = propertiesIn(String(hub.files().get("content/posts/first-frost.md")));
  const card = hub.files().get(image.replace(host.url, "content/"));
  expect(await sharp(card).metadata()).toMatchObject({ width: 1200, height: 630 });

  await author.run("announce");
  expect(mastodon.texts()).toEqual([]);
  host.intercept = ({ url }) =>
    url === "/posts/first-frost" ? [200, { "content-type": "text/html" }, "<h1>First frost</h1>"] : undefined;
  await author.run("announce");
  await author.run("announce");
  expect(mastodon.texts()).toEqual([`First frost\n\n${host.url}posts/first-frost`]);
});
