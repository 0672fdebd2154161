import { describe, expect, test } from "vitest";
import { deviceMemory, png, published, TestSite } from "../support/site.mjs";

const PRIVATE = "---\npublish: false\n---\nAbout marmots.\n";
const part = (text) => `---\npublish: embed\n---\n${text}\n`;
const NOTES = {
  "One.md": published("First wording. ![[dot.png]] ![[Part]] [[Four]]"),
  "Two.md": published("About marmots."),
  "Three.md": published("Third."),
  "Part.md": part("A shared part."),
  "dot.png": png(1),
  "Shared/logo.png": png(5),
};

/** Two devices that have both agreed with the site. `job()` is a fresh checkout that remembers nothing. */
async function twoDevices(settings = { media: { mirror: "Shared" } }) {
  const desktop = new TestSite(NOTES, settings);
  const { repository } = desktop;
  const laptop = new TestSite(NOTES, settings, { repository });
  await desktop.publish();
  await laptop.publish();
  const job = (notes) => new TestSite(notes, settings, { repository, memory: deviceMemory({ isDurable: false }) });
  return { desktop, laptop, job };
}

const CHANGES = {
  "an edit": { "Two.md": published("About hares.") },
  "a new page that another links to": { "Four.md": published("Fourth.") },
  "a takedown": { "Two.md": PRIVATE },
  "a deletion": { "Two.md": null },
  "a rename": { "Two.md": null, "Marmots.md": NOTES["Two.md"] },
  "a new image": { "dot.png": png(2) },
  "an edit to an embedded note": { "Part.md": part("A better part.") },
  "an embedded note made private": { "Part.md": PRIVATE },
  "an edit to a mirrored file": { "Shared/logo.png": png(6) },
  "a new mirrored file": { "Shared/new.png": png(7) },
  "a deleted mirrored file": { "Shared/logo.png": null },
};

describe.each(Object.entries(CHANGES))("%s on the laptop", (_, change) => {
  test("is not undone by a desktop or a job that has not synced, and each says why", async () => {
    const { desktop, laptop, job } = await twoDevices();
    laptop.vault.write(change);
    await laptop.publish();
    for (const copy of [desktop, desktop, job(NOTES)]) {
      const { outcome, problems } = await copy.publish();
      expect(outcome).toBe("unchanged");
      expect(problems.map(({ code }) => code)).toContain("behind-site");
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
    }
  });

  test("raises no alarm once sync has arrived, and the desktop can then take it back", async () => {
    const { desktop, laptop } = await twoDevices();
    const pagesAndMedia = () => Object.keys(desktop.files).filter((path) => /^(notes\/(one|two)|media)/.test(path));
    const before = pagesAndMedia().map((path) => [path, desktop.files[path]]);
    for (const device of [laptop, desktop]) {
      device.vault.write(change);
      await device.publish();
    }
    expect(desktop.report.outcome).toBe("unchanged");
    expect(desktop.problems.join()).not.toContain("behind-site");
    desktop.vault.write(Object.fromEntries(Object.keys(change).map((path) => [path, NOTES[path] ?? null])));
    await desktop.publish();
    expect(desktop.problems.join()).not.toContain("behind-site");
    expect(pagesAndMedia().map((path) => [path, desktop.files[path]])).toEqual(before);
  });
});

test("an edit on the desktop does not bring back the older text of a note that it embeds", async () => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write(CHANGES["an edit to an embedded note"]);
  await laptop.publish();
  desktop.vault.write({ "One.md": published("Second wording. ![[Part]]") });
  await desktop.publish();
  expect(desktop.everything).not.toContain("A shared part");
});

test.each([["Two"], ["Part"]])("a new page does not show %s, which the laptop made private", async (name) => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write({ [`${name}.md`]: PRIVATE });
  await laptop.publish();
  desktop.vault.write({ "New.md": published(`New. ![[${name}]]`) });
  await desktop.publish({ publish: ["New.md"] });
  expect(desktop.page("New.md").body.trim()).toBe("New.");
});

test("naming a note settles it, and overwriting settles all but a takedown", async () => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write({ "Two.md": PRIVATE, "Three.md": published("Newer."), "Four.md": published("Fourth.") });
  await laptop.publish();
  expect(await desktop.publish({ overwrite: true })).toMatchObject({ created: [], deleted: ["notes/four.md"] });
  expect(desktop.page("Three.md").body).toBe("Third.\n");
  expect((await desktop.publish({ publish: ["Two.md"] })).created).toEqual(["notes/two.md"]);
});

test("a page whose note is still private here is taken down, with a warning", async () => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write({ "Five.md": published("Fifth.") });
  await laptop.publish();
  desktop.vault.write({ "Five.md": "A draft." });
  expect((await desktop.publish()).deleted).toEqual(["notes/five.md"]);
  expect(desktop.problems).toContain("warning behind-site Five.md");
  desktop.vault.write({ "Five.md": published("Fifth.") });
  expect((await desktop.publish()).created).toEqual(["notes/five.md"]);
});

test("a note that has arrived before its image does not cost the page that image", async () => {
  const { desktop, laptop } = await twoDevices();
  const edit = { "Three.md": published("![[new.png]]") };
  laptop.vault.write({ ...edit, "new.png": png(9) });
  await laptop.publish();
  desktop.vault.write(edit);
  expect((await desktop.publish()).outcome).toBe("unchanged");
  expect(desktop.problems).toContain("warning behind-site Three.md");
});

test("a device that cannot store its memory says so", async () => {
  const memory = { isDurable: true, read: async () => undefined, write: () => Promise.reject(new Error("Disk full")) };
  const site = new TestSite({ "A.md": published("a") }, {}, { memory });
  expect(await site.publish()).toMatchObject({ outcome: "published", problems: [{ code: "not-remembered" }] });
});

test("neither the ledger nor the memory names a note", async () => {
  const { laptop } = await twoDevices();
  laptop.vault.write({ "Secret folder/Wren.md": published("Hello.", "permalink: hello\ntitle: Hello\n") });
  await laptop.publish();
  laptop.vault.write({ "Secret folder/Wren.md": null });
  await laptop.publish();
  expect(laptop.everything + [...laptop.memory.texts]).not.toMatch(/wren|secret/i);
});

test("settings that arrive before the folder's rename hold new pages back", async () => {
  const notes = { "Blog/Post.md": "Hello.", "Blog/Private/Monday.md": "Diary" };
  const site = new TestSite(notes, { select: { folders: ["Blog"], exclude: ["Blog/Private"] } });
  await site.publish();
  site.configure({ select: { folders: ["Blog"], exclude: ["Blog/Diary"] } });
  for (let run = 0; run < 2; run++) expect((await site.publish()).created).toEqual([]);
  site.vault.write({ "Blog/Private/Monday.md": null, "Blog/Diary/Monday.md": "Diary", "Blog/New.md": "New." });
  expect(await site.publish()).toMatchObject({ created: ["notes/new.md"], problems: [] });
});

test("a desktop that has been idle for more edits than the ledger keeps does not undo them", async () => {
  const { desktop, laptop } = await twoDevices();
  for (let edit = 0; edit < 20; edit++) {
    laptop.vault.write({ "Two.md": published(`Edit ${edit}.`) });
    await laptop.publish();
  }
  expect((await desktop.publish()).outcome).toBe("unchanged");
  expect(desktop.problems).toContain("warning behind-site Two.md");
});

test("moving a note that the laptop has made private does not bring it back", async () => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write({ "Two.md": PRIVATE });
  await laptop.publish();
  desktop.vault.write({ "Two.md": null, "Moved/Two.md": NOTES["Two.md"] });
  for (let run = 0; run < 2; run++) expect((await desktop.publish()).created).toEqual([]);
  desktop.vault.write({ "Moved/Two.md": published("Marmots, edited.") });
  expect((await desktop.publish({ renames: new Map([["Moved/Two.md", "Two.md"]]) })).created).toEqual([]);
});

test.each([
  ["cut from an embedded note", [{ "Part.md": part("Cut.") }], "Part", "A shared part"],
  ["renamed and then made private", [CHANGES["a rename"], { "Marmots.md": PRIVATE }], "Two", "About marmots"],
])("a new page does not show text that the laptop has %s", async (_, changes, name, text) => {
  const { desktop, laptop } = await twoDevices();
  for (const change of changes) {
    laptop.vault.write(change);
    await laptop.publish();
  }
  desktop.vault.write({ "New.md": published(`![[${name}]]`) });
  await desktop.publish();
  expect(desktop.everything).not.toContain(text);
});

test("a takedown is respected even when undo has lowered the ledger's count", async () => {
  const { desktop, laptop } = await twoDevices();
  const first = laptop.repository.files;
  for (const change of [{ "Three.md": published("Newer.") }, CHANGES["an edit"]]) {
    for (const device of [laptop, desktop]) device.vault.write(change);
    await laptop.publish();
  }
  await desktop.publish();
  laptop.repository.files = first;
  laptop.vault.write({ "Two.md": PRIVATE });
  await laptop.publish();
  expect((await desktop.publish()).created).toEqual([]);
});

test("a device takes a commit whose answer was lost for its own", async () => {
  const { laptop } = await twoDevices();
  const read = laptop.repository.read.bind(laptop.repository);
  laptop.repository.read = async () => {
    const snapshot = await read();
    return { ...snapshot, commit: (change) => snapshot.commit(change).then(() => Promise.reject(new Error("Killed"))) };
  };
  laptop.vault.write(CHANGES["an edit"]);
  await expect(laptop.publish()).rejects.toThrow("Killed");
  laptop.repository.read = read;
  laptop.vault.write({ "Two.md": NOTES["Two.md"] });
  expect((await laptop.publish()).updated).toEqual(["notes/two.md"]);
});

const BASE = "views:\n  - type: table\n    name: All\n    order: [file.name]\n";

test("a base on the desktop does not list a note that the laptop has taken down", async () => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write({ "Two.md": PRIVATE });
  await laptop.publish();
  desktop.vault.write({ "List.md": published("![[All.base]]"), "All.base": BASE });
  await desktop.publish();
  expect(desktop.page("List.md").body).toContain("Three");
  expect(desktop.page("List.md").body).not.toContain("Two");
});

test("a note that only loses its page on the laptop is in no base on the desktop either", async () => {
  const { desktop, laptop } = await twoDevices();
  laptop.vault.write({ "Two.md": part("About marmots.") });
  await laptop.publish();
  desktop.vault.write({ "List.md": published("![[All.base]]"), "All.base": BASE });
  await desktop.publish();
  expect(desktop.page("List.md").body).not.toContain("Two");
});

test("of more takedowns than the ledger keeps, it keeps the newest", async () => {
  const { desktop, laptop } = await twoDevices();
  const many = (text) => Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`Old/${n}.md`, text]));
  for (const change of [many(published("Old.")), many(null), { "Two.md": PRIVATE }]) {
    laptop.vault.write(change);
    await laptop.publish({ allowDeletions: true });
  }
  expect((await desktop.publish()).created).toEqual([]);
});
