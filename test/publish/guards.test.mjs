import { expect, test, vi } from "vitest";
import { branchMoved } from "../../src/publish/target";
import { png, published, publishVault, TestSite } from "../support/site.mjs";

const numbered = (from, to, text) =>
  Object.fromEntries(Array.from({ length: to - from }, (_, n) => [`N${from + n}.md`, text?.(from + n) ?? null]));

test("an edited image does not go out with a page that is only sent for its links", async () => {
  const site = new TestSite(
    { "Post.md": published("[[Next]] ![[Shared/a.png]]"), "Shared/a.png": png(1) },
    { media: { mirror: "Shared" } },
  );
  await site.publish();
  site.vault.write({ "Next.md": published("Next."), "Shared/a.png": png(2) });
  expect((await site.publish({ publish: ["Next.md"] })).updated).toEqual(["notes/post.md"]);
  expect(site.repository.files.get("media/a.png")).toEqual(png(1));
});

test("an edited image does not go out with a page that is only sent to lose private text", async () => {
  const site = new TestSite({
    ...{ "Post.md": published("![[Part]] ![[a.png]]"), "Part.md": published("Part."), "a.png": png(1) },
  });
  await site.publish();
  site.vault.write({ "a.png": png(2) });
  expect((await site.publish({ publish: [], unpublish: ["Part.md"] })).created).toEqual([]);
  expect(site.problems).toEqual(["error private-text-still-live Post.md"]);
});

test.each([
  [11, 43, "stopped"],
  [11, 44, "published"],
  [10, 12, "published"],
])("removing %i pages of %i is %s", async (removed, pages, outcome) => {
  const site = await publishVault(numbered(0, pages, (n) => `Note ${n}`));
  site.vault.write(numbered(0, removed));
  expect((await site.publish()).outcome).toBe(outcome);
});

test("a yes covers only as many removals as were shown", async () => {
  const site = await publishVault(numbered(0, 30, (n) => `Note ${n}`));
  site.vault.write(numbered(0, 12));
  const read = site.repository.read.bind(site.repository);
  const losesMoreNotes = async () => {
    site.vault.write(numbered(12, 20));
    throw branchMoved();
  };
  vi.spyOn(site.repository, "read").mockImplementationOnce(async () => ({ ...(await read()), commit: losesMoreNotes }));
  const approve = vi.fn().mockResolvedValueOnce(true).mockResolvedValue(false);
  expect((await site.publish({}, { approve })).outcome).toBe("stopped");
  expect(approve.mock.calls.map(([plan]) => plan.deleted.length)).toEqual([12, 20]);
});

test("an image that was edited on the site is never taken for Pressroom's own", async () => {
  const site = await publishVault({ "A.md": "![[a.png]]", "a.png": png(1) });
  const [image] = site.report.created;
  site.repository.write({ [image]: png(2) });
  for (const text of ["None.", "![[a.png]]", "None."]) {
    site.vault.write({ "A.md": text });
    await site.publish();
  }
  expect(site.repository.files.get(image)).toEqual(png(2));
  expect(site.problems).toEqual(["error conflict"]);
});

test("a path that another site's ledger lists stays that site's while its file is missing", async () => {
  const { repository } = await publishVault({ "Hello.md": "Theirs" }, { id: "other" });
  repository.write({ "notes/hello.md": null });
  const site = await publishVault({ "Hello.md": "Mine" }, {}, { repository });
  expect(site.report).toMatchObject({ created: [], problems: [{ code: "conflict", cannotOverwrite: true }] });
});

test("text that is cut from a note with no page is reported when the page that embeds it cannot be sent", async () => {
  const site = new TestSite({ "One.md": published("![[Part]]"), "Part.md": "---\npublish: embed\n---\nCode 4417" });
  await site.publish();
  site.vault.write({ "One.md": published("Edited. ![[Part]]"), "Part.md": "---\npublish: embed\n---\nCode" });
  await site.publish({ publish: ["Part.md"] });
  expect(site.problems).toEqual(["error private-text-still-live One.md"]);
});

test.each([
  ["Diary.md", "4417"],
  ["scan.gif", "GIF89a 4417"],
])("%s does not go out through an embed once its excluded folder is renamed", async (name, text) => {
  const select = { folders: ["/"], exclude: ["Private"] };
  const site = await publishVault({ "One.md": `![[${name}]]`, [`Private/${name}`]: text }, { select });
  site.vault.write({ [`Private/${name}`]: null, [`Personal/${name}`]: text });
  expect((await site.publish()).outcome).toBe("unchanged");
  expect(site.problems).toContain("warning unmatched-exclusion One.md");
});

test("a note in a hidden folder stays off the site, even where the vault lists it", async () => {
  const site = new TestSite({ "One.md": published("![[Old]]"), "trash/Old.md": published("Code 4417") });
  const { vault } = site;
  const files = (await vault.list()).map((file) => ({ ...file, path: file.path.replace("trash/", ".trash/") }));
  vi.spyOn(vault, "list").mockResolvedValue(files);
  vi.spyOn(vault, "read").mockImplementation(async (path) => vault.bytesOf(path.replace(/^\./, "")));
  expect((await site.publish()).created).toEqual(["notes/one.md"]);
  expect(site.everything).not.toContain("4417");
});

test("a note that is sent as a draft is not shown by a page that embeds it", async () => {
  const notes = { "One.md": published("![[Later]]"), "Later.md": published("Code 4417", "draft: true\n") };
  const site = new TestSite(notes, { generator: "hugo", select: { sendDrafts: true } });
  await site.publish();
  expect(site.page("Later.md").text).toContain("4417");
  expect(site.page("One.md").text).not.toContain("4417");
  expect(site.problems).toEqual(["warning private-embed One.md:4"]);
});

test("overwriting one page leaves another that was edited on the site", async () => {
  const site = await publishVault({ "A.md": "First", "B.md": "First" });
  site.repository.write({ "notes/a.md": "By hand", "notes/b.md": "By hand" });
  site.vault.write({ "A.md": "Second", "B.md": "Second" });
  expect((await site.publish({ overwrite: ["notes/a.md"] })).updated).toEqual(["notes/a.md"]);
  expect([site.files["notes/b.md"], site.problems]).toEqual(["By hand", ["error conflict B.md"]]);
});

test("a page loses private text even while one of its images has not synced", async () => {
  const site = new TestSite({
    ...{ "Post.md": published("![[Part]] ![[a.png]]"), "Part.md": published("Code 4417"), "a.png": png(1) },
  });
  await site.publish();
  site.vault.write({ "Part.md": "---\npublish: false\n---\nCode 4417", "a.png": "" });
  await site.publish();
  expect(site.files["notes/post.md"]).not.toContain("4417");
});

test("a page that a hand-written copy holds back is reported if it still shows private text", async () => {
  const notes = { "Post.md": published("![[Part]]"), "Part.md": published("Code 4417") };
  const site = new TestSite(notes, { generator: "hugo" });
  await site.publish();
  const copy = { "content/posts/post/index.md": "---\ntitle: By hand\n---\nMine.\n" };
  site.repository.write(copy);
  site.vault.write({ "Part.md": "---\npublish: false\n---\nCode 4417" });
  await site.publish();
  expect(site.problems).toContain("error private-text-still-live Post.md");
  expect(site.files).toMatchObject(copy);
});

test("a request that covers a note without naming it waives no guard", async () => {
  const notes = { "Blog/Post.md": "Hello.", "Blog/Private/Monday.md": "Wrenfallow" };
  const site = new TestSite(notes, { select: { folders: ["Blog"], exclude: ["Blog/Private"] } });
  await site.publish();
  site.vault.write({ "Blog/Private/Monday.md": null, "Blog/Diary/Monday.md": "Wrenfallow" });
  await site.publish({ publish: ["Blog/Post.md", "Blog/Diary/Monday.md"], named: [] });
  expect(site.problems).toContain("warning unmatched-exclusion Blog/Diary/Monday.md");
  expect(site.everything).not.toContain("Wrenfallow");
});
