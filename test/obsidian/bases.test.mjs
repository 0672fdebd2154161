// Bases, through the built main.js and the built command line.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { note, vaultWith } from "../support/cli.mjs";
import { click, launch, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pageOn, publishingTo } from "../support/obsidian/site.mjs";

const NOTES = {
  "Shelf.md": note("![[Books.base]]"),
  "Books.base": `
filters: file.hasTag("book")
formulas:
  when: read.format("dddd D MMMM, HH:mm")
views:
  - { type: table, order: [file.name, formula.when] }
`,
  "Zebra.md": note("#book", "read: 2024-06-30T23:45:00Z\n"),
  "Älv.md": note("#book", "read: 2024-01-01\n"),
  "Diary.md": "#book",
};

const TABLE = `| file name | when |
| --- | --- |
| [Älv](älv.md) | Monday 1 January, 00:00 |
| [Zebra](zebra.md) | Monday 1 July, 01:45 |
`;

test("the plugin publishes a base, and follows an edit to its file", async () => {
  const hub = await gitHubForTest();
  const obsidian = await launch({ notes: NOTES, ...publishingTo(hub, { timeZone: "Europe/Oslo" }) });
  obsidian.run("publish-all");
  await click("Publish");
  await until(() => expect(pageOn(hub, "notes/shelf.md")).toContain(TABLE));

  obsidian.write("Books.base", 'filters: file.name == "Zebra"');
  obsidian.run("publish-all");
  await until(() => expect(pageOn(hub, "notes/shelf.md")).toContain("| --- |\n| [Zebra](zebra.md) |\n"));
});

test("the command line writes the same table in any time zone and locale", async () => {
  const author = vaultWith(NOTES, [{ generator: "markdown", timeZone: "Europe/Oslo" }]);
  for (const env of [
    { TZ: "America/Los_Angeles", LC_ALL: "tr_TR.UTF-8" },
    { TZ: "Pacific/Kiritimati", LC_ALL: "sv_SE.UTF-8" },
  ]) {
    fs.rmSync(path.join(author.home, "blog"), { recursive: true, force: true });
    expect((await author.run(["publish"], { env })).status).toBe(0);
    expect(author.site()["notes/shelf.md"]).toContain(TABLE);
  }
});
