import { describe, expect, test } from "vitest";
import { exampleUrl } from "../../src/compile/routes/example-url";
import { learnSite } from "../../src/learn/learn";
import { FOLDER, learn, post, repositoryOf, settingsOf, unknownIn } from "./support.mjs";

const astroWith = (fields, more = {}) => ({
  "astro.config.mjs": "",
  "src/content.config.ts": `const blog = defineCollection({
    loader: glob({ base: "./src/content/blog", pattern: "**/*.{md,mdx}" }),
    schema: ({ image }) => z.object({ title: z.string(), ${fields} }),
  });`,
  ...more,
});

describe("the address", () => {
  test.each([
    [{ "config.toml": "baseURL = 'https://a.test/blog'" }, "https://a.test/blog/"],
    [
      { "_config.yml": 'author:\n  url: https://b.test\nbaseurl: "/blog" # here\nurl: https://a.test' },
      "https://a.test/blog/",
    ],
    [{ "_config.yml": 'url: ""\nauthor:\n  url: https://b.test' }, undefined],
    [{ "_config.yml": "", CNAME: "a.test\n" }, "https://a.test/"],
    [{ "_quarto.yml": "website:\n  site-url: https://a.test" }, "https://a.test/"],
    [{ "astro.config.mjs": "defineConfig({ site: 'https://a.test', base: '/blog' })" }, "https://a.test/blog/"],
    [{ "astro.config.mjs": "// site: 'https://old.test'\nsite: 'https://a.test'," }, "https://a.test/"],
    [{ "astro.config.ts": "defineConfig({ site: SITE.website })" }, undefined],
    [
      {
        "astro.config.ts": 'import { SITE } from "./src/config";\nsite: SITE.website,',
        "src/config.ts": 'website: "https://a.test/",',
      },
      "https://a.test/",
    ],
    [{ "quartz.config.ts": 'baseUrl: "a.test/garden",' }, "https://a.test/garden/"],
    [
      {
        ".eleventy.js": 'pathPrefix: "/birds/",',
        "_data/site.json": '{\n "author": {\n  "url": "https://b.test"\n },\n "url": "https://a.test"\n}',
      },
      "https://a.test/birds/",
    ],
    [{ "next.config.js": "", "data/siteMetadata.js": "siteUrl: 'https://a.test'," }, "https://a.test/"],
  ])("in %j", async (files, url) => {
    expect((await settingsOf(files)).url).toBe(url);
  });

  test.each([
    "https://example.org/",
    "http://localhost:1313/",
    "https://username.github.io/",
    "https://my-starter.vercel.app/",
  ])("%s is a template's", async (url) => {
    const files = { "hugo.toml": `baseURL = "${url}"` };
    expect((await settingsOf(files)).url).toBeUndefined();
    expect(await unknownIn(files)).toContain(`${url} looks like the template's address`);
  });

  test("a base path is kept without an address, and GitHub Pages gives the rest", async () => {
    const files = { "_config.yml": "baseurl: /blog" };
    expect(await settingsOf(files)).toMatchObject({ basePath: "/blog/" });
    expect((await settingsOf(files, {}, { kind: "github", repo: "Ann/blog" })).url).toBe("https://ann.github.io/blog/");
  });

  test("a flag for the base path counts only in a script that is run", async () => {
    const files = {
      ".eleventy.js": "",
      "package.json": '{ "scripts": { "build-pages": "eleventy --pathprefix=/b/" } }',
    };
    expect((await settingsOf(files)).basePath).toBeUndefined();
    expect((await settingsOf({ ...files, ".github/workflows/a.yml": "- run: npm run build-pages" })).basePath).toBe(
      "/b/",
    );
  });
});

describe("folders", () => {
  test.each([
    [
      { "hugo.toml": "", "content/recipes/a.md": "", "content/recipes/b.md": "", "content/about/index.md": "" },
      "content/recipes",
    ],
    [
      { "hugo.toml": '[params]\nmainSections = ["log"]', "content/log/a.md": "", "content/posts/b.md": "" },
      "content/log",
    ],
    [{ "hugo.toml": '[languages.en]\n  contentDir = "content/en"', "content/en/post/a.md": "" }, "content/en/post"],
    [{ "_config.yml": "", "blog/_posts/2024-01-01-a.md": "", "notes/a.md": "", "notes/b.md": "" }, "blog/_posts"],
    [
      {
        "astro.config.mjs": "",
        "src/content/config.ts": "const a = defineCollection({}); export const collections = { essays: a };",
      },
      "src/content/essays",
    ],
    [
      {
        "next.config.js": "",
        "contentlayer.config.ts":
          "const Post = defineDocumentType(() => ({ filePathPattern: `log/**/*.mdx` }));\ncontentDirPath: 'data',",
      },
      "data/log",
    ],
  ])("pages in %j", async (files, folder) => {
    expect((await settingsOf(files)).notesFolder).toBe(folder);
  });

  test.each([
    ['addPassthroughCopy({ "./public/": "/" })', "public/media", undefined],
    ['addPassthroughCopy("src/css"); addPassthroughCopy("src/img")', "src/img/media", undefined],
    ['addPassthroughCopy({ "src/static": "/files" })', "src/static/media", "files/media"],
  ])("Eleventy serves %s", async (call, assetsFolder, assetsUrlPrefix) => {
    const settings = await settingsOf({ ".eleventy.js": `c.${call}; return { dir: { input: "src" } }` });
    expect([settings.assetsFolder, settings.assetsUrlPrefix]).toEqual([assetsFolder, assetsUrlPrefix]);
  });

  test("an Eleventy site that serves no folder is told so", async () => {
    expect(await unknownIn({ ".eleventy.js": "" })).toContain('addPassthroughCopy("media")');
  });

  test("a folder that Pressroom may not write to is not taken", async () => {
    const files = { "mkdocs.yml": "docs_dir: .github" };
    expect((await settingsOf(files)).notesFolder).toBeUndefined();
    expect(await unknownIn(files)).toContain("cannot use this");
  });
});

describe("URLs", () => {
  const pinned = (name) => post(`permalink: /archive/2020/05/${name}/`);

  test.each([
    [{ "hugo.toml": '[permalinks]\nposts = "/:year/:month/:slug/"' }, "/2025/03/my-first-note/"],
    [{ "hugo.yaml": "permalinks:\n  page:\n    posts: /p/:filename" }, "/p/my-first-note/"],
    [{ "hugo.toml": 'permalinks = { posts = "/:section/:year/:title" }' }, "/posts/2025/my-first-note/"],
    [{ "config/_default/hugo.toml": "", "config/_default/permalinks.toml": 'posts = "/:slug/"' }, "/my-first-note/"],
    [{ "hugo.toml": "uglyURLs = true\ndefaultContentLanguageInSubdir = true" }, "/en/posts/my-first-note.html"],
    [{ "_config.yml": "" }, "/2025/03/31/my-first-note.html"],
    [{ "_config.yml": "permalink: pretty" }, "/2025/03/31/my-first-note/"],
    [
      {
        "_config.yml":
          "defaults:\n- scope: { type: posts }\n  values: { permalink: /p/:title/ }\n- scope: { type: tabs }\n  values: { permalink: /:title/ }",
      },
      "/p/my-first-note/",
    ],
    [
      { "_config.yml": "", "_posts/2020-05-01-a.md": pinned("a"), "_posts/2020-05-02-b.md": pinned("b") },
      "/archive/2025/03/my-first-note/",
    ],
    [
      {
        ".eleventy.js": "",
        "posts/a.md": "",
        "posts/posts.json": '{ "permalink": "/w/{{ page.date | date: \'%Y\' }}/{{ title | slugify }}/index.html" }',
      },
      "/w/2025/my-first-note/",
    ],
    [
      astroWith("", {
        "src/pages/tags/[tag].astro": 'getCollection("blog")',
        "src/pages/words/[id].astro": 'getCollection("blog"); render(post)',
      }),
      "/words/my-first-note/",
    ],
    [{ "next.config.js": "", "app/(site)/writing/[slug]/page.tsx": "<MDXRemote />" }, "/writing/my-first-note"],
    [{ "docusaurus.config.js": "docs: { routeBasePath: '/' }" }, "/my-first-note"],
  ])("in %j", async (files, url) => {
    expect(exampleUrl(await settingsOf(files))).toBe(url);
  });

  test("a rule that cannot be followed is said, and not guessed at", async () => {
    const files = { "_config.yml": "permalink: ordinal" };
    expect((await settingsOf(files)).route).toBeUndefined();
    expect(await unknownIn(files)).toContain("no rule for URLs that it can follow");
  });
});

describe("properties", () => {
  test("a schema gives names, defaults and what a note must have", async () => {
    const fields = `pubDate: z.coerce.date(), updatedDate: z.coerce.date().optional(), // z.string(),
      summary: z.string(), heroImage: image().optional(), kind: z.enum(["essay", "log"]), tags: z.array(z.string().optional())`;
    expect(await settingsOf(astroWith(fields))).toMatchObject({
      renameProperties: { date: "pubDate", description: "summary", cover: "heroImage" },
      defaults: { pubDate: "{created}", summary: "{excerpt}", tags: [] },
      schema: { required: ["date", "description", "kind", "tags"], properties: { kind: { enum: ["essay", "log"] } } },
      addresses: { properties: "relative" },
    });
  });

  test.each([
    [astroWith("date: z.string().transform((text) => new Date(text))"), true],
    [astroWith("date: z.string().or(z.date())"), undefined],
    [{ "next.config.js": "", "posts/a.mdx": post("date: '2020-01-01'") }, true],
  ])("whether %j reads dates as text", async (files, quoteDates) => {
    expect((await settingsOf(files)).quoteDates).toBe(quoteDates);
  });

  test("Quartz's filter for marked pages gets its mark", async () => {
    expect((await settingsOf({ "quartz.config.ts": "filters: [Plugin.ExplicitPublish()]" })).defaults).toEqual({
      publish: true,
    });
  });

  test("a schema may extend another, and a cover that needs more than an image is left to the author", async () => {
    const files = astroWith("", {
      "src/content.config.ts": `const short = z.string().max(60);
        const base = z.object({ title: short });
        const blog = defineCollection({ schema: ({ image }) => base.extend({
          coverImage: z.object({ alt: z.string(), src: image() }).optional(), topic: z.string() }) });`,
      "src/content/blog/a.md": post("topic: a\ncoverImage: { alt: A, src: a.png }"),
    });
    const { schema, renameProperties } = await settingsOf(files);
    expect(schema).toMatchObject({ required: ["topic"], properties: { title: { maxLength: 60 } } });
    expect(renameProperties).toBeUndefined();
    expect(await unknownIn(files)).toContain('"coverImage" needs "alt" and "src"');
  });

  test("an excerpt is no default for a description that must be shorter", async () => {
    const { defaults, schema } = await settingsOf(astroWith("description: z.string().max(160)"));
    expect([defaults, schema]).toEqual([
      undefined,
      { required: ["description"], properties: { description: { type: "string", maxLength: 160 } } },
    ]);
  });

  test("both ends of a limit on length are learnt", async () => {
    const { schema } = await settingsOf(astroWith("topic: z.string().min(50).max(160), mood: z.string().min(3)"));
    expect(schema.properties).toEqual({
      topic: { type: "string", minLength: 50, maxLength: 160 },
      mood: { type: "string", minLength: 3 },
    });
  });

  test.each([
    [{ "content/posts/a.md": post("cover:\n  image: a.png") }, { cover: "cover.image" }],
    [{ "content/posts/a.md": '+++\nimages = ["a.png"]\n+++\n' }, { cover: "images[]", images: "images[]" }],
    [{ "content/posts/a.md": post("authorImage: me.png\nbanner: a.jpg") }, { cover: "banner" }],
    [
      { "layouts/_default/single.html": "{{ .Site.Params.image }} {{ with .Params.featured_image }}" },
      { cover: "featured_image" },
    ],
    [{ "hugo.toml": 'theme = "PaperMod"' }, { cover: "cover.image" }],
    [{ "hugo.toml": 'theme = "PaperMod"', "content/posts/a.md": post("thumbnail: a.png") }, { cover: "thumbnail" }],
  ])("the cover in %j", async (files, renames) => {
    expect((await settingsOf({ "hugo.toml": "", ...files })).renameProperties).toEqual(renames);
  });

  test.each([
    [{}, "post"],
    [{ "_layouts/default.html": "" }, "default"],
    [{ "_posts/2020-01-01-a.md": post("layout: article") }, "article"],
    [{ "_config.yml": "defaults:\n- values: { layout: x }" }, undefined],
  ])("Jekyll's layout in %j", async (files, layout) => {
    expect((await settingsOf({ "_config.yml": "", ...files })).defaults?.layout).toBe(layout);
  });

  test("the tag that lists posts is added, but never tags that are kept back", async () => {
    const files = { ".eleventy.js": "", "posts/a.md": post("tags: [post, birds]") };
    expect((await settingsOf(files)).defaults.tags).toEqual(["post", "{tags}"]);
    expect((await settingsOf(files, { keepProperties: ["date"] })).defaults.tags).toEqual(["post"]);
  });

  test("without a schema, what every post has is pointed out", async () => {
    const files = { "next.config.js": "", "posts/a.mdx": post("author: A"), "posts/b.mdx": post("author: B") };
    expect(await unknownIn(files)).toContain('Every post has "author"');
  });
});

describe("the theme", () => {
  test.each([
    [{ "_includes/head.html": "{% if page.use_math %}" }, { math: { use_math: true } }],
    [{ "_posts/2020-01-01-a.md": post("mermaid:\n  enabled: true") }, { mermaid: { mermaid: { enabled: true } } }],
    [{ "_config.yml": "theme: jekyll-theme-chirpy" }, { math: { math: true }, mermaid: { mermaid: true } }],
    [{ "_includes/head.html": "{% if or page.katex site.katex %}" }, { math: { katex: true } }],
    [{ "_includes/head.html": "{% if site.math %}" }, undefined],
  ])("switches in %j", async (files, featureDefaults) => {
    expect((await settingsOf({ "_config.yml": "", ...files })).featureDefaults).toEqual(featureDefaults);
  });

  test.each([
    [
      { "_layouts/post.html": `{{ content | replace: ' src="/', below }} {{ site.baseurl }}` },
      { images: "without-base", properties: "without-base" },
    ],
    [{ "_posts/2020-01-01-a.md": post("image: /blog/a.png", "![](/blog/a.png)") }, undefined],
    [{ "_posts/2020-01-01-a.md": post("title: A", "![](/a.png)") }, { images: "full", properties: "without-base" }],
  ])("who adds the base path in %j", async (files, addresses) => {
    expect((await settingsOf({ "_config.yml": "url: https://a.test\nbaseurl: /blog", ...files })).addresses).toEqual(
      addresses,
    );
  });

  test.each([
    [{ "hugo.toml": "", "layouts/single.html": "<h1>{{ .Title }}</h1>" }, true],
    [{ "hugo.toml": "", "layouts/single.html": "<h1>{{ .Site.Title }}</h1>" }, undefined],
    [{ "hugo.toml": 'theme = "x"', "content/posts/a.md": post("title: A", "# A") }, undefined],
    [{ "hugo.toml": "", "content/posts/a.md": post("title: A") }, true],
    [{ "mkdocs.yml": "", "docs/a.md": post("title: A") }, undefined],
  ])("whether %j prints the title", async (files, prints) => {
    expect((await settingsOf(files)).dropTitleHeading).toBe(prints);
  });
});

test("a large site is read in a few rounds, and only in part", async () => {
  const many = (name, text) =>
    Object.fromEntries(Array.from({ length: 500 }, (_, at) => [name.replace("#", at), text]));
  const repository = repositoryOf(
    astroWith("", { ...many("src/content/blog/#.md", post("title: A")), ...many("src/components/Post#.astro", "") }),
  );
  await learnSite(repository, FOLDER);
  expect(repository.rounds.length).toBeLessThanOrEqual(4);
  expect(repository.rounds.flat().length).toBeLessThan(100);
});

test("Pressroom's own pages are no evidence", async () => {
  const files = { "hugo.toml": "", "content/posts/a.md": post("banner: a.png") };
  const { settings } = await learnSite(repositoryOf(files, ['{ "content/posts/a.md": {} }']), FOLDER);
  expect(settings.renameProperties).toBeUndefined();
});

test("broken files teach nothing, and stop nothing", async () => {
  const files = {
    "hugo.yaml": "a: &a [*a]\n: {{",
    "content/posts/a.md": "---\n{{{\n---",
    "content/posts/b.md": '+++\n__proto__.x = [[["\n+++',
    "src/content.config.ts": "const a = defineCollection({ schema: z.object({ b: `",
  };
  expect((await learn(files)).settings.generator).toBe("hugo");
});

test.each([
  ["^3.2.0", "", /before version 5/],
  ["^7.3.0", "<%- config.root %><%- post.path %>", /url_for/],
])("Hexo %s with the template %j is told that pinned addresses will not work", async (hexo, template, advice) => {
  const files = {
    "_config.yml": "source_dir: source\ntheme: own",
    "package.json": JSON.stringify({ dependencies: { hexo } }),
    "themes/own/layout/post.ejs": template,
    "source/_posts/a.md": post("title: A"),
  };
  expect(await unknownIn(files)).toMatch(advice);
});
