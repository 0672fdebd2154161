import { expect, test, vi } from "vitest";
import { note } from "../support/cli.mjs";
import { click, launch, see } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A live site with its view open, and the author in "Diary.md". */
async function inDiary(text, site, path = "Diary.md") {
  const notes = { "A.md": note("![[Diary]]"), [path]: text };
  const obsidian = await launch({ notes, ...publishingTo(await gitHubForTest(), site) });
  obsidian.run("open-view");
  await click("Publish 1 note");
  await click("Publish");
  await see(".pressroom-heading", /^Live1$/);
  await obsidian.open(path);
  await pause(600);
  return obsidian;
}

test.each([
  ["is unmarked", "Dear diary", {}],
  ["says publish: false", "---\npublish: false\n---\nDear diary", { embedUnpublished: true }],
  ["is excluded", note("Dear diary"), { select: { exclude: ["Private"] } }, "Private/Diary.md"],
])("typing in a note that %s neither lists the vault nor plans", async (_, text, site, path) => {
  const obsidian = await inDiary(text, site, path);
  // Every plan reads Obsidian's configuration first.
  const spies = [vi.spyOn(obsidian.app.vault, "getFiles"), vi.spyOn(obsidian.app.vault.adapter, "exists")];
  obsidian.type(`${text}, today`);
  await obsidian.app.workspace.getLeaf().view.save();
  obsidian.app.metadataCache.trigger("dataview:metadata-change", "update", obsidian.app.workspace.getActiveFile());
  await pause(1300);
  expect(spies.map((spy) => spy.mock.calls)).toEqual([[], []]);
});

test.each([
  ["marks the note", "Dear diary", {}, note("Dear diary"), /New1/],
  ["allows an embed", "Dear diary", {}, "---\npublish: embed\n---\nDear diary", /Changed1/],
  ["takes an embed back", "---\npublish: embed\n---\nDear diary", {}, "Dear diary", /Changed1/],
  ["changes an unmarked note that is embedded", "Dear diary", { embedUnpublished: true }, "Dear all", /Changed1/],
])("typing that %s is followed", async (_, text, site, typed, heading) => {
  const obsidian = await inDiary(text, site);
  obsidian.type(typed);
  await see(".pressroom-heading", heading);
});

test("the view follows Dataview's index when it becomes ready", async () => {
  const notes = { "A.md": note("```dataview\nLIST\n```") };
  const obsidian = await launch({ notes, ...publishingTo(await gitHubForTest()) });
  window.DataviewAPI = {
    index: { initialized: false },
    query: async () => ({ successful: true, value: { type: "list", values: [] } }),
  };
  obsidian.run("open-view");
  await see(".pressroom-problem-count", /1 warning/);
  await pause(700);
  window.DataviewAPI.index.initialized = true;
  obsidian.app.metadataCache.trigger("dataview:index-ready");
  await see(".pressroom-problem-count", /^$/);
});
