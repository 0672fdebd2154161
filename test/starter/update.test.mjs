// A site with the first release's theme takes the present one.
import fs from "node:fs";
import { expect, test } from "vitest";
import { THEME } from "../../src/starter/theme";
import { note } from "../support/cli.mjs";
import { authorWithLive, siteOf } from "../support/obsidian/author.mjs";
import { click, see, until } from "../support/obsidian/jsdom.mjs";
import { pageOn } from "../support/obsidian/site.mjs";

const RELEASED = JSON.parse(fs.readFileSync("test/frozen/v2/theme.json", "utf8"));

async function askToUpdate(edits) {
  const site = { generator: "jekyll", notesFolder: "_notes", index: { navigation: "_data/navigation.json" } };
  const { hub, obsidian } = await authorWithLive({ "A.md": note("Live.") }, site);
  hub.push({ ...RELEASED, ...edits });
  obsidian.write("A.md", note("Unfinished."));
  obsidian.openSettings();
  for (const label of ["Blog", "Look", "Update the theme"]) await click(label);
  return { hub, obsidian };
}

test("the theme is updated but for an edited style sheet, the author's name stays, and no note goes out", async () => {
  const config = RELEASED["_config.yml"].replace(/^title:.*/m, "title: Almanac");
  const { hub, obsidian } = await askToUpdate({ "assets/note.css": "Mine.", "_config.yml": config });
  await see(".modal", /You have changed assets\/note\.css/);
  await click("Update");
  await until(() => expect(pageOn(hub, "_data/theme/look.json")).toContain("Almanac"));
  const differing = Object.keys(THEME).filter((path) => pageOn(hub, path) !== THEME[path]);
  expect(differing.sort()).toEqual(["_config.yml", "assets/note.css"]);
  expect([siteOf(obsidian).look.name, pageOn(hub, "_notes/a.md")]).toEqual([
    "Almanac",
    expect.stringContaining("Live."),
  ]);
});

test("an edited template stops the update, and overwriting keeps a copy of it", async () => {
  const { hub } = await askToUpdate({ "_includes/head.html": "Mine." });
  await see(".modal", /would not fit the new theme/);
  expect(pageOn(hub, "assets/site.js")).toBe(RELEASED["assets/site.js"]);
  await click("Overwrite");
  await until(() => expect(pageOn(hub, "_includes/head.html")).toBe(THEME["_includes/head.html"]));
  expect([...hub.files()].flatMap(([path, text]) => (`${text}` === "Mine." ? path : []))).toEqual([
    expect.stringMatching(/^_replaced\/\w+\/_includes\/head\.html$/),
  ]);
});
