import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { renderQuery } from "../../../src/content/dataview/run";
import { dataviewOver } from "../../support/dataview.mjs";

const SECRET = "Wrenfallow";
const oslo = {
  rating: 4,
  kind: "city",
  date: "2024-03-01",
  tags: ["trip/north"],
  guide: "[[Wrenfallow/Diary|a friend]]",
};
const PUBLISHED = {
  "Trips/Oslo.md": { ...oslo, "Time Taken": "90 minutes" },
  "Trips/Bergen.md": { rating: 5, kind: "city", date: "2024-05-02T14:30", tags: ["trip", "rain"], guide: "[[Oslo]]" },
  "Trips/Alta.md": { rating: 3, kind: "wild" },
  "Home.md": { kind: "wild" },
};
const PRIVATE = {
  "Wrenfallow/Diary.md": `---\nrating: 9\nkind: ${SECRET}\ntags: [trip]\n---\n[[Oslo]] [[Home]]`,
  [`Trips/${SECRET}.md`]: "---\nrating: 9\nkind: city\n---\n",
  "Trips/Oslo.md.md": "---\nrating: 9\n---\n",
};

/** `unsent` adds YAML and text that are in a published note but not on the site. */
async function render(source, { published = PUBLISHED, unsent = {}, others = PRIVATE, dataview } = {}) {
  const notes = Object.entries(published).map(([path, properties]) => {
    const { yaml = "", text = "" } = unsent[path] ?? {};
    return [path, `---\npublish: true\n${stringify(properties)}${yaml}\n---\n${text}`];
  });
  dataview ??= dataviewOver({ ...others, ...Object.fromEntries(notes) });
  const { markdown, reason } = await renderQuery(source, "Home.md", dataview, new Map(Object.entries(published)));
  return { markdown, reason };
}
const [ALTA, BERGEN, OSLO] = ["Alta", "Bergen", "Oslo"].map((name) => `[[Trips/${name}.md|${name}]]`);
const inTable = (link) => link.replace("|", "\\|");

test.each([
  ['LIST FROM "Trips"', `- ${ALTA}\n- ${BERGEN}\n- ${OSLO}`],
  ["list from #trip and -#rain // not the wet ones", `- ${OSLO}`],
  ["LIST rating\nWHERE publish\nSORT rating DESC\nLIMIT 2", `- ${BERGEN}: 5\n- ${OSLO}: 4`],
  ["LIST WHERE kind = this.kind AND file.path != this.file.path", `- ${ALTA}`],
  ["LIST WHERE date > date(2024-04-01)", `- ${BERGEN}`],
  ['LIST length(rows) FROM "Trips" GROUP BY kind', "- city: 2\n- wild: 1"],
  ['LIST rows.file.link FROM "Trips" GROUP BY kind', `- city\n  - ${BERGEN}\n  - ${OSLO}\n- wild\n  - ${ALTA}`],
  ["LIST WITHOUT ID join(map(rows, (r) => r.file.name)) FROM #trip GROUP BY true", "- Bergen, Oslo"],
  ["LIST WITHOUT ID tag FROM #trip FLATTEN file.etags AS tag", "- \\#trip\n- \\#rain\n- \\#trip/north"],
  ["LIST WITHOUT ID link(file.path, kind) FROM #rain", "- [[Trips/Bergen.md|city]]"],
  ["LIST WITHOUT ID guide FROM #trip", `- ${OSLO}\n- a friend`],
  ['LIST WITHOUT ID "Ask " + guide FROM #trip', `- Ask ${OSLO}\n- Ask a friend`],
  ['LIST WITHOUT ID date.year + " " + replace(kind, "c", "C") FROM #rain', "- 2024 City"],
  ["LIST WHERE (!guide).kind", ""],
  ['LIST FROM "Wrenfallow"', ""],
  [
    "TABLE rating, date FROM #trip WHERE rating > 3 SORT date DESC LIMIT 5",
    `| File | rating | date |\n| --- | --- | --- |\n| ${inTable(BERGEN)} | 5 | 2024-05-02 14:30 |\n| ${inTable(OSLO)} | 4 | 2024-03-01 |`,
  ],
  [
    'TABLE date, time-taken AS "How | long", row["Time Taken"] AS Again FROM #trip',
    `| File | date | How \\| long | Again |\n| --- | --- | --- | --- |\n| ${inTable(BERGEN)} | 2024-05-02 14:30 |  |  |\n` +
      `| ${inTable(OSLO)} | 2024-03-01 | 90 minutes | 90 minutes |`,
  ],
  [
    'TABLE length(rows) AS Notes FROM "Trips" GROUP BY kind AS Kind',
    "| Kind | Notes |\n| --- | --- |\n| city | 2 |\n| wild | 1 |",
  ],
])("%s", async (source, markdown) => {
  expect(await render(source)).toEqual({ markdown });
  expect(await render(source, { others: {} })).toEqual({ markdown });
});

test("the order in which Dataview indexed the notes changes nothing", async () => {
  const published = Object.fromEntries(Object.entries(PUBLISHED).reverse());
  expect(await render("LIST SORT kind LIMIT 3", { published })).toEqual(await render("LIST SORT kind LIMIT 3"));
});

describe("refuses", () => {
  test.each([
    ["TASK", "Only LIST and TABLE"],
    ["LIST WHERE", "cannot follow"],
    ["TABLE {a: 1}", 'from "{a: 1}"'],
    [`LIST ${"(".repeat(99)}`, "too deeply"],
    [`LIST ${"a + ".repeat(1000)}`, "longer than"],
    ["TABLE file.folder", "vault's folders"],
    ["LIST GROUP BY file.folder", "vault's folders"],
    ['TABLE row["file"]["path"]', "vault's folders"],
    ["TABLE file.inlinks", "private notes"],
    ["LIST WHERE length(file.outlinks) > 1", "private notes"],
    ["TABLE file.frontmatter", "private notes"],
    ["LIST SORT file.mtime", "date property"],
    ["TABLE file", "whole"],
    ["LIST this", "whole"],
    ["TABLE rows GROUP BY kind", "whole"],
    ["LIST length(row)", "whole"],
    ["LIST guide.kind", "through a link"],
    ["LIST WHERE guide.rating > 8", "through a link"],
    ["LIST [[Diary]].kind", "through a link"],
    ['LIST link("Wrenfallow/Diary.md").kind', "through a link"],
    ["LIST g.kind FLATTEN guide AS g", "through a link"],
    ["LIST this.kind FLATTEN guide AS this", "through a link"],
    ["LIST link(file.path) FLATTEN guide AS file", "through a link"],
    ["LIST key.kind GROUP BY guide", "through a link"],
    ["LIST map(list(guide), (g) => g.kind)", "through a link"],
    ["LIST meta(guide)", "meta()"],
    ["LIST truncate(string(guide), 12)", "of a link"],
    ["LIST FROM outgoing([[Diary]])", "may be private"],
    ["LIST date(today)", "every day"],
    ['LIST "On " + date', "language of the app"],
    ['LIST dateformat(date, "MMMM")', "language of the app"],
  ])("%s", async (source, words) => {
    expect(await render(source)).toEqual({ reason: expect.stringContaining(words) });
  });

  test.each([
    ["TABLE client", { yaml: `client: ${SECRET}` }],
    ["LIST WHERE client", { yaml: `Client: ${SECRET}` }],
    ["LIST rows.mood GROUP BY kind", { text: `%%\nmood:: ${SECRET}\n%%` }],
    ["TABLE kind", { text: `%% [kind:: ${SECRET}] %%` }],
    ["TABLE publish", { text: `%% [publish:: ${SECRET}] %%` }],
    ["TABLE time-taken", { text: "%% [time-taken:: 5 minutes] %%" }],
    ["TABLE file.tags", { text: `%% #${SECRET} %%` }],
    ["TABLE file.aliases", { yaml: `aliases: ${SECRET}` }],
  ])("%s when the note has %o", async (source, hidden) => {
    const { reason } = await render(source, { unsent: { "Trips/Oslo.md": hidden } });
    expect(reason).toContain('"Trips/Oslo.md"');
    expect(reason).not.toContain(SECRET);
  });

  test("a dropped property of the note that holds the query", async () => {
    const unsent = { "Home.md": { yaml: `client: ${SECRET}` } };
    expect(await render("LIST this.client FROM #trip", { unsent })).toEqual({
      reason: expect.stringContaining('"Home.md"'),
    });
  });

  test.each([
    [() => Promise.resolve({ successful: false, error: "No index" }), "Dataview says: No index"],
    [() => Promise.reject(new Error("Unloaded")), "Dataview says: Unloaded"],
    [() => Promise.resolve({ successful: true, value: { type: "table", values: [[1, 2]] } }), "does not know"],
    [() => Promise.resolve(undefined), "does not know"],
  ])("when Dataview fails (%#)", async (dataview, words) => {
    expect(await render("LIST", { dataview })).toEqual({ reason: expect.stringContaining(words) });
  });
});

test("a name that no wikilink can hold is linked the other way", async () => {
  const published = { 'A "b" [1] (100%).md': { a: 1 } };
  expect(await render("LIST", { published })).toEqual({
    markdown: '- [A "b" \\[1\\] (100\\%)](A%20%22b%22%20%5B1%5D%20%28100%25%29.md)',
  });
});

test("any value stays text, in a list and in a table", async () => {
  const reader = new MarkdownIt({ html: true });
  const piece = fc.constantFrom(..."\\|`*_#$<>!-+.:)1a \n", "%%", "<b>", "<!--", "==", "&lt;", "[x](y)", "---", "1. ");
  const property = fc.asyncProperty(fc.array(piece, { minLength: 1 }), async (pieces) => {
    const value = `${pieces.join("")}z`;
    const text = reader.utils.escapeHtml(value.replace(/\s+/g, " ").trim());
    const published = { "Home.md": { value } };
    const [list, table] = await Promise.all(
      ["LIST", "TABLE"].map((type) => render(`${type} WITHOUT ID value`, { published })),
    );
    expect(reader.render(list.markdown)).toBe(`<ul>\n<li>${text}</li>\n</ul>\n`);
    expect(reader.render(table.markdown)).toContain(`<td>${text}</td>`);
    expect(list.markdown.replace(/\\./g, "")).not.toMatch(/[%#$<=[]/);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("no query lets out, or is swayed by, what is private", async () => {
  const names =
    "rating kind tags guide client mood file.link file.name file.path file.tags file.inlinks rows key x this.kind";
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...names.split(" ")),
      fc
        .tuple(tie("expression"), fc.constantFrom("kind", "client", "file.path", "rating"))
        .map(([of, key]) => `${of}.${key}`),
      fc
        .tuple(fc.constantFrom("string", "join", "length", "list", "link", "meta", "reverse"), tie("expression"))
        .map(([name, input]) => `${name}(${input})`),
    ),
  }));
  const form = fc.constantFrom("WHERE @", "SORT @ DESC", "GROUP BY @", "FLATTEN @ AS x", "LIMIT 2");
  const steps = fc.array(
    fc.tuple(form, expression).map(([step, inner]) => step.replace("@", inner)),
    { maxLength: 2 },
  );
  const unsent = { "Trips/Alta.md": { yaml: `client: ${SECRET}`, text: `%% [mood:: ${SECRET}] #${SECRET} %%` } };
  let rendered = 0;
  const property = fc.asyncProperty(
    fc.constantFrom("LIST", "TABLE"),
    expression,
    steps,
    async (type, column, steps) => {
      const source = [type, column, ...steps].join(" ");
      const { markdown } = await render(source, { unsent });
      if (markdown === undefined) return;
      rendered++;
      expect(markdown).not.toContain(SECRET);
      expect(await render(source, { others: {} })).toEqual({ markdown });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(rendered).toBeGreaterThan(100);
});
