import { expect, test, vi } from "vitest";
import { dataviewOver } from "../support/dataview.mjs";
import { NOW, png, published, publishVault, TestSite } from "../support/site.mjs";

const states = ({ rows }) => Object.fromEntries(rows.map(({ note, path, state }) => [note ?? path, state]));

test("each note has a row that says what becomes of it", async () => {
  const site = await publishVault({ "Live.md": "a", "Changed.md": "b", "Gone.md": "c", "Edited.md": "d" });
  site.repository.write({ "notes/edited.md": "By hand" });
  site.vault.write({ "Changed.md": "B", "Gone.md": null, "Edited.md": "D", "New.md": "e", "Held.md": "---\n[\n---\n" });
  site.vault.write({ "Later.md": "---\npublish: 2025-07-01T09:00\n---\n", "Private.md": "---\npublish: false\n---\n" });
  site.configure({ timeZone: "Europe/Oslo" });
  const plan = await site.plan();
  expect(states(plan)).toEqual({
    ...{ "Live.md": "live", "Changed.md": "changed", "notes/gone.md": "removed", "Edited.md": "conflict" },
    ...{ "New.md": "new", "Held.md": "held-back", "Later.md": "scheduled" },
  });
  expect(plan.rows.find(({ dueAt }) => dueAt).dueAt).toBe(Date.parse("2025-07-01T07:00:00Z"));
});

test("the preview is what is sent, and lists what is not", async () => {
  const notes = {
    "Post.md": published("[[Diary]] [[Next]] ![[Diary]] ![[a.png]] %%hm%%", "client: X\n"),
    "Next.md": published(""),
  };
  const site = new TestSite({ ...notes, "Diary.md": "Private", "a.png": png(1) }, { dropProperties: ["client"] });
  const outgoing = (await site.plan({ publish: ["Post.md"] })).rows[0].outgoing();
  await site.publish({ publish: ["Post.md"] });
  expect(outgoing).toMatchObject({
    text: site.page("Post.md").text,
    waitingFor: ["Next.md"],
    attachments: [{ from: "a.png" }],
  });
  expect(outgoing.leftOut.map(({ kind, text }) => `${kind} ${text}`).sort()).toEqual([
    "comment %%hm%%",
    "embed ![[Diary]]",
    "link [[Diary]]",
    "property client",
  ]);
});

test("a scheduled note goes out when its time comes, with no edit", async () => {
  const site = new TestSite({ "Post.md": "---\npublish: 2025-06-16\n---\n" }, { timeZone: "Asia/Tokyo" });
  site.now = Date.parse("2025-06-15T14:59:59Z");
  expect(states(await site.publish())).toEqual({ "Post.md": "scheduled" });
  site.now += 1000;
  expect(states(await site.publish())).toEqual({ "Post.md": "new" });
});

test("filled-in dates come from the file once, and updated moves only with public content", async () => {
  const site = await publishVault(
    { "Post.md": "One ![[Part]]", "Part.md": "---\npublish: embed\n---\nOld" },
    { defaults: { date: "{created}", updated: "{updated}" } },
  );
  const dates = () => site.page("Post.md").text.match(/\d{4}-\d\d-\d\d/g);
  const edit = async (files) => {
    site.now += 86_400_000;
    site.vault.write(files);
    site.restart();
    await site.publish();
  };
  await edit({ "Post.md": null });
  await edit({ "Post.md": "One ![[Part]]" });
  expect(dates()).toEqual(["2025-06-17", "2025-06-17"]);
  await edit({ "Post.md": "One ![[Part]] %%private%%" });
  expect(dates()).toEqual(["2025-06-17", "2025-06-17"]);
  await edit({ "Part.md": "---\npublish: embed\n---\nNew" });
  expect(dates()).toEqual(["2025-06-17", "2025-06-19"]);
});

test("a note that is renamed and edited is followed only if the editor saw the rename", async () => {
  for (const renames of [undefined, new Map([["New.md", "Old.md"]])]) {
    const site = await publishVault({ "Old.md": "One", "Other.md": "Stays" });
    site.vault.write({ "Old.md": null, "New.md": "Two" });
    await site.publish({ renames });
    expect(site.files["notes/old.md"]).toBe(renames && "This page has [moved](<new.md>).\n");
  }
});

test("empty notes that all move keep their own redirects", async () => {
  const site = await publishVault({ "In/A.md": "", "In/B.md": "" });
  site.vault.write({ "In/A.md": null, "In/B.md": null, "Out/A.md": "", "Out/B.md": "" });
  await site.publish();
  expect([site.files["notes/in/a.md"], site.files["notes/in/b.md"]]).toEqual([
    expect.stringContaining("out/a.md"),
    expect.stringContaining("out/b.md"),
  ]);
});

test("the first publish and a mass removal are asked about, and nothing else is", async () => {
  const site = new TestSite({ "A.md": published("a"), "B.md": published("b") });
  const approve = vi.fn().mockResolvedValueOnce(false).mockResolvedValue(true);
  expect(await site.publish({}, { approve })).toMatchObject({ outcome: "stopped", created: [], pages: [] });
  await site.publish({}, { approve });
  site.vault.write({ "A.md": published("changed") });
  await site.publish({}, { approve });
  site.vault.write({ "A.md": null, "B.md": null });
  expect(await site.publish()).toMatchObject({
    outcome: "stopped",
    deleted: [],
    pages: [{ note: null }, { note: null }],
  });
  expect((await site.publish({}, { approve })).deleted).toHaveLength(2);
  expect(approve.mock.calls.map(([plan]) => [plan.isFirst, plan.isMassRemoval])).toEqual([
    [true, false],
    [true, false],
    [false, true],
  ]);
});

test("a site can ask before fewer removals", async () => {
  const site = await publishVault({ "A.md": "a", "B.md": "b", "C.md": "c" }, { removalLimit: 0 });
  site.vault.write({ "A.md": null });
  await site.publish();
  expect(site.problems).toEqual(["error mass-removal"]);
});

test("two publishes of one site take turns", async () => {
  const site = new TestSite({ "A.md": published("a") });
  const reports = await Promise.all([site.publish(), site.publish()]);
  expect(reports.map(({ outcome }) => outcome)).toEqual(["published", "unchanged"]);
});

test("a plan can be recalled without the repository", async () => {
  const site = new TestSite({ "A.md": published("a") });
  const recall = () => site.publisher.recall(site.settings, { publish: "all" });
  expect(await recall()).toBeUndefined();
  await site.publish();
  site.repository.read = () => Promise.reject(new Error("No request may be made"));
  expect(states(await recall())).toEqual({ "A.md": "live" });
  site.vault.write({ "A.md": published("b") });
  expect(states(await recall())).toEqual({ "A.md": "changed" });
});

test("a file that cannot be read keeps its page, and is tried again", async () => {
  const site = await publishVault({ "A.md": "Old", "B.md": "b" });
  site.vault.write({ "A.md": "New" });
  vi.spyOn(site.vault, "read").mockRejectedValueOnce(new Error("EBUSY"));
  expect(await site.publish()).toMatchObject({
    outcome: "unchanged",
    problems: [{ code: "unreadable-file", note: "A.md" }],
  });
  expect((await site.publish()).updated).toEqual(["notes/a.md"]);
});

test("a title stays text in the commit message", async () => {
  const site = await publishVault({ "A.md": '---\ntitle: "Fixes #1 @all [skip ci]\\n\\nCo-authored-by: x"\n---\n' });
  expect(site.repository.changes[0].message).toEqual({
    headline: 'Publish "Fixes 1 all (skip ci) Co-authored-by: x"',
    body: "- Publish `notes/a.md`",
  });
});

test("a page with a query keeps its rendered version where there is no Dataview", async () => {
  const notes = {
    "List.md": published("```dataview\nLIST\n```"),
    "A.md": published("a"),
    "B.md": published("b"),
    "Diary.md": "",
  };
  const site = new TestSite(notes, {}, { dataview: () => dataviewOver(notes) });
  await site.publish();
  expect(site.page("List.md").body).toBe("- [A](a.md)\n- [B](b.md)\n- [List](list.md)\n");

  site.host.dataview = undefined;
  site.now = NOW + 1000;
  expect((await site.publish()).outcome).toBe("unchanged");
  expect(site.problems).toEqual(["warning kept-rendered-version List.md"]);
  site.vault.write({ "B.md": "No longer public" });
  await site.publish();
  expect(site.problems).toContain("error private-text-still-live List.md");
});

test("a dry run that a publish overtakes reads the site again", async () => {
  const site = new TestSite({ "A.md": published("a") });
  const read = site.repository.read.bind(site.repository);
  vi.spyOn(site.repository, "read").mockImplementationOnce(async () => {
    const snapshot = await read();
    await site.publish();
    return snapshot;
  });
  expect(states(await site.plan())).toEqual({ "A.md": "live" });
  expect(states(await site.publisher.recall(site.settings, { publish: "all" }))).toEqual({ "A.md": "live" });
});
