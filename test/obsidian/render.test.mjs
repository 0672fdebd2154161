import fs from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.mjs";
import { click, fill, launch, see, until } from "../support/obsidian/jsdom.mjs";

/** Takes Quarto's arguments, and copies the page to where Quarto would put its result. */
const PROGRAM = `const fs = require("fs"), [, , , page, , out] = process.argv, text = fs.readFileSync(page, "utf8");
if (text.includes("broken")) console.error("No TeX was detected.\\nWARN: Error encountered when rendering files"), process.exit(1);
fs.mkdirSync(out);
fs.writeFileSync(out + "/index.pdf", text);`;

async function render(obsidian, note) {
  await obsidian.open(note);
  obsidian.run("render-note");
  await fill("Program", `"${process.execPath}" "${scratch({ "quarto.cjs": PROGRAM })}/quarto.cjs"`);
  await click("Render");
}

test("a private note is converted and rendered beside itself, and only a file made that way is replaced", async () => {
  const folder = scratch({ "A.md": "![[B]] %%hush%%\n\n> [!tip]\n> Mind.\n", "B.md": "Embedded." });
  const obsidian = await launch({ folder });
  for (const times of [1, 2]) {
    await render(obsidian, "A.md");
    await until(() => expect(obsidian.opened).toHaveLength(times));
  }
  const made = fs.readFileSync(`${folder}/A.pdf`, "utf8");
  expect([made, made.includes("hush")]).toEqual([expect.stringMatching(/Embedded\.[^]*callout-tip/), false]);

  fs.writeFileSync(`${folder}/A.pdf`, "Mine.");
  await render(obsidian, "A.md");
  await see(".modal", /A\.pdf is there already/);
  expect(fs.readFileSync(`${folder}/A.pdf`, "utf8")).toBe("Mine.");
});

test("Quarto's own error is shown", async () => {
  await render(await launch({ folder: scratch({ "A.md": "broken" }) }), "A.md");
  await see(".modal", /No TeX was detected/);
});
