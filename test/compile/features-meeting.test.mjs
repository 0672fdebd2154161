// Private text that one feature keeps back and another could let out.
import { expect, test } from "vitest";
import { png, published, publishVault, TestSite } from "../support/site.mjs";

const TOKEN = "ghp_" + "Zq9Lm2Xc7Vb4Nn1Kk8Jj5Hh3Gg6Ff0Dd2Ss4A";
const LINK = "[[Wrenfallow/Monday#Wrenfallow|a day]]";
const fromMemo = (name) => ({ dropProperties: ["memo"], defaults: { [name]: "{memo}" } });

async function siteOf(notes, settings = {}) {
  const cards = [];
  const encodeImage = async (svg) => png(cards.push(Buffer.from(svg).toString()));
  const vault = { "Wrenfallow/Monday.md": "# Wrenfallow", ...notes };
  const site = new TestSite(vault, { url: "https://example.com", ...settings }, { encodeImage });
  await site.publish();
  return Object.assign(site, { cards });
}

test.each([
  ["a dropped property that a default is made from", { "A.md": published("", `memo: ${TOKEN}\n`) }],
  ["a note's name", { [`Key ${TOKEN}.md`]: published("") }],
])("a token in %s holds the note back", async (_, notes) => {
  const site = await siteOf(notes, fromMemo("description"));
  expect(site.problems).toEqual([expect.stringMatching(/^error secret /)]);
  expect(site.everything).not.toMatch(/Zq9Lm2/i);
});

test("comment marks that a default takes from a dropped property get a warning", async () => {
  const site = await siteOf({ "A.md": published("", "memo: Salt %%and smoke%%\n") }, fromMemo("description"));
  expect(site.problems).toEqual(["warning comment-mark-kept A.md:3"]);
});

test("an inline query does not show a property with comment marks", async () => {
  const part = "---\npublish: embed\na: x %%Wrenfallow%%\nb: x <!-- Wrenfallow -->\n---\n`= this.a` `= this.b`";
  const site = await siteOf({ "A.md": published("![[Part]]"), "Part.md": part });
  expect(site.everything).not.toContain("Wrenfallow");
  expect(site.problems).toContain("warning unrenderable Part.md:6");
});

test("a card whose title comes from a default shows a link's label", async () => {
  const site = await siteOf({ "A.md": published("", `memo: "On ${LINK}"\n`) }, { cards: {}, ...fromMemo("title") });
  expect(site.cards).toEqual([expect.stringContaining("On a day")]);
});

test("a draft has no card", async () => {
  const site = await siteOf({ "A.md": published("", "draft: true\n") }, { cards: {}, select: { sendDrafts: true } });
  expect([site.page("A.md").text.includes("draft: true"), site.cards]).toEqual([true, []]);
});

test("a tag in a footnote that nothing mentions is in no property and no index", async () => {
  const notes = { "A.md": published("Salt[^1]\n\n[^1]: #smoke\n\n[^2]: #wrenfallow") };
  const site = await siteOf(notes, { tagsFromText: true, index: { tags: "tags.json" } });
  expect(site.files["tags.json"]).toContain("smoke");
  expect(site.everything).not.toContain("wrenfallow");
});

test("a board's archive stays behind in a vault with no list of plugins", async () => {
  const board = "## Now\n\n- [ ] Salt\n\n***\n\n## Archive\n\n- [x] Wrenfallow";
  const site = await siteOf({ "A.md": published(board, "kanban-plugin: board\n") });
  expect(site.page("A.md").body).toContain("Salt");
  expect(site.everything).not.toContain("Wrenfallow");
});

test.each([
  "<!-- .slide: never closed\n\n<!-- Wrenfallow -->",
  `<!-- .slide: bg="${LINK}" -->`,
  '<!-- .slide: bg="file:///Users/wrenfallow/a.png" -->',
])("keepComments does not send %j", async (comment) => {
  const notes = { "A.md": published(`<!-- .slide: bg="https://example.com/a.png" -->\n\n${comment}`) };
  const site = await siteOf(notes, { keepComments: ["\\.slide:.*"] });
  expect(site.page("A.md").body).toContain("example.com/a.png");
  expect(site.everything).not.toMatch(/wrenfallow/i);
});

test("a Quarto note names no file on the author's computer", async () => {
  const properties = "bibliography: /Users/wrenfallow/Zotero/all.bib\ncss: /styles/site.css\n";
  const notes = { "A.qmd": published("{{< video /Users/wrenfallow/a.mp4 >}}", properties) };
  const site = await siteOf(notes, { generator: "quarto" });
  expect(site.everything).not.toContain("wrenfallow");
  expect(site.page("A.qmd").text).toContain("/styles/site.css");
  expect(site.problems).toEqual(["warning local-address A.qmd:3", "warning local-address A.qmd:6"]);
});

test("a component's strings name no private folder, and its data stays", async () => {
  const tags = [
    `<Card title="On ${LINK}" to="[[Wrenfallow/Monday]]" next="Wrenfallow/Monday.md#top" data="[[1, 2]]" />`,
    `<Card about="${LINK}" files={["/Users/wrenfallow/a.png", "file:///Users/wrenfallow/b.pdf"]} />`,
  ];
  const site = await siteOf({ "A.mdx": published(tags.join("\n\n")) }, { generator: "astro" });
  expect(site.page("A.mdx").body).toContain('<Card title="On a day" to="Monday" next="" data="[[1, 2]]" />');
  expect(site.everything).not.toMatch(/wrenfallow/i);
});

test("an operator in inline code is no Dataview query", async () => {
  expect((await publishVault({ "A.md": "Use `==` or `=>`." })).page("A.md").body).toBe("Use `==` or `=>`.\n");
});
