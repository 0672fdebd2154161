import { expect, test } from "vitest";
import { BUILD_COMMAND, BUILDER } from "../preview/builder.mjs";
import { note, readTree, scratch } from "../support/cli.mjs";
import { click, fill, launch, see } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";

test.each([
  ["content/posts", /The site builds, and readers can reach its 1 page/],
  ["content/notes", /with 1 error[^]*Kiln[^]*no links lead there/],
])("a test build of pages in %s says how it went, and touches nothing", async (notesFolder, wanted) => {
  const hub = await gitHubForTest();
  const files = { "build.cjs": BUILDER, "content/posts/old.md": "Old." };
  const checkout = scratch(files);
  const obsidian = await launch({
    folder: scratch({ "Kiln.md": note("Words.") }),
    ...publishingTo(hub, { generator: "hugo", url: "https://example.com/blog/", notesFolder }),
  });
  obsidian.run("test-build");
  await fill("Local copy of the site", checkout);
  await fill("Command", "build");
  await click("Build");
  await see(".modal", /must have \{out\}/);
  await fill("Command", BUILD_COMMAND);
  await click("Build");
  await see(".modal", wanted);
  expect(obsidian.storedSettings()).not.toMatch(/build\.cjs/);
  expect([readTree(checkout), hub.commitCount()]).toEqual([files, 1]);
});
