import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FEATURES } from "../../src/generators/generator";
import { GENERATOR_NAMES } from "../../src/generators/index";
import { png, publishVault } from "../support/site.mjs";

const vault = {
  "Sea/Rich.md": readFileSync(new URL("fixtures/Rich.md", import.meta.url), "utf8"),
  "Harbour.md": "## What's new? (2024)\n\nIt is nine metres deep. ^depth\n",
  "Diary.md": "---\npublish: false\n---\n",
  "index.md": "Welcome.",
  "chart.png": png(1),
  "bell.mp3": "ding",
};
const settings = { url: "https://example.com/blog/", timeZone: "Europe/Oslo" };
const additions = FEATURES.filter((feature) => !["templates", "passwords", "commonmark", "md-files"].includes(feature));
const COMPLETE = ["markdown", "quarto", "quartz"];

test.each(GENERATOR_NAMES)("a rich note on a stock %s site", async (generator) => {
  const site = await publishVault(vault, { ...settings, generator });
  await expect(site.page("Sea/Rich.md").text).toMatchFileSnapshot(`fixtures/${generator}.txt`);
  expect(site.problems).toEqual(COMPLETE.includes(generator) ? [] : ["warning missing-feature Sea/Rich.md"]);
});

test.each(["hugo", "jekyll", "astro", "mkdocs"])("a rich note on a %s site with every addition", async (generator) => {
  const site = await publishVault(vault, { ...settings, generator, features: additions });
  await expect(site.page("Sea/Rich.md").text).toMatchFileSnapshot(`fixtures/${generator}-with-additions.txt`);
});

test.each(GENERATOR_NAMES)("with every addition, %s lacks nothing", async (generator) => {
  const site = await publishVault(vault, { ...settings, generator, features: additions });
  expect(site.problems).toEqual([]);
});
