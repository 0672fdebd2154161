import { expect, test } from "vitest";
import { SiteLayout } from "../../src/compile/routes/site-layout";
import { inner } from "../support/obsidian/events.mjs";
import { click, fill, launch, openVault, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pageOn, publishingTo } from "../support/obsidian/site.mjs";
import { atStandIn, inMemory } from "./support.mjs";

const sitesOn = (hub, ...generators) =>
  publishingTo(hub, ...generators.map((generator) => ({ id: generator, generator })));
const extensionsOf = (obsidian) => Object.fromEntries(obsidian.app[inner].extensions);

test("quarto-blog: a figure keeps its attributes and its caption's math", async () => {
  const { site } = await inMemory("quarto-blog");
  expect(site.page("Drafts and posts/Tide tables.md").body).toMatch(
    /\n!\[The height \$h\(t\)\$ at the quay\]\(tides-\w+\.png\)\{width=300 #fig-quay\}\n\n@fig-quay shows/,
  );
});

test("quarto-native: what a note depends on lies where its page looks for it", async () => {
  const { site, notes, propertiesOf } = await inMemory("quarto-native");
  const { bibliography, css, filters, resources } = propertiesOf("Analyses/Rainfall.qmd");
  const sources = ["references.bib", "Analyses/wide.css", "Analyses/units.lua", "Analyses/rain.csv"];
  expect([bibliography, css, ...filters, ...resources].map((name) => site.files[`posts/rainfall/${name}`])).toEqual(
    sources.map((path) => notes[path]),
  );
  expect(resources).toEqual(["rain.csv"]);
  expect(site.page("Analyses/Rainfall.qmd").body).toContain("\n\nEach gauge was read at nine.\n\n");
  expect(site.problems).toEqual([]);
});

test("a bibliography stays in the repository when attachments go to a bucket", () => {
  const bucket = { endpoint: "http://127.0.0.1:1", name: "media", url: "http://127.0.0.1:1/media" };
  const layout = new SiteLayout({ generator: "quarto", media: { bucket } });
  const page = { path: "posts/rain.qmd", url: "posts/rain.html" };
  expect(layout.placeOfAttachment("./refs.bib", page).path).toBe("posts/refs.bib");
});

test("quarto-native: a new post starts from a chosen preset, and every command works on it", async () => {
  const { hub, notes, settings } = await atStandIn("quarto-native");
  const obsidian = await launch({ notes, ...publishingTo(hub, settings) });
  const note = "Analyses/Snowfall.qmd";
  obsidian.run("new-note");
  await fill("Title", "Snowfall");
  await fill("Preset", "Presets/Slides.qmd");
  await click("Create");
  await until(() => expect(obsidian.place().path).toBe(note));
  expect(obsidian.read(note)).toMatch(/format: revealjs\n[^]*## First slide/);
  expect(extensionsOf(obsidian)).toEqual({ md: "markdown", qmd: "markdown" });

  obsidian.type(`${obsidian.read(note)}\nNot saved yet.\n`);
  obsidian.run("publish-note");
  await click("Mark and publish");
  await click("Publish");
  await until(() => expect(pageOn(hub, "posts/snowfall/index.qmd")).toContain("Not saved yet."));
  await until(() => expect(obsidian.notices().join()).toMatch(/1 page created/));
  obsidian.run("copy-url");
  await until(() => expect(obsidian.clipboard).toMatch(/posts\/snowfall\/$/));
  obsidian.run("unpublish-note");
  await click("Unpublish");
  await until(() => expect(pageOn(hub, "posts/snowfall/index.qmd")).toBeUndefined());
});

test("the outline lists headings as they are typed, and goes to one", async () => {
  const obsidian = await launch({ notes: { "A.qmd": "" }, ...sitesOn(await gitHubForTest(), "quarto") });
  await obsidian.open("A.qmd");
  obsidian.run("show-outline");
  await until(() => expect(obsidian.notices()).toContain("This note has no headings."));
  obsidian.type(
    "---\n# YAML\ntoc: true\n---\n# Rain\n\n%%\n# Hidden\n%%\n```{r}\n# R\n```\n## *Wet* days {#sec-wet}\n",
  );
  obsidian.run("show-outline");
  await see(".suggestion-item", /Rain/);
  expect(textsOf(".suggestion-item")).toEqual(["Rain", "\u2003Wet days"]);
  await click("\u2003Wet days");
  await until(() => expect(obsidian.place()).toEqual({ path: "A.qmd", line: 12 }));
});

test("an extension is claimed once a site reads it, unless another plugin has it", async () => {
  const hub = await gitHubForTest();
  const obsidian = openVault({ notes: { "A.md": "" }, ...sitesOn(hub, "hugo", "quarto") });
  obsidian.app[inner].extensions.set("qmd", "another-view");
  await obsidian.loadPlugin();
  obsidian.finishLayout();
  await obsidian.plugin.onExternalSettingsChange();
  const before = { md: "markdown", qmd: "another-view" };
  expect(extensionsOf(obsidian)).toEqual(before);

  await obsidian.plugin.saveData(sitesOn(hub, "quarto", "next", "astro").settings);
  await obsidian.plugin.onExternalSettingsChange();
  expect(extensionsOf(obsidian)).toEqual({ ...before, mdx: "markdown" });
  expect(obsidian.notices()).toEqual([]);
  obsidian.unloadPlugin();
  expect(extensionsOf(obsidian)).toEqual(before);
});

test("mdx-portfolio: a component's media is sent, the index holds no source, and a slide keeps its comment", async () => {
  const { site, json } = await inMemory("mdx-portfolio");
  const [, image] = /<Gallery images=\{\["(.*?)"\]\} \/>/.exec(site.page("Projects/Moon dial.mdx").body);
  expect(Object.keys(site.files)).toContain(`public${image}`);
  const entry = (file, title) => json(file).pages.find((page) => page.title === title);
  expect(entry("public/search.json", "Moon dial").text).toBe("A dial that shows the lunar month.");
  expect(entry("data/pages.json", "Moon dial").excerpt).toBe("A dial that shows the lunar month.");
  expect(entry("data/pages.json", "Why tide clocks drift").excerpt).toBe("Fifty minutes a day.");
  expect(site.page("Talks/Clocks and moons.md").body).toContain(
    '<!-- .slide: data-background-color="navy" -->\n## Two',
  );
  expect(entry("public/search.json", "Clocks and moons").text).not.toContain("slide");
  expect(site.problems).toEqual([]);
});
