import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { png, publishVault } from "../support/site.mjs";

const index = { pages: "pages.json", tags: "tags.json", media: "media.json", search: "search.json", feed: "feed.xml" };
const dated = (date, body, more = "") => `---\ndate: ${date}\n${more}---\n${body}`;
const read = (site, name) => JSON.parse(site.files[name]);

test("pages come newest first, with their links, backlinks and neighbours", async () => {
  const site = await publishVault(
    {
      "B.md": dated("2024-01-02", "# Title\n\nFirst **words** on [[A|that]]. #Soil\n\nMore."),
      "A.md": dated("2024-01-02", "", "tags: [soil]\ndescription: Given\n"),
      "C.md": dated("2024-01-01", "[[A]]"),
    },
    { index, url: "https://example.com/x/", timeZone: "Europe/Oslo" },
  );
  const [a, b, c] = ["a", "b", "c"].map((name) => `https://example.com/x/notes/${name}.md`);
  expect(read(site, "pages.json").pages).toMatchObject([
    {
      url: a,
      excerpt: "Given",
      links: [],
      backlinks: [b, c],
      previous: b,
      next: null,
      date: "2024-01-02T00:00:00+01:00",
    },
    { url: b, excerpt: "First words on that. #Soil", links: [a], previous: c, next: a, readingTime: 1 },
    { url: c, previous: null, next: b },
  ]);
  expect(read(site, "tags.json")).toEqual({ version: 1, tags: [{ tag: "soil", pages: [a, b] }] });
  expect(read(site, "search.json").pages[1]).toEqual({
    title: "B",
    url: b,
    tags: ["soil"],
    text: "Title First words on that. #Soil More.",
  });
});

test("it shows the live page, not a note's unpublished edits or a held-back version", async () => {
  const site = await publishVault({ "Edited.md": "Live words", "Held.md": "Held words", "Other.md": "Old" }, { index });
  site.vault.write({
    "Edited.md": "---\ntitle: Wrenfallow\ntags: [Wrenfallow]\n---\nWrenfallow",
    "Held.md": "---\ndate: 2023-02-30\n---\nWrenfallow",
    "Other.md": "New",
  });
  await site.publish({ publish: ["Other.md", "Held.md"] });
  expect(
    read(site, "search.json")
      .pages.map(({ text }) => text)
      .sort(),
  ).toEqual(["Held words", "Live words", "New"]);
  expect(site.everything.toLowerCase()).not.toContain("wrenfallow");
});

test("a guarded page and its media are in no index", async () => {
  const site = await publishVault(
    {
      "Members.md": "---\npassword: x\n---\nWrenfallow ![[scan.png]]",
      "Open.md": "[[Members|Ours]]",
      "scan.png": png(1),
    },
    { index, features: ["passwords"] },
  );
  expect(site.page("Members.md").text).toContain("password: x");
  expect(
    Object.values(index)
      .map((name) => site.files[name])
      .join(),
  ).not.toMatch(/members|wrenfallow|scan/i);
});

test("a note's text stays text in the feed and in JSON", async () => {
  const title = "</title><script>&amp; \u0001]]>";
  const site = await publishVault({ "A.md": `---\ntitle: ${JSON.stringify(title)}\n---\na < b` }, { index });
  const { document } = new JSDOM(site.files["feed.xml"], { contentType: "application/xml" }).window;
  expect(document.querySelector("entry title").textContent).toBe(title.replace("\u0001", ""));
  expect(document.querySelector("entry summary").textContent).toBe("a < b");
  expect(site.files["pages.json"]).not.toContain("<");
  expect(read(site, "pages.json").pages[0].title).toBe(title);
});

test("an index that is turned off goes", async () => {
  const site = await publishVault({ "A.md": "Words" }, { index });
  site.configure({ index: undefined });
  expect((await site.publish()).deleted).toEqual(Object.values(index).sort());
  expect(site.files[".pressroom/test.json"]).not.toContain("Words");
});

test("the navigation file has pages by path, and only the folders that are published", async () => {
  const notes = {
    "Log/Day 10.md": dated("2024-01-02", "[[day 2]] #rain"),
    "Log/day 2.md": dated("2024-01-01", "Dry\u0085."),
    "Log/Old/A.md": dated("2023-01-01", ""),
  };
  const settings = { index: { navigation: "nav.json" }, url: "https://example.com/x/" };
  const site = await publishVault(notes, { ...settings, defaults: { folders: "{folders}" } });
  const [ten, two, old] = ["day-10", "day-2", "old/a"].map((name) => `notes/log/${name}.md`);
  expect(read(site, "nav.json")).toMatchObject({
    origin: "https://example.com",
    base: "/x/",
    pages: {
      [two]: { url: `/x/${two}`, backlinks: [ten], position: 0, excerpt: "Dry." },
      [old]: { folders: ["/log", "/log/old"] },
    },
    folders: { "/": { folders: ["/log"] }, "/log": { name: "Log", pages: [two, ten], count: 3 } },
    tags: { rain: [ten] },
    newest: [ten, two, old],
  });
  expect(Object.keys(read(await publishVault(notes, settings), "nav.json").folders)).toEqual(["/"]);
});
