import { expect, test } from "vitest";
import { published, publishVault, TestSite } from "../support/site.mjs";

const LEDGER = ".pressroom/test.json";
const editLedger = (site, edit) => site.repository.write({ [LEDGER]: edit(site.files[LEDGER]) });

test.each([
  ["cut short", (text) => text.slice(0, -20), "not whole JSON"],
  ["empty", () => "", "not whole JSON"],
  ["with merge marks", (text) => `<<<<<<< HEAD\n${text}`, "not whole JSON"],
  ["newer", (text) => text.replace('"version": 3', '"version": 4'), "newer Pressroom"],
  ["without a blob id", (text) => text.replace('"blob":', '"other":'), "cannot be read"],
  ...["../a.md", "/a.md", ".git/config", "x/.GitHub/a.yml", ".pressroom/other.json", "a\\\\b.md"].map((path) => [
    `that lists ${path}`,
    (text) => text.replace('"notes/a.md":', `"${path}":`),
    "never writes",
  ]),
])("a ledger %s stops the publish and changes nothing", async (_, edit, words) => {
  const site = await publishVault({ "A.md": "One", "B.md": "Two" });
  editLedger(site, edit);
  const before = site.files;
  site.vault.write({ "A.md": null, "B.md": "Changed" });
  expect(await site.publish()).toMatchObject({
    outcome: "stopped",
    problems: [{ code: "bad-ledger", message: expect.stringContaining(words) }],
  });
  expect(site.files).toEqual(before);
});

test("fields that it does not know are kept, even in an entry that changes", async () => {
  const site = await publishVault({ "A.md": "One" });
  editLedger(site, (text) =>
    text.replace('"version": 3,', '"version": 3, "later": [1],').replace('{"blob"', '{"extra":{"a":1},"blob"'),
  );
  site.vault.write({ "A.md": "Changed" });
  await site.publish();
  expect(JSON.parse(site.files[LEDGER])).toMatchObject({ later: [1], pages: { "notes/a.md": { extra: { a: 1 } } } });
});

test("a checkout's line ends are no change", async () => {
  const site = await publishVault({ "A.md": "One" });
  editLedger(site, (text) => text.replaceAll("\n", "\r\n"));
  expect((await site.publish()).outcome).toBe("unchanged");
});

test("but for its history, it is the same however the site came to be as it is", async () => {
  const notes = { "A.md": "[[B]]", "B.md": "## Heading\n\n[[A]]" };
  const stepwise = await publishVault({ "A.md": "Draft", "C.md": "Gone soon" });
  stepwise.vault.write({ ...notes, "C.md": null });
  await stepwise.publish();
  const withoutHistory = ({ files }) => ({
    ...files,
    [LEDGER]: JSON.parse(files[LEDGER], (name, value) =>
      /^(publishes|changedIn|former|formerLines|takenDown)$/.test(name) ? undefined : value,
    ),
  });
  expect(withoutHistory(stepwise)).toEqual(withoutHistory(await publishVault(notes)));
});

test("nothing to publish makes no ledger", async () => {
  const site = new TestSite({ "Diary.md": "Private" });
  expect((await site.publish()).outcome).toBe("unchanged");
  expect(site.files).toEqual({});
});

test("a site whose settings were lost can find its old ledger", async () => {
  const site = new TestSite({ "A.md": published("One"), "B.md": published("Two") });
  await site.publish();
  site.vault.write({ "B.md": null });
  site.configure({ id: "new" });
  expect(await site.publisher.forgottenSites(site.settings)).toEqual([{ id: "test", pages: 2, matching: 1 }]);
});

test("another site's damaged ledger stops nothing, and its files are still its own", async () => {
  const theirs = await publishVault({ "Theirs.md": "Theirs" }, { id: "other" });
  theirs.repository.write({ ".pressroom/other.json": theirs.files[".pressroom/other.json"].slice(0, -20) });
  const notes = { "Mine.md": published("Mine"), "Theirs.md": published("Mine too") };
  const site = new TestSite(notes, {}, { repository: theirs.repository });
  expect(await site.publish({ overwrite: true })).toMatchObject({ created: ["notes/mine.md"], updated: [] });
  expect(site.problems).toEqual(["warning other-ledger-unreadable", "error conflict Theirs.md"]);
});

const manyNotes = (text) =>
  Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`Note ${n}.md`, text?.(n) ?? null]));
const partsOf = (site) => Object.keys(site.files).filter((path) => path.startsWith(".pressroom/test/"));

test("one edit rewrites one part of a large ledger, and parts go when it shrinks", async () => {
  const site = await publishVault(manyNotes((n) => `Text ${n}`));
  expect(partsOf(site).length).toBeGreaterThan(3);
  site.restart();
  site.vault.write({ "Note 7.md": "Edited" });
  await site.publish();
  const written = [...site.repository.changes.at(-1).writes.keys()];
  expect(written).toEqual(["notes/note-7.md", expect.stringMatching(/^\.pressroom\/test\/[01]+\.json$/), LEDGER]);
  site.vault.write(manyNotes());
  await site.publish({ allowDeletions: true });
  const { parts } = JSON.parse(site.files[LEDGER]);
  expect(partsOf(site)).toEqual(parts.map((name) => `.pressroom/test/${name}.json`));
});

test("a ledger that lacks a part is damaged, and one that a formatter has rewritten is not", async () => {
  const site = await publishVault(manyNotes((n) => `Text ${n}`));
  const [part] = partsOf(site);
  site.repository.write({ [part]: JSON.stringify(JSON.parse(site.files[part]), null, 2) });
  expect(await site.publish()).toMatchObject({ outcome: "unchanged", problems: [] });
  site.repository.write({ [part]: null });
  expect((await site.publish()).problems).toMatchObject([
    { code: "bad-ledger", message: expect.stringContaining(part) },
  ]);
});
