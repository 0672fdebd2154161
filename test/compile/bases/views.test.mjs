import { expect, test } from "vitest";
import { readPage } from "../../support/reader.mjs";
import { publishVault } from "../../support/site.mjs";
import { fence, messagesOf, publishBase, rowsOn, withProperties } from "./support.mjs";

const POTS = {
  "Jug 10.md": withProperties({ kind: "jug", price: 30, sold: true, fired: "2024-03-01" }),
  "jug 2.md": withProperties({ kind: "jug", price: 10, sold: false, fired: "2024-01-01" }),
  "Ægir.md": withProperties({ kind: "bowl", price: 10, sold: true }),
  "Cup.md": withProperties({ price: 50 }),
  "Shard.md": withProperties({ kind: "bowl" }),
};

const namesIn = async (view) => rowsOn(await publishBase(POTS, { view })).flat();
const textsOn = (site, selector) =>
  Array.from(readPage(site.page("Index.md").text).body.querySelectorAll(selector), (found) => found.textContent);

test("rows go by name unless they are sorted, and empty values come last in both directions", async () => {
  expect(await namesIn({})).toEqual(["Cup", "jug 2", "Jug 10", "Shard", "Ægir"]);
  const by = (direction) => [
    { property: "price", direction },
    { column: "note.kind", direction: "ASC" },
  ];
  expect(await namesIn({ sort: by("ASC") })).toEqual(["Ægir", "jug 2", "Jug 10", "Cup", "Shard"]);
  expect(await namesIn({ sort: by("DESC"), limit: 3 })).toEqual(["Cup", "Jug 10", "Ægir"]);
});

test("not means none of its filters", async () => {
  const filters = { and: [{ or: ["price", "kind"] }, { not: ['kind == "jug"', "price > 40"] }, { or: [] }] };
  expect(await namesIn({ filters })).toEqual(["Shard", "Ægir"]);
});

test("each group has its title, its rows and its summaries", async () => {
  const groupBy = { property: "kind", direction: "DESC" };
  const site = await publishBase(POTS, { view: { order: ["price"], groupBy, summaries: { "note.price": "Sum" } } });
  expect(textsOn(site, "p")).toEqual(["kind: jug", "kind: bowl", "kind: None"]);
  expect(rowsOn(site).flat()).toEqual(["10", "30", "Sum: 40", "", "10", "Sum: 10", "50", "Sum: 50"]);
  expect(await namesIn({ groupBy, groupOrder: [null, "bowl"] })).toEqual(["Cup", "Shard", "Ægir"]);
});

test.each([
  ["price", "Average", "25"],
  ["price", "Min", "10"],
  ["price", "Max", "50"],
  ["price", "Range", "40"],
  ["price", "Median", "20"],
  ["price", "Stddev", "16.58"],
  ["price", "Unique", "3"],
  ["price", "Empty", "1"],
  ["price", "Filled", "4"],
  ["price", "Dear", "2"],
  ["fired", "Earliest", "2024-01-01"],
  ["fired", "Latest", "2024-03-01"],
  ["fired", "Range", "2 months"],
  ["sold", "Checked", "2"],
  ["sold", "Unchecked", "1"],
])("the %s column's %s is %s", async (column, name, shown) => {
  const summaries = { Dear: "values.filter(value > 20).length" };
  const site = await publishBase(POTS, { summaries, view: { order: [column], summaries: { [column]: name } } });
  expect(rowsOn(site).at(-1)).toEqual([`${name}: ${shown}`]);
});

test("a list has its markers, its separator and its indented properties", async () => {
  const view = { type: "list", filters: "sold", order: ["file.name", "kind", "missing", "price"] };
  const inLine = await publishBase(POTS, { view: { ...view, separator: " | " } });
  expect(textsOn(inLine, "ul > li")).toEqual(["Jug 10 | jug | 30", "Ægir | bowl | 10"]);
  const indented = await publishBase(POTS, { view: { ...view, markers: "number", indentProperties: true } });
  expect(textsOn(indented, "ol > li > ul > li")).toEqual(["jug", "30", "bowl", "10"]);
});

test("a view that only Obsidian can draw is a table, with a warning", async () => {
  const site = await publishBase(POTS, { view: { type: "map", filters: "price == 50" } });
  expect(rowsOn(site)).toEqual([["Cup"]]);
  expect(messagesOf(site)).toEqual([expect.stringContaining("map view")]);
});

test("a sorting that is not repeatable is skipped, unless it picks the rows", async () => {
  const sort = [{ property: "file.mtime", direction: "DESC" }];
  const all = await publishBase(POTS, { view: { sort } });
  expect(rowsOn(all)).toHaveLength(5);
  expect(messagesOf(all)).toEqual([expect.stringMatching(/not sorted.*file\.mtime/)]);
  const latest = await publishBase(POTS, { view: { sort, limit: 2 } });
  expect(rowsOn(latest)).toEqual([]);
  expect(messagesOf(latest)).toEqual([expect.stringMatching(/left out.*file\.mtime/)]);
});

const MARKUP = [
  "a | b \\| c",
  "<img src=x onerror=y> &amp; `code` *star* _low_ ~~gone~~ ==mark== $1 and $2",
  "{{ site.title }} {% raw %} {{< ref >}} {x}",
  "[^1] ^id #tag [x](javascript:y) 50%",
  "ftp://a.b/c_d?e=f www.a.b/c_d",
  "# title",
  "1. first",
  "---",
  "> quote",
  "[ ] task",
];

test.each(["table", "list", "cards"])("text stays text in a %s", async (type) => {
  const notes = Object.fromEntries(MARKUP.map((text, at) => [`${at}.md`, withProperties({ text })]));
  const site = await publishBase(notes, { view: { type, order: ["text"] } });
  expect(textsOn(site, "td, li")).toEqual(MARKUP);
  expect(textsOn(site, "td *, li *")).toEqual(type === "cards" ? MARKUP : []);
});

test("comment marks and line breaks in a header, a group or a cell hide nothing", async () => {
  const notes = { "A.md": withProperties({ text: "a <!-- b\n\n```\nc" }) };
  const view = { order: ["text", "formula.percent"], groupBy: { property: "text" } };
  const site = await publishBase(notes, {
    properties: { text: { displayName: "%% |" } },
    formulas: { percent: '"%%"' },
    view,
  });
  expect(textsOn(site, "p, th, td")).toEqual(["%% |: a <!-- b ``` c", "%% |", "percent", "a <!-- b ``` c", "%%"]);
});

test("a page follows its rows' properties, tags and links, and its base's file", async () => {
  const base = (filters) => `filters: ${filters}\nviews: [{ type: table, order: [file.name, price] }]`;
  const site = await publishVault({
    "Index.md": "![[Pots.base]]",
    "Pots.base": base('file.hasTag("pot") || file.hasLink(link("Kiln"))'),
    "Jug.md": withProperties({ price: 1 }, "#pot"),
    "Cup.md": withProperties({ price: 2 }),
  });
  for (const [change, rows] of [
    [{ "Jug.md": withProperties({ price: 3 }, "#pot") }, "Jug,3"],
    [{ "Cup.md": withProperties({ price: 2 }, "#pot") }, "Cup,2,Jug,3"],
    [{ "Jug.md": withProperties({ price: 3 }, "%%#pot%%") }, "Cup,2"],
    [{ "Jug.md": withProperties({ price: 3 }, "[[Kiln]]"), "Kiln.md": "Hot." }, "Cup,2,Jug,3"],
    [{ "Pots.base": base("price > 2") }, "Jug,3"],
    [{ "Jug.md": null }, ""],
  ]) {
    site.vault.write(change);
    await site.publish();
    expect(rowsOn(site).join()).toBe(rows);
  }
});

test("one base gives each note its own rows", async () => {
  const base = fence({ filters: { and: ["price", "file.hasLink(this.file)"] } });
  const site = await publishVault({
    "Clay.md": base,
    "Ash.md": base,
    "Jug.md": withProperties({ price: 1, from: "[[Clay]]" }, "[[Ash]]"),
    "Cup.md": withProperties({ price: 2 }, "[ash](Ash.md)"),
    "Idea.md": "[[Clay]]",
    "Mug.md": withProperties({ price: 3 }, "%%[[Clay]]%% `[[Clay]]`"),
  });
  expect([rowsOn(site, "Clay.md").join(), rowsOn(site, "Ash.md").join()]).toEqual(["Jug", "Cup,Jug"]);
  site.vault.write({ "Mug.md": withProperties({ price: 3 }, "[[Clay]] [[Ash]]") });
  await site.publish();
  expect([rowsOn(site, "Clay.md").join(), rowsOn(site, "Ash.md").join()]).toEqual(["Jug,Mug", "Cup,Jug,Mug"]);
});

test("each note with the base is warned of a filter that has no value", async () => {
  const base = fence({ filters: { and: ["price.round() > 0", "clay == this"] } });
  const site = await publishVault({
    "Buff.md": base,
    "Red.md": base,
    "Jug.md": withProperties({ price: 1, clay: "[[Red]]" }),
    "Cup.md": withProperties({ price: "ask", clay: "[[Buff]]" }),
  });
  expect([rowsOn(site, "Buff.md"), rowsOn(site, "Red.md")]).toEqual([[], [["Jug"]]]);
  expect(site.problems).toEqual(["warning unrenderable Buff.md:1", "warning unrenderable Red.md:1"]);
});

test("a base of attachments says why it is left out, and one that is merely empty says nothing", async () => {
  const files = { "scan.pdf": "%PDF" };
  const attachments = await publishBase(files, { filters: 'file.ext == "pdf"' });
  expect(messagesOf(attachments)).toEqual([expect.stringContaining("lists attachments")]);
  expect(messagesOf(await publishBase(files, { filters: 'file.ext == "md"' }))).toEqual([]);
});

test("a filter that cannot be read is reported even if no note reaches it", async () => {
  const site = await publishBase(POTS, { filters: { and: ["price > 99", "due < dur(1 day)"] } });
  expect(messagesOf(site)).toEqual([expect.stringContaining("cannot be read")]);
});
