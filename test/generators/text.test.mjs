import { describe, expect, test } from "vitest";
import { png, publishVault } from "../support/site.mjs";

const others = { "B.md": "Brace {x} @me\n", "Diary.md": "---\npublish: false\n---\n", "p.png": png(1), "f.docx": "x" };

/** The page's body, with the hashes taken out of attachments' names. */
async function bodyOf(generator, text, settings = {}, note = "A.md") {
  const site = await publishVault({ ...others, [note]: text }, { generator, ...settings });
  return site
    .page(note)
    .body.replace(/-[\da-f]{12}\./g, ".")
    .replace("# A {#_top}\n\n", "")
    .trimEnd();
}

test.each([
  ["hugo", "`{{</* x */>}}`", "`{{</*/* x */*/>}}`"],
  ["hugo", "Open {{% only", 'Open {{%/* only\n\n[shortcode-end]: # "*/%}}"'],
  ["jekyll", "`{% endraw %}` a | b", '`{{ "{%" }} endraw %}` a \\| b'],
  ["jekyll", "`` ``` ``", "```` ``` ````"],
  ["next", "import duties\n\n    {code}", "&#105;mport duties\n\n```\n{code}\n```"],
  ["next", "```md\n    ```\n{a}\n```", "````md\n    ```\n{a}\n````"],
  ["next", "![[Diary]] export duties", "&#101;xport duties"],
  ["next", "[[Diary|import duties]]", "&#105;mport duties"],
  ["next", "<https://example.org>", "[https://example.org](https://example.org)"],
  ["nuxt", "a :name [text]", "a \\:name \\[text\\]"],
  ["vitepress", "\\{\\{ x", "&#123;&#123; x"],
  ["quarto", "C:\\Users 2^10^ `{{< x >}}`", "C:\\\\Users 2\\^10\\^ `{{{< x >}}}`"],
  ["quarto", "```{python}\n1\n```", "```python\n1\n```"],
  ["mkdocs", "#tag first", "\\#tag first"],
  ["quartz", "#tag first", "#tag first"],
])("%s does not run %j", async (generator, typed, written) => {
  expect(await bodyOf(generator, typed)).toBe(written);
});

test.each([
  ["hugo", '{{< ref "x" >}} {{<toc>}}'],
  ["jekyll", '{{ "a" | upcase }}'],
  ["next", "<Chart size={3} /> {1 + 1}"],
  ["vitepress", "<Badge /> {{ 1 + 1 }}"],
  ["quarto", "{{< meta title >}} [@knuth]"],
])("%s runs %j when the site says so", async (generator, typed) => {
  expect(await bodyOf(generator, typed, { features: ["templates"] })).toBe(typed);
});

describe("HTML", () => {
  test.each([
    ["hugo", '<p><a href="B.md"><img src="p.png" alt="P"></a></p>', "[![P](/media/p.png)](/posts/b/)"],
    ["hugo", 'See <a href="Diary.md">this</a><br>now', "See this  \nnow"],
    ["hugo", "<ul><li>one<li>two</ul>", "- one\n\n- two"],
    ["next", 'A <span class=x onclick="y()">b<br>c', 'A <span className="x">b<br />c</span>'],
    ["next", "a <b>c\\", "a <b>c\\\\</b>"],
    ["next", "a <b>c\n![[B]]", "a c\n\nBrace \\{x\\} @me"],
    ["next", "a\n<p>b</p>", "a\n\n<p>b</p>"],
    ["next", "> [!tip]- 1. *x*", "<details>\n<summary>\n\n<span></span>1. *x*\n\n</summary>\n\n</details>"],
    ["next", "**a <b>c** d</b>", "**a c** d"],
    ["next", "<div>\n<p>{a}\n\n*b*\n\n</div>", "<div>\n\n<p>&#123;a&#125;</p>\n\n*b*\n\n</div>"],
    ["vitepress", "<center>{{ a }}</center>", '<div align="center">&#123;&#123; a }}</div>'],
    ["jekyll", "<div>\n\n*b*\n\n</div>", '<div markdown="1">\n\n*b*\n\n</div>'],
    ["mkdocs", "<div>\n\n*b*\n\n</div>", "*b*"],
    ["astro", "</div>\n[a](B.md)", "<div></div>\n[a](B.md)"],
    ["quarto", "a<p/>b", "a``<p/>``{=html}b"],
    ["astro", "![[p.png|9]]\n**below**", '<span><img src="/media/p.png" alt="" width="9" /></span>  \n**below**'],
  ])("in %s: %j", async (generator, typed, written) => {
    expect(await bodyOf(generator, typed)).toBe(written);
  });
});

test.each([
  ["mkdocs", "1) a\n\n   b\n2) c\n- d", "1. a\n\n    b\n\n2. c\n\n<!-- -->\n\n- d"],
  ["mkdocs", "> a\n\n> b", "> a\n\n<!-- -->\n\n> b"],
  ["jekyll", "3. a", '{: start="3"}\n3. a'],
  ["quarto", "a\n# b\n> c\n---\nd", "a\n\n# b\n\n> c\n\n---\n\nd"],
])("%s gets the blocks of %j laid out for its parser", async (generator, typed, written) => {
  expect(await bodyOf(generator, typed)).toBe(written);
});

test.each([
  ["vitepress", '<a href="/media/f.docx" target="_self">f.docx</a>'],
  ["docusaurus", "[f.docx](pathname:///media/f.docx)"],
])("a link to a file does not fail the build of %s", async (generator, written) => {
  expect(await bodyOf(generator, "[[f.docx]]")).toBe(written);
});

describe("a note in the generator's own format", () => {
  test("keeps Quarto's cells, references and citations", async () => {
    const kept =
      "## Results {#sec-results}\n\nSee @fig-a and [@knuth].\n\n```{python}\n#| label: fig-a\n1\n```\n\nOne\ntwo\n---\n";
    const typed = `${kept}\n![The *map*](p.png){#fig-b}\n\n[[#Results]]\n\n> [!tip]+\n> ![[B]]`;
    const converted =
      '![The *map*](../media/p.png){#fig-b}\n\n[Results](#sec-results)\n\n::: {.callout-tip collapse="false"}\n\nBrace \\{x} \\@me\n\n:::';
    expect(await bodyOf("quarto", typed, {}, "A.qmd")).toBe(`${kept}\n${converted}`);
  });

  test.each(["next", "astro", "docusaurus"])(
    "keeps its JSX in %s, while an embedded note stays text",
    async (generator) => {
      const kept = "export const rows = [[1, 2], [3, 4]]\n\n{a==1 && b==2}\n\n---\n\n";
      const body = await bodyOf(generator, `${kept}<Box>\n[[Diary]]\n</Box>\n\n![[B]]`, {}, "A.mdx");
      expect(body).toBe(`${kept}<Box>\nDiary\n</Box>\n\nBrace \\{x\\} @me`);
    },
  );
});

test("Jekyll neither rewrites a link in a page's code nor reads a date in a name", async () => {
  expect(await bodyOf("jekyll", "`[a](b.md)`", { notesFolder: "notes" })).toBe('`[a]{{ "" }}(b.md)`');
  const site = await publishVault({ "10-20-30 rule.md": "Slides." }, { generator: "jekyll", notesFolder: "_notes" });
  expect(site.page("10-20-30 rule.md").text).toContain("date: 1970-01-01");
});

test.each([
  ["quartz", "So $$a$$ - b", "So\n\n$$\na\n$$\n\n\\- b"],
  ["quartz", "**So $$a$$**", "**So $$a$$**"],
  ["quartz", "> $$a\n>\n> b$$", "> $$\n> a\n> b\n> $$"],
  ["markdown", "$$\na\n=\nb\n$$", "$$\na\n    =\nb\n$$"],
  ["hugo", "$$\na\n=\n$$", "\\$\\$\na\n\\=\n\\$\\$"],
])("%s reads the whole formula in %j", async (generator, typed, written) => {
  expect(await bodyOf(generator, typed)).toBe(written);
});

test("Hugo gets a table in a list without the tab that costs its cells a letter", async () => {
  expect(await bodyOf("hugo", "- a\n\t| b |\n\t| - |")).toBe("- a\n    | b |\n    | - |");
});

test("a link written for GitHub's anchors finds its heading", async () => {
  expect(await bodyOf("hugo", "[a](#10-foo--bar)\n\n## 10. Foo / bar")).toContain("[a](#10-foo-bar)");
});

test("a fence of any length is closed", async () => {
  const fence = "`".repeat(60_000);
  expect(await bodyOf("hugo", `${fence}\ncode\n${fence}`)).toBe(`${fence}\ncode\n${fence}`);
});

test("Hugo gets no heading that crashes it", async () => {
  expect(await bodyOf("hugo", "## *a ~~b~~*\n\n## ~~c~~")).toBe("## *a b* {#a-b}\n\n## ~~c~~ {#c}");
});

test("a note gets one warning for all that the site lacks, with the lines to add", async () => {
  const site = await publishVault({ "A.md": "==a== $b$ ==c==" }, { generator: "hugo" });
  expect(site.report.problems).toHaveLength(1);
  expect(site.report.problems[0].message).toMatch(/unsafe = true.*passthrough.*"html" and "math"/);
});
