import { expect, test } from "vitest";
import { readSettings } from "../../src/settings/settings";
import { settingsOf } from "./support.mjs";

test.each([
  ["hugo", "content/posts", "static/media", { "hugo.toml": "" }],
  ["hugo", "content/blog", "static/media", { "config/_default/config.toml": "", "content/blog/a.md": "" }],
  ["jekyll", "docs/_posts", "docs/assets/media", { "docs/_config.yml": "" }],
  ["eleventy", "src/posts", "src/media", { ".eleventy.js": 'return { dir: { input: "./src" } }' }],
  ["astro", "src/content/posts", "public/media", { "astro.config.mjs": "", "src/content/posts/a.md": "" }],
  ["next", "_posts", "public/media", { "next.config.ts": "", "_posts/a.md": "" }],
  ["nuxt", "content/articles", "public/media", { "nuxt.config.ts": "", "content/articles/a.md": "" }],
  ["quarto", "posts", "media", { "_quarto.yml": "" }],
  ["quartz", "content", "content/media", { "quartz.config.ts": "", "docs/_config.yml": "" }],
  ["mkdocs", "pages", "pages/media", { "mkdocs.yml": "docs_dir: pages" }],
  ["vitepress", "docs", "docs/public/media", { "docs/.vitepress/config.mts": "" }],
  ["docusaurus", "website/docs", "website/static/media", { "website/docusaurus.config.ts": "" }],
])("%s with its notes in %s", async (generator, notesFolder, assetsFolder, files) => {
  const found = await settingsOf(files);
  expect(found).toMatchObject({ generator, notesFolder, assetsFolder });
  expect(found.features).toBeUndefined();
  expect(
    readSettings({ sites: [{ id: "a", target: { kind: "folder", path: "x" }, ...found }] }).faults,
  ).toBeUndefined();
});

test.each([
  [{ "README.md": "" }],
  [{ "config.toml": "port = 80" }],

  [{ "node_modules/x/astro.config.mjs": "", "themes/x/hugo.toml": "" }],
])("nothing in %j", async (files) => {
  expect(await settingsOf(files)).toBeUndefined();
});

test.each([
  [{ "hugo.toml": "[markup.goldmark.renderer]\nunsafe = true\n# passthrough" }, ["html"]],
  [{ "hugo.toml": "", "layouts/_default/_markup/render-codeblock-mermaid.html": "" }, ["mermaid"]],
  [
    { "mkdocs.yml": "markdown_extensions:\n  - admonition\n  - pymdownx.details\n  # - footnotes" },
    ["admonitions", "folds"],
  ],
  [{ "astro.config.mjs": "", "package.json": '{ "remark-math": "6" }' }, ["math"]],
])("what %j has added", async (files, features) => {
  expect((await settingsOf(files)).features).toEqual(features);
});
