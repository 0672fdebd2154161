// One vault on two devices, each with its own instance of the built main.js, and sync that is late.
import { expect, test } from "vitest";
import { note } from "../support/cli.mjs";
import { click, launch, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pageOn, pagesOn, publishingTo } from "../support/obsidian/site.mjs";

const BEFORE = { "Blog/Edited.md": note("old text"), "Blog/Regret.md": note("regretted"), "Blog/Other.md": note("b") };
const LAPTOP_EDITS = {
  "Blog/Edited.md": note("new text"),
  "Blog/Regret.md": "---\npublish: false\n---\nregretted",
  "Blog/Added.md": note("added"),
};
const PAGES = ["notes/blog/added.md", "notes/blog/edited.md", "notes/blog/other.md"];

/** Waits for the notice that the action ends with, and gives its text. */
async function resultOf(obsidian, act) {
  const before = obsidian.notices().length;
  await act();
  await until(() => {
    expect(obsidian.notices().length).toBeGreaterThan(before);
    expect(textsOf(".notice .pressroom-progress")).toEqual([]);
  });
  return obsidian.notices().slice(before).join("\n");
}

const publishAll = (obsidian) => resultOf(obsidian, () => obsidian.run("publish-all"));

/** The laptop has edited one note, added one and made one private. The desktop has received none of it. */
async function desktopBehindLaptop() {
  const hub = await gitHubForTest();
  const laptop = await launch({ notes: BEFORE, ...publishingTo(hub) });
  await resultOf(laptop, () => (laptop.run("publish-all"), click("Publish")));
  // From here on, both draw in the desktop's window.
  const desktop = await launch({ notes: BEFORE, ...publishingTo(hub) });
  expect(await publishAll(desktop)).toMatch(/Nothing to publish/);
  for (const [path, text] of Object.entries(LAPTOP_EDITS)) laptop.write(path, text);
  expect(await publishAll(laptop)).toMatch(/1 page created, 1 updated, 1 removed/);
  return { hub, laptop, desktop };
}

test("a device that is behind undoes nothing, says so, and is quiet once sync arrives", async () => {
  const { hub, desktop } = await desktopBehindLaptop();
  const [head, settings] = [hub.head(), desktop.storedSettings()];
  desktop.unloadPlugin();
  await desktop.loadPlugin();
  await desktop.open("Blog/Edited.md");
  await publishAll(desktop);
  expect(hub.head()).toBe(head);
  await click("Compare");
  await see(".pressroom-heading", /Newer on the site3/);
  await see(".pressroom-status", /Newer on the site/);

  for (const [path, text] of Object.entries(LAPTOP_EDITS)) desktop.write(path, text);
  await see(".pressroom-heading", /^Live3$/);
  expect(await publishAll(desktop)).toBe("Nothing to publish.");
  expect([hub.head(), desktop.storedSettings()]).toEqual([head, settings]);
});

test("the device that published remembers it after a restart, so its own revert goes out", async () => {
  const { hub, laptop } = await desktopBehindLaptop();
  laptop.unloadPlugin();
  await laptop.loadPlugin();
  laptop.write("Blog/Edited.md", BEFORE["Blog/Edited.md"]);
  expect(await publishAll(laptop)).toMatch(/1 page updated/);
  expect(pageOn(hub, "notes/blog/edited.md")).toMatch(/old text/);
});

test("publishing a folder sends its edits, and leaves what is newer on the site", async () => {
  const { hub, desktop } = await desktopBehindLaptop();
  desktop.write("Blog/Other.md", note("edited on the desktop"));
  desktop.showMenu("Blog");
  expect(await resultOf(desktop, () => click("Publish marked notes"))).toMatch(/left alone: 2 notes/);
  expect(pagesOn(hub)).toEqual(PAGES);
  expect(pageOn(hub, "notes/blog/edited.md")).toMatch(/new text/);
  expect(pageOn(hub, "notes/blog/other.md")).toMatch(/on the desktop/);
});

test("each row shows both sides, and its button settles that row alone", async () => {
  const { hub, desktop } = await desktopBehindLaptop();
  desktop.run("open-view");
  async function settle(title, sides, button, answer) {
    const rows = () => [...document.querySelectorAll(".pressroom-row.is-behind")];
    await until(() =>
      rows()
        .find((row) => title.test(row.textContent))
        .click(),
    );
    await see(".pressroom-sides", sides);
    await click(button);
    await resultOf(desktop, () => click(answer));
  }
  await settle(/^Edited/, /new text.*old text/, "Use my version", "Replace");
  expect([pagesOn(hub), pageOn(hub, PAGES[1])]).toEqual([PAGES, expect.stringContaining("old text")]);
  await settle(/^added/i, /added.*No page/, "Remove it anyway", "Remove");
  expect(pagesOn(hub)).toEqual(PAGES.slice(1));
  await settle(/^Regret/, /No page.*regretted/, "Publish it again", "Publish");
  await see(".pressroom-heading", /^Live3$/);
});
