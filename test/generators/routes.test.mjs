import { describe, expect, test } from "vitest";
import { GENERATOR_NAMES } from "../../src/generators/index";
import { png, publishVault } from "../support/site.mjs";

const url = "https://example.com/blog/";
const withProperties = (properties, body = "Text") => `---\n${properties}\n---\n${body}\n`;

/** The page's path, and its URL below the site's. */
async function placeOf(note, text, settings) {
  const page = (await publishVault({ [note]: text }, { url, ...settings })).page(note);
  return [page.path, decodeURI(page.url.slice(url.length))];
}

test.each([
  ["markdown", "notes/trips/oslo.md", "notes/trips/oslo.md"],
  ["hugo", "content/posts/trips/oslo.md", "posts/trips/oslo/"],
  ["jekyll", "_posts/trips/2025-06-15-oslo.md", "posts/trips/oslo/"],
  ["eleventy", "posts/trips/oslo.md", "posts/trips/oslo/"],
  ["hexo", "source/_posts/trips/oslo.md", "posts/trips/oslo/"],
  ["astro", "src/content/blog/trips/oslo.md", "blog/trips/oslo/"],
  ["next", "content/posts/trips/oslo.mdx", "posts/trips/oslo"],
  ["nuxt", "content/posts/trips/oslo.md", "posts/trips/oslo"],
  ["quarto", "posts/trips/oslo.qmd", "posts/trips/oslo.html"],
  ["quartz", "content/trips/oslo.md", "trips/oslo"],
  ["mkdocs", "docs/trips/oslo.md", "trips/oslo/"],
  ["vitepress", "docs/trips/oslo.md", "trips/oslo.html"],
  ["docusaurus", "docs/trips/oslo.md", "docs/trips/oslo"],
])("%s puts a note at %s", async (generator, ...place) => {
  expect(await placeOf("Trips/Oslo.md", "Text", { generator })).toEqual(place);
});

test.each([
  ["hugo", "Trips/index.md", "content/posts/trips/_index.md", "posts/trips/"],
  ["astro", "Trips/index.md", "src/content/blog/trips/index.md", "blog/trips/"],
  ["astro", "index.md", "src/content/blog/index.md", "blog/index/"],
  ["quarto", "Trips/index.md", "posts/trips/index.qmd", "posts/trips/"],
  ["quartz", "Trips/Trips.md", "content/trips/trips/index.md", "trips/trips/"],
  ["quartz", "Private/Plan.md", "content/private-notes/plan.md", "private-notes/plan"],
  ["mkdocs", "Templates/Plan.md", "docs/templates-notes/plan.md", "templates-notes/plan/"],
  ["mkdocs", "Templates.md", "docs/templates.md", "templates/"],
  ["vitepress", "Public/Plan.md", "docs/public-notes/plan.md", "public-notes/plan.html"],
  ["nuxt", "日本語.md", "content/posts/日本語.md", "posts/日本語"],
])("%s serves the special name %s", async (generator, note, ...place) => {
  expect(await placeOf(note, "Text", { generator })).toEqual(place);
});

test.each([
  ["hugo", "slug: Plan.en", "content/posts/Plan_en.md", "posts/plan.en/"],
  ["hugo", "permalink: /About/Me", "content/posts/About/Me.md", "About/Me/"],
  ["hugo", "permalink: tags", "content/posts/tags.md", "posts/tags/"],
  ["jekyll", "permalink: /old/page.html", "_posts/old/2025-06-15-page.md", "old/page.html"],
  ["eleventy", "permalink: /about", "posts/about.md", "about/"],
  ["hexo", "permalink: /about", "source/_posts/about.md", "about/"],
  ["astro", "slug: My_Plan.v2", "src/content/blog/My_Plan.v2.md", "blog/My_Plan.v2/"],
  ["quarto", "permalink: /about", "posts/about.qmd", "posts/about.html"],
  ["quarto", "slug: README", "posts/readme.qmd", "posts/readme.html"],
  ["mkdocs", "slug: README", "docs/readme.md", "readme/"],
])("%s serves a note with %s", async (generator, properties, ...place) => {
  expect(await placeOf("A.md", withProperties(properties), { generator })).toEqual(place);
});

test.each([
  ["hugo", { notesFolder: "site/content/notes" }, "notes/a/"],
  ["hugo", { urlPrefix: "writing" }, "writing/a/"],
  ["jekyll", { notesFolder: "docs/_posts", urlPrefix: "", route: "{year}/{month}/{slug}" }, "2025/06/a/"],
  ["astro", { notesFolder: "src/content/docs/guides" }, "guides/a/"],
  ["astro", { notesFolder: "src/pages/notes" }, "notes/a/"],
  ["next", { notesFolder: "_posts" }, "posts/a"],
  ["vitepress", { notesFolder: "docs/notes" }, "notes/a.html"],
  ["vitepress", { notesFolder: "notes", assetsFolder: "public/media" }, "notes/a.html"],
  ["docusaurus", { notesFolder: "website/docs/notes" }, "docs/notes/a"],
])("%s with %j", async (generator, settings, served) => {
  expect((await placeOf("A.md", "Text", { generator, ...settings }))[1]).toBe(served);
});

describe("bundles", () => {
  const vault = { "Trips.md": "![[map.png]]", "Trips/Oslo.md": "[[Trips]]", "map.png": png(1) };

  test("Quarto keeps a post's images beside it", async () => {
    const site = await publishVault(vault, { generator: "quarto", bundle: true });
    const [, image] = /\((.*)\)/.exec(site.page("Trips.md").body);
    expect(site.page("Trips.md").path).toBe("posts/trips/index.qmd");
    expect(site.files).toHaveProperty([`posts/trips/${image}`]);
    expect(site.page("Trips/Oslo.md").body).toBe("[Trips](../index.qmd)\n");
  });

  test("no Hugo bundle lies inside another", async () => {
    const site = await publishVault(vault, { generator: "hugo", bundle: true });
    expect(site.page("Trips.md").path).toBe("content/posts/trips/index.md");
    expect(site.page("Trips/Oslo.md")).toMatchObject({
      path: "content/posts/trips--oslo/index.md",
      url: "/posts/trips/oslo/",
    });
  });

  test("Astro cannot serve files beside a page, so they go to the assets folder", async () => {
    const site = await publishVault(vault, { generator: "astro", bundle: true });
    expect(site.page("Trips.md").body).toMatch(/^!\[\]\(\/media\/map-\w+\.png\)/);
  });
});

describe("dates", () => {
  test("an undated Jekyll post keeps its first date", async () => {
    const site = await publishVault({ "A.md": "One" }, { generator: "jekyll" });
    site.now += 40 * 86_400_000;
    site.vault.write({ "A.md": null });
    site.vault.write({ "A.md": "Two" });
    site.restart();
    await site.publish();
    expect(site.page("A.md")).toMatchObject({ path: "_posts/2025-06-15-a.md", body: "Two\n" });
  });

  test.each([
    ["hugo", "publishDate: 2025-06-15"],
    ["jekyll", "date: 2025-06-15"],
  ])("%s does not hide a page that is dated ahead", async (generator, property) => {
    const site = await publishVault({ "A.md": withProperties("date: 2999-01-01") }, { generator });
    expect(site.page("A.md").text).toContain(`\n${property}\n`);
  });
});

describe("a page that moves", () => {
  async function moved(generator) {
    const site = await publishVault({ "A.md": withProperties("slug: old") }, { generator, url });
    site.vault.write({ "A.md": withProperties("slug: new\naliases: [Other name]") });
    await site.publish();
    return site;
  }

  test.each([
    ["hugo", "/posts/old/"],
    ["quarto", "/posts/old.html"],
    ["quartz", "old"],
  ])("has an alias in %s", async (generator, alias) => {
    expect((await moved(generator)).page("A.md").text).toContain(`aliases:\n  - ${alias}\n`);
  });

  test.each([
    ["jekyll", "posts/old/index.html"],
    ["eleventy", "posts/old/index.html"],
    ["hexo", "source/posts/old/index.html"],
    ["astro", "public/blog/old/index.html"],
    ["next", "public/posts/old/index.html"],
    ["nuxt", "public/posts/old/index.html"],
    ["mkdocs", "docs/old/index.html"],
    ["vitepress", "docs/public/old.html"],
    ["docusaurus", "static/docs/old/index.html"],
  ])("leaves a stub in %s", async (generator, path) => {
    const site = await moved(generator);
    expect(site.files[path]).toContain(`content="0; url=${new URL(site.page("A.md").url).pathname}"`);
  });

  test.each(GENERATOR_NAMES.filter((name) => name !== "markdown"))(
    "has no redirect for its Obsidian aliases in %s",
    async (generator) => {
      expect((await moved(generator)).everything).not.toContain("Other name");
    },
  );
});
