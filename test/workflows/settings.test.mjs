import { expect, test } from "vitest";
import { readSettings } from "../../src/settings/settings";
import { png, published, publishVault, TestSite } from "../support/site.mjs";

const faultsOf = (site) =>
  readSettings({ sites: [{ id: "a", target: { kind: "folder", path: "site" }, ...site }] }).faults?.map(
    ({ field }) => field,
  );

test("sendDrafts sends a selected draft with its mark, and keeps it out of the index", async () => {
  const site = await publishVault(
    {
      "Draft.md": published("Soon.", "Draft: yes\n"),
      "Odd.md": published("Hidden one.", "draft: on\n"),
      "Unmarked.md": "---\ndraft: true\n---\nHidden two.",
      "Done.md": published("![[Unmarked]]"),
    },
    {
      generator: "hugo",
      select: { sendDrafts: true },
      keepProperties: [],
      embedUnpublished: true,
      index: { search: "s.json" },
    },
  );
  expect(site.page("Draft.md").text).toContain("draft: true");
  expect(site.everything).not.toContain("Hidden");
  expect(JSON.parse(site.files["s.json"]).pages.map(({ title }) => title)).toEqual(["Done"]);
});

test("the index of media names neither a draft nor its images", async () => {
  const site = await publishVault(
    {
      "Sketch.md": published("![[rough.png]] ![[shared.png]]", "draft: true\n"),
      "Done.md": published("![[shared.png]]"),
      "rough.png": png(1),
      "shared.png": png(2),
    },
    { generator: "hugo", select: { sendDrafts: true }, index: { media: "m.json" } },
  );
  expect(JSON.parse(site.files["m.json"]).media.map(({ pages }) => pages)).toEqual([[site.page("Done.md").url]]);
});

test("a draft that is sent shows in no embed, base or announcement", async () => {
  const base = "```base\nviews: [{ type: table }]\n```";
  const site = new TestSite(
    { "Sketch.md": published("Soon.", "draft: true\n"), "Done.md": published(`![[Sketch]]\n\n${base}`) },
    { select: { sendDrafts: true }, announce: { mastodon: { server: "http://127.0.0.1:9" } } },
  );
  const { rows } = await site.publish();
  expect(site.page("Done.md").body).toContain("[Done](");
  expect(site.page("Done.md").body).not.toMatch(/Soon|Sketch/);
  expect(rows.filter((row) => row.announcement).map(({ note }) => note)).toEqual(["Done.md"]);
});

test("keepNames drops only what a path or a link cannot hold", async () => {
  const notes = {
    "Old Work/Tom & Jerry (2).md": "[[A]]",
    "_Inbox/A.md": '---\ntitle: "What: 50% / why?"\n---\n',
    "B.md": '---\ntitle: ".."\n---\n',
  };
  const site = await publishVault(notes, { keepNames: true, route: "{folders}/{title}" });
  expect(site.report.pages.map(({ url }) => url)).toEqual([
    expect.stringMatching(/^\/notes\/untitled-\w+\.md$/),
    "/notes/Old%20Work/Tom%20%26%20Jerry%20(2).md",
    "/notes/Inbox/What%2050%20why.md",
  ]);
  expect(site.page("Old Work/Tom & Jerry (2).md").body).toBe("[A](../Inbox/What%2050%20why.md)\n");
});

test("settings that cannot work on this site are refused", () => {
  expect(faultsOf({ generator: "astro", sections: [{ folder: "A", keepNames: true }] })).toEqual([
    "sites[0].keepNames",
  ]);
  expect(faultsOf({ generator: "hugo", index: { sitemap: "sitemap.xml" } })).toEqual(["sites[0].index.sitemap"]);
});

const listed = { $defs: { tag: { enum: ["a"] } }, properties: { tags: { items: { $ref: "#/$defs/tag" } } } };

test.each([
  ["Schema.json", JSON.stringify(listed, null, "\t")],
  ["Schema.yaml", "properties:\n  tags:\n    items:\n      enum: [a]\n"],
  ["Schema.md", "---\nproperties: { tags: { items: { enum: [a] } } }\n---\nAsk before you add one.\n"],
])("the schema in %s adds to the site's own, and holds notes back while it is broken", async (file, text) => {
  const tagged = (tag, more = "date: 2025-01-01\n") => published("", `tags: [${tag}]\n${more}`);
  const site = await publishVault(
    { [file]: text, "A.md": tagged("a"), "B.md": tagged("b"), "C.md": tagged("a", "") },
    { select: {}, schema: { required: ["date"] }, sections: [{ folder: "/", schemaFile: file }], schemaFile: file },
  );
  expect(site.problems).toEqual(["error schema B.md:3", "error schema C.md:1"]);
  for (const broken of [null, "", "---\n{ a: [\n---\n"]) {
    site.vault.write({ [file]: broken, "C.md": null });
    expect(await site.publish()).toMatchObject({ created: [], deleted: [] });
    expect(site.problems).toEqual(["error schema A.md", "error schema B.md"]);
  }
});

test("on plain Markdown, urlPrefix shows in the index and moves no page", async () => {
  const site = await publishVault(
    { "A.md": "[[index]]", "Sub/index.md": "" },
    { url: "https://example.com/", urlPrefix: "blog", index: { sitemap: "sitemap.xml" } },
  );
  expect(site.page("A.md")).toMatchObject({ url: "https://example.com/notes/a.md", body: "[index](sub/index.md)\n" });
  expect(site.files["sitemap.xml"].match(/(?<=<loc>).*?(?=<)/g)).toEqual([
    "https://example.com/blog/a",
    "https://example.com/blog/sub/",
  ]);
});

test("a note that cannot be opened is reported, and is an error once it is live", async () => {
  const site = new TestSite({ "A.md": published("One.") });
  const { read } = site.vault;
  const publishLocked = async () => {
    site.vault.write({ "A.md": published("Two.") });
    site.vault.read = () => Promise.reject(new Error("locked"));
    await site.publish();
    site.vault.read = read;
    return site.problems;
  };
  expect(await publishLocked()).toEqual(["warning could-not-check A.md"]);
  expect((await site.publish()).created).toEqual(["notes/a.md"]);
  expect(await publishLocked()).toEqual(["error unreadable-file A.md"]);
});

test("an unfinished git merge holds its note back, unless a code block shows it", async () => {
  const merge = "<<<<<<< HEAD\nMine\n=======\nTheirs\n>>>>>>> 1a2b3c\n";
  const site = await publishVault({ "Merged.md": `Top\n${merge}`, "Guide.md": `\`\`\`\n${merge}\`\`\`\n` });
  expect(site.problems).toEqual(["error conflict-copy Merged.md:2"]);
  expect(site.report.created).toEqual(["notes/guide.md"]);
});
