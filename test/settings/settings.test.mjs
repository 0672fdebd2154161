import { expect, test } from "vitest";
import { readSettings } from "../../src/settings/settings";

const site = { id: "a", generator: "hugo", target: { kind: "folder", path: "out" } };

test.each([
  [{ sites: [{ ...site, generator: "gatsby" }] }, "sites[0].generator"],
  [{ sites: [{ ...site, select: { exclued: ["Diary"] } }] }, "sites[0].select"],
  [{ sites: [{ ...site, select: { folders: "Blog" } }] }, "sites[0].select.folders"],
  [{ sites: [{ ...site, notesFolder: "../out" }] }, "sites[0].notesFolder"],
  [{ sites: [{ ...site, assetsFolder: ".github/x" }] }, "sites[0].assetsFolder"],
  [{ sites: [{ ...site, timeZone: "Oslo" }] }, "sites[0].timeZone"],
  [{ sites: [{ ...site, target: { kind: "git", url: "https://me:pw@example.com/a.git" } }] }, "sites[0].target.url"],
  [{ sites: [site, { ...site, id: "A" }] }, "sites[1].id"],
  [{ version: 2, sites: [] }, "version"],
  [[], "settings"],
])("%j is refused for %s", (stored, field) => {
  expect(readSettings(stored).faults.map((fault) => fault.field)).toEqual([field]);
});
