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
