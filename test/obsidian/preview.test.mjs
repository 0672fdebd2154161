import fs from "node:fs";
import { expect, test } from "vitest";
import { note, readTree, scratch } from "../support/cli.mjs";
import { click, fill, launch, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";

const SERVER = `require("http").createServer(({ url }, response) => {
  if (url === "/about") return response.end(JSON.stringify({ pid: process.pid, folder: process.cwd() }));
  require("fs").readFile("." + url, (error, bytes) => response.writeHead(error?.code === "ENOENT" ? 404 : 200).end(bytes));
}).listen(Number(process.argv[2]), "127.0.0.1");`;
const COMMAND = `"${process.execPath}" server.cjs {port}`;

async function askForPreview(command) {
  const hub = await gitHubForTest();
  const checkout = scratch({ "server.cjs": SERVER });
  const obsidian = await launch({
    folder: scratch({ "A.md": note("First words."), "Diary.md": "Private" }),
    ...publishingTo(hub),
  });
  await obsidian.open("A.md");
  obsidian.run("preview-site");
  await fill("Local copy of the site", checkout);
  await fill("Command", command);
  await click("Preview");
  return { hub, obsidian, checkout };
}

async function startPreview() {
  const started = await askForPreview(COMMAND);
  await until(() => expect(started.obsidian.opened).toHaveLength(1));
  const [address] = started.obsidian.opened;
  const { pid, folder } = await (await fetch(new URL("/about", address))).json();
  const hasEnded = () =>
    until(async () => {
      await expect(fetch(address)).rejects.toThrow();
      expect(() => process.kill(pid, 0)).toThrow();
      expect(fs.existsSync(folder)).toBe(false);
    });
  return { ...started, address, hasEnded };
}

test("a preview opens the note's page, follows typing, and touches neither the settings nor the site", async () => {
  const { obsidian, address, checkout, hasEnded, hub } = await startPreview();
  expect(await (await fetch(address)).text()).toContain("First words.");
  obsidian.type(note("Second thoughts."));
  await until(async () => expect(await (await fetch(address)).text()).toContain("Second thoughts."));
  await obsidian.open("Diary.md");
  obsidian.run("preview-site");
  await see(".notice", /Diary\.md: The site does not publish this note/);
  await click("Stop");
  await hasEnded();
  expect(obsidian.storedSettings()).not.toMatch(/server\.cjs|checkout/);
  expect([Object.keys(readTree(checkout)), hub.commitCount()]).toEqual([["server.cjs"], 1]);

  obsidian.run("preview-site");
  await see(".modal", /Local copy/);
  expect([...document.querySelectorAll(".modal input")].map(({ value }) => value)).toEqual([checkout, COMMAND]);
});

test.each([
  ["the command stops it", (obsidian) => obsidian.run("stop-preview")],
  ["the plugin is turned off", (obsidian) => obsidian.unloadPlugin()],
  ["Obsidian quits", (obsidian) => obsidian.app.workspace.trigger("quit")],
  [
    "the site's settings change",
    (obsidian) => obsidian.syncSettings(obsidian.storedSettings().replace('"Blog"', '"Log"')),
  ],
  ["the site is removed", (obsidian) => obsidian.syncSettings('{ "sites": [] }')],
])("no process is left when %s", async (_, end) => {
  const { obsidian, hasEnded } = await startPreview();
  await end(obsidian);
  await hasEnded();
  expect(textsOf(".notice").join()).not.toContain("Previewing");
});

test("a server that cannot start says why, in the dialog", async () => {
  const { obsidian } = await askForPreview(`"${process.execPath}" missing.cjs {port}`);
  await see(".modal .pressroom-banner", /could not start.*missing\.cjs/s);
  expect(obsidian.opened).toEqual([]);
});
