import { expect, test } from "vitest";
import { dataviewOver } from "../support/dataview.mjs";
import { excalidrawSvg, SECRET } from "../support/images.mjs";
import { published, TestSite } from "../support/site.mjs";

const pictureIn = (site, note) => site.files[/media\/.*?\.svg/.exec(site.page(note).body)[0]];
const card = (id, fields) => ({ id, x: id.length * 300, y: 0, width: 250, height: 80, ...fields });

test("a canvas goes out as a picture, and is drawn again when a note on it turns private", async () => {
  const nodes = [
    card("a", { type: "text", text: `Open %%${SECRET}%%` }),
    card("ab", { type: "file", file: "Ombrelune.md" }),
  ];
  const site = new TestSite({
    "Post.md": published("![[Board.canvas]]"),
    "Board.canvas": JSON.stringify({ nodes }),
    "Ombrelune.md": published(""),
  });
  await site.publish();
  expect(pictureIn(site, "Post.md")).toMatch(/Open[^]*Ombrelune/);
  expect(site.problems).toEqual(["warning canvas-text Post.md:4"]);
  site.vault.write({ "Ombrelune.md": "Private now" });
  await site.publish();
  expect(Object.entries(site.files).join()).not.toMatch(new RegExp(`${SECRET}|Ombrelune`, "i"));
});

test("a drawing goes out as its picture, which stays where Excalidraw is missing", async () => {
  const notes = { "Post.md": published("![[Sketch]]"), "Sketch.md": `---\nexcalidraw-plugin: parsed\n---\n${SECRET}` };
  const site = new TestSite(notes, {}, { drawExcalidraw: async () => excalidrawSvg() });
  await site.publish();
  expect(pictureIn(site, "Post.md")).toContain("Drawn");
  expect(site.everything).not.toContain(SECRET);
  site.host.drawExcalidraw = undefined;
  expect((await site.publish()).outcome).toBe("unchanged");
  expect(site.problems).toEqual(["warning kept-rendered-version Post.md"]);
});

test("a query shows only pages that are live, and loses a note that is unpublished", async () => {
  const notes = {
    "List.md": published("```dataview\nTABLE mood WHERE mood\n```"),
    "A.md": published("", "mood: calm\n"),
    "B.md": published("", "mood: Ombrelune\n"),
    "Diary.md": `---\nmood: ${SECRET}\n---\n`,
  };
  const site = new TestSite(notes, {}, { dataview: () => dataviewOver(notes) });
  await site.publish({ publish: ["List.md", "A.md"] });
  expect(site.page("List.md").body).toContain("| [A](a.md) | calm |");
  expect(site.everything).not.toMatch(new RegExp(`${SECRET}|Ombrelune`));
  await site.publish();
  expect(site.page("List.md").body).toContain("Ombrelune");
  await site.publish({ publish: [], unpublish: ["B.md"] });
  expect(site.page("List.md").body).not.toContain("Ombrelune");
  expect(site.problems).toEqual([]);
});

test("a query does not see a note that has a password", async () => {
  const notes = {
    "List.md": published("```dataview\nTABLE WITHOUT ID mood WHERE mood\n```"),
    "A.md": published("", "mood: calm\n"),
    "Locked.md": published("", "mood: Ombrelune\npassword: hunter2\n"),
  };
  const site = new TestSite(notes, { features: ["passwords"] }, { dataview: () => dataviewOver(notes) });
  await site.publish();
  expect(site.page("Locked.md").text).toContain("Ombrelune");
  expect(site.page("List.md").body).toBe("| mood |\n| --- |\n| calm |\n");
});

test.each(["publish: false", "draft: true", "draft: 1", "password: hunter2"])(
  "a drawing with %s is not sent",
  async (property) => {
    const notes = {
      "Post.md": published("![[Sketch]]"),
      "Sketch.md": `---\nexcalidraw-plugin: parsed\n${property}\n---\n`,
    };
    const site = new TestSite(notes, {}, { drawExcalidraw: async () => excalidrawSvg() });
    await site.publish();
    expect(site.everything).not.toContain("Drawn");
    expect(site.problems).toEqual(["warning private-embed Post.md:4"]);
  },
);

test.each([
  ["a table without its notes' names", "TABLE WITHOUT ID mood WHERE mood", "| calm |\n| calm |\n", "| calm |\n"],
  ["a list of values", "LIST WITHOUT ID mood WHERE mood", "- calm\n- calm\n", "- calm\n"],
  ["a count", "TABLE WITHOUT ID length(rows) AS n WHERE mood GROUP BY true", "| 2 |\n", "| 1 |\n"],
  ["a group", "LIST rows.mood WHERE mood GROUP BY mood", "  - calm\n  - calm\n", "  - calm\n"],
])("%s loses a note that is unpublished", async (_, query, before, after) => {
  const notes = {
    "List.md": published(`\`\`\`dataview\n${query}\n\`\`\``),
    "A.md": published("", "mood: calm\n"),
    "B.md": published("", "mood: calm\n"),
  };
  const site = new TestSite(notes, {}, { dataview: () => dataviewOver(notes) });
  await site.publish();
  const { path, text } = site.page("List.md");
  expect(text).toContain(before);
  await site.publish({ publish: [], unpublish: ["B.md"] });
  expect(site.files[path]).toBe(text.replace(before, after));
  expect(site.problems).toEqual([]);
});

/** A site with one query. Dataview's index follows the vault only when `index` is called. */
async function siteWithQuery(query) {
  const notes = {
    "List.md": published(`\`\`\`dataview\n${query}\n\`\`\``),
    "A.md": published("Words #trip", "mood: calm\n"),
    "Diary.md": "Private",
  };
  const site = new TestSite(notes);
  const dataview = { runs: 0 };
  dataview.index = () => {
    const [ask, at] = [dataviewOver(notes), site.now];
    site.host.dataview = () => (source, origin) => (dataview.runs++, ask(source, origin));
    site.host.dataviewIndexedAt = () => at;
  };
  const edit = (files) => {
    site.now += 1;
    site.vault.write(files);
    Object.assign(notes, files);
  };
  dataview.index();
  await site.publish();
  return { site, dataview, edit };
}

test.each([
  ["a private note", false, { "Diary.md": "---\nmood: low\n---\n#trip" }],
  ["a published note's prose", false, { "A.md": published("Other words #trip", "mood: calm\n") }],
  ["the prose around it", false, { "List.md": published("Trips:\n\n```dataview\nLIST mood FROM #trip\n```") }],
  ["a property", true, { "A.md": published("Words #trip", "mood: glad\n") }],
  ["a tag", true, { "A.md": published("Words #walk", "mood: calm\n") }],
  ["an inline field", true, { "A.md": published("Words #trip\nmood:: low", "mood: calm\n") }],
  ["which notes are published", true, { "Diary.md": published("#trip") }],
])("after an edit to %s, whether a query runs again is %s", async (_, runsAgain, files) => {
  const { site, dataview, edit } = await siteWithQuery("LIST mood FROM #trip");
  edit(files);
  dataview.index();
  dataview.runs = 0;
  await site.publish();
  expect(dataview.runs > 0).toBe(runsAgain);
  site.restart();
  expect((await site.publish()).outcome).toBe("unchanged");
});

test("a publish waits for Dataview to index an edit", async () => {
  const { site, dataview, edit } = await siteWithQuery("LIST mood FROM #trip");
  edit({ "A.md": published("#trip", "mood: glad\n") });
  let indexed = dataviewOver({});
  site.host.dataview = () => (source, origin) => indexed(source, origin);
  const readyAt = site.now + 500;
  site.host.dataviewIndexedAt = () => (site.now < readyAt ? 0 : site.now);
  site.host.clock.sleep = async (ms) => {
    if ((site.now += ms) < readyAt) return;
    dataview.index();
    indexed = site.host.dataview();
  };
  await site.publish();
  expect(site.page("List.md").body).toBe("- [A](a.md): glad\n");
  expect(site.problems).toEqual([]);
});

test("a page keeps its live table for as long as Dataview is behind", async () => {
  const { site, dataview, edit } = await siteWithQuery("LIST mood FROM #trip");
  const { path, text } = site.page("List.md");
  edit({ "A.md": published("#trip", "mood: glad\n") });
  await site.publish();
  expect(site.files[path]).toBe(text);
  expect(site.problems).toEqual(["warning kept-rendered-version List.md"]);
  dataview.index();
  await site.publish();
  expect(site.files[path]).toBe(text.replace("calm", "glad"));
});

test("a result that holds a token is left out", async () => {
  const { site } = await siteWithQuery(`LIST "ghp_" + "${"a".repeat(36)}"`);
  expect(site.page("List.md").body).toBe("");
  expect(site.problems).toEqual(["warning unrenderable List.md:4"]);
});
