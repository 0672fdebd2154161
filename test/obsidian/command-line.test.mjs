// Obsidian's own command line, through the built main.js.
import { expect, test } from "vitest";
import { note } from "../support/cli.mjs";
import { authorWith, authorWithLive } from "../support/obsidian/author.mjs";
import { textsOf } from "../support/obsidian/jsdom.mjs";
import { pagesOn } from "../support/obsidian/site.mjs";

test("it refuses where the plugin would ask, names the flag, and opens no dialog", async () => {
  const { hub, obsidian } = await authorWith({ "A.md": note("a"), "B.md": note("b") });
  expect(await obsidian.terminal("pressroom:publish", "dry-run")).toMatch(/Dry run: 2 created/);
  expect(await obsidian.terminal("pressroom:publish")).toMatch(/add the flag yes[^]*Nothing was published/);
  expect(pagesOn(hub)).toEqual([]);
  const { sites } = JSON.parse(await obsidian.terminal("pressroom:publish", "yes", "json", "site=blog"));
  expect(sites).toMatchObject([{ id: "blog", commit: hub.head(), created: ["notes/a.md", "notes/b.md"] }]);
  obsidian.remove("A.md");
  obsidian.remove("B.md");
  expect(await obsidian.terminal("pressroom:publish", "yes")).toMatch(/add the flag allow-deletions/);
  expect(await obsidian.terminal("pressroom:publish", "allow-deletions")).toMatch(/Taken down: 2 pages/);
  expect(textsOf(".modal")).toEqual([]);
});

test("unpublish changes the note only with a yes", async () => {
  const { hub, obsidian } = await authorWithLive({ "A.md": note("a"), "B.md": note("b") });
  await expect(obsidian.terminal("pressroom:unpublish", "path=A")).rejects.toThrow(/flag yes/);
  await obsidian.terminal("pressroom:unpublish", "path=A", "dry-run");
  expect([obsidian.read("A.md"), pagesOn(hub).length]).toEqual([note("a"), 2]);
  await obsidian.terminal("pressroom:unpublish", "path=A", "yes");
  expect([obsidian.read("A.md"), pagesOn(hub)]).toEqual([expect.stringContaining("publish: false"), ["notes/b.md"]]);
});

test("check needs no network, and a wrong call says what is wrong", async () => {
  const { obsidian } = await authorWith({ "A.md": note("[[Nowhere]]") });
  expect(await obsidian.terminal("pressroom:check", "path=A.md")).toMatch(/A\.md:4: .*broken-link/);
  expect(obsidian.requests).toEqual([]);
  await expect(obsidian.terminal("pressroom:status", "path=Z")).rejects.toThrow(/no note "Z"/);
  await expect(obsidian.terminal("pressroom:status", "site=Z")).rejects.toThrow(/Give one of: Blog/);
});
