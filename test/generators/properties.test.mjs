import { expect, test } from "vitest";
import { generators } from "../../src/generators";
import { parse } from "yaml";
import { readPage } from "../support/reader.mjs";
import { publishVault } from "../support/site.mjs";

async function sent(generator, properties, settings = {}) {
  const site = await publishVault({ "A.md": `---\n${properties}\n---\nText\n` }, { generator, ...settings });
  return parse(site.page("A.md").text.split("---\n")[1]);
}

test.each([
  ["hugo", "URL: https://example.org/source", { url: "/posts/a/" }],
  ["hugo", "published: true\nexpiryDate: 2001-01-01\noutputs: odd\nkind: x\npath: y", { url: "/posts/a/" }],
  ["hugo", "date: 2024-03-05 10:30", { date: "2024-03-05T10:30:00Z", url: "/posts/a/" }],
  ["jekyll", "date: someday\npublished: true\nlayout: wide", { permalink: "/posts/a/" }],
  [
    "jekyll",
    "categories: two words\nlayout: post",
    { categories: ["two words"], layout: "post", permalink: "/posts/a/" },
  ],
  [
    "eleventy",
    "layout: wide\npage: 3\ncontent: x\npagination: y",
    { permalink: "/posts/a/", templateEngineOverride: "md" },
  ],
  ["astro", "slug: 2024\ndescription:\nrating: 5", { slug: "2024", rating: 5 }],
  ["next", "slug: My Plan", { slug: "my-plan" }],
  ["nuxt", "path: /elsewhere\nid: 7", { path: "/posts/a" }],
  ["quarto", "format: paperback\noutput-file: b.html\ncategories: sea", { categories: ["sea"] }],
  ["quarto", 'description: "Ask @me *now*"', { description: "Ask \\@me \\*now\\*" }],
  ["mkdocs", "template: none.html\nhide: toc\ndescription: a <b>", { hide: ["toc"], description: "a &lt;b&gt;" }],
  ["vitepress", "layout: wide\nhead: yes\nabout: </script>", { about: "<\u2060/script>" }],
  [
    "docusaurus",
    "id: a/b\ntags:\nkeywords: one\nsidebar_position: first",
    { keywords: ["one"], slug: "/a", mdx: { format: "md" } },
  ],
])("%s gets %j in a form that it reads", async (generator, properties, wanted) => {
  expect(await sent(generator, properties)).toEqual({ title: "A", ...wanted });
});

test("a note may name a layout once the site's defaults do", async () => {
  const defaults = { layout: "post.njk" };
  expect(await sent("eleventy", "layout: wide.njk", { defaults })).toMatchObject({ layout: "wide.njk" });
  expect(await sent("eleventy", "rating: 5", { defaults })).toMatchObject(defaults);
});

test("a time is read in the site's zone, and a day stays a day", async () => {
  const properties = await sent("hugo", "date: 2024-07-01T00:30\nlastmod: 2024-07-02", { timeZone: "Europe/Oslo" });
  expect(properties).toMatchObject({ date: "2024-07-01T00:30:00+02:00", lastmod: "2024-07-02" });
});

test("a default can make a Quarto page a draft", async () => {
  expect(await sent("quarto", "rating: 5", { defaults: { draft: true } })).toMatchObject({ draft: true });
  expect(await sent("quarto", "draft: no", { defaults: { draft: true } })).toMatchObject({ draft: false });
});

test.each(Object.entries(generators))("an unlisted page has %s's own switch", async (generator, { unlisted }) => {
  const site = await publishVault(
    { "A.md": "---\npublish-unlisted: true\n---\na" },
    { generator, keepProperties: ["title"] },
  );
  expect(readPage(site.page("A.md").text).properties).toMatchObject({ robots: "noindex", ...unlisted.properties });
});
