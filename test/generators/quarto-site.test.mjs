import { expect, test } from "vitest";
import YAML from "yaml";
import { published, TestSite } from "../support/site.mjs";

const BOOK = `project:
  type: book
book:
  title: Tides # Mine.
  chapters:
    - index.qmd
    - part: Appendix
      chapters: [by-hand.qmd]
    - references.qmd
`;

async function quartoSite(notes, config) {
  const site = new TestSite(notes, { generator: "quarto", notesFolder: "chapters" });
  site.repository.write({ "_quarto.yml": config });
  await site.publish();
  return site;
}
const configOf = (site) => YAML.parse(site.files["_quarto.yml"]);

test("a book's chapters follow the notes, in their order, and the author's own lines stay", async () => {
  const site = await quartoSite(
    {
      "Ebb.md": published("e", "order: 2\n"),
      "Flood.md": published("f", "order: 1\n"),
      "Hidden.md": published("h", "publish-unlisted: true\n"),
    },
    BOOK,
  );
  const around = (...files) => [
    "index.qmd",
    { part: "Appendix", chapters: ["by-hand.qmd"] },
    ...files,
    "references.qmd",
  ];
  expect(configOf(site).book.chapters).toEqual(around("chapters/flood.qmd", "chapters/ebb.qmd"));
  site.vault.write({ "Flood.md": null, "High water.md": published("f", "order: 1\n"), "Ebb.md": "Private now." });
  await site.publish({ allowDeletions: true });
  expect(configOf(site).book.chapters).toEqual(around("chapters/high-water.qmd"));
  expect(site.files["_quarto.yml"]).toContain("title: Tides # Mine.");
});

test.each([
  ["[index.qmd]", ["index.qmd", "chapters/ebb.qmd"]],
  ["[index.qmd, chapters]", ["index.qmd", "chapters"]],
  ["auto", "auto"],
])("a sidebar with the contents %s gets a page only if it lacks it", async (contents, wanted) => {
  const site = await quartoSite({ "Ebb.md": published("e") }, `website:\n  sidebar:\n    contents: ${contents}\n`);
  expect(configOf(site).website.sidebar.contents).toEqual(wanted);
});

test("each property goes out in a form that Quarto's schema takes, or not at all", async () => {
  const site = await quartoSite(
    {
      "A.md": published(
        "a",
        "category: [Books]\nlanguage: English\ncopyright: 2020\nnumber-depth: deep\nmood: [calm]\ntags: [sea]\n",
      ),
    },
    "project:\n  type: website\n",
  );
  expect(YAML.parse(site.page("A.md").text.split("---\n")[1])).toEqual({
    title: "A",
    category: "Books",
    copyright: "2020",
    mood: ["calm"],
    tags: ["sea"],
    categories: ["sea"],
  });
});
