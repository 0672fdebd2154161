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
