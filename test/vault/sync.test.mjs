import { describe, expect, test } from "vitest";
import { Work } from "../../src/base/work";
import { VaultIndex } from "../../src/selection/vault-index";
import { isConflictCopy } from "../../src/vault/conflict-copies";
import { pathBehindPlaceholder } from "../../src/vault/undelivered";
import { png, published, TestSite } from "../support/site.mjs";

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"4d7a".repeat(16)}\nsize 268\n`;
const notesOf = (report) => report.pages.map(({ note }) => note).sort();

async function indexOf({ host, settings }) {
  const index = await VaultIndex.open(host, settings);
  await index.refresh(new Work(host.clock), () => {});
  return index;
}

describe("conflict copies", () => {
  test.each([
    "Oslo (Conflicted copy iPhone 202403011200).md",
    "Oslo (laptop's conflicted copy 2025-03-01).md",
    "Oslo (conflicted copy 2025-03-01 101500).png",
    "Oslo (In Konflikt stehende Kopie von Laptop 2025-03-01).md",
    "Private (Selective Sync Conflict)/Diary.md",
    "Oslo.sync-conflict-20250301-101500-ABCDEFG.md",
    "Oslo_conflict-20250301-101500.md",
    "Oslo (SFConflict me@example.com 2025-03-01-10-15-00).md",
    "Oslo [conflicted].md",
    "Oslo_Laptop_Mar-01-101500-2025_Conflict.md",
    "Oslo-DESKTOP-AB12CDE.md",
    "Oslo_LOCAL_4121.md",
  ])("%s is one", (path) => expect(isConflictCopy(path)).toBe(true));

  test.each([
    "Conflict.md",
    "Plot (conflict).md",
    "Sudan (conflict 2023-04-15).md",
    "my-desktop-upgrade.md",
    "Part 2.md",
  ])("%s is none", (path) => expect(isConflictCopy(path)).toBe(false));

  test("are never selected, embedded, attached or mirrored, and a private one is not mentioned", async () => {
    const site = new TestSite(
      {
        "Post.md": published("Hello.\n\n![[B (conflicted)]]\n\n[[c (conflicted).txt|file]]"),
        "B (conflicted).md": published("Wrenfallow"),
        "c (conflicted).txt": "Wrenfallow",
        "Files/d (conflicted).txt": "Wrenfallow",
        "Diary (conflicted).md": "Wrenfallow",
      },
      { embedUnpublished: true, media: { mirror: "Files" } },
    );
    await site.publish();
    expect(site.everything).not.toContain("Wrenfallow");
    expect(site.problems.sort()).toEqual([
      "warning conflict-copy B (conflicted).md",
      "warning conflict-copy Post.md:6",
      "warning conflict-copy Post.md:8",
    ]);
  });

  test.each(["Oslo 2.md", "Oslo (1).md", "Oslo-Anna's MacBook Air.md"])(
    "%s is one only while it has nearly the text of Oslo.md",
    async (copy) => {
      const text = "We took the night train north and woke by the fjord.";
      const site = new TestSite({ [copy]: published(`${text} Wrenfallow`), "Oslo.md": published(text) });
      expect(notesOf(await site.publish())).toEqual(["Oslo.md"]);
      expect(site.problems).toEqual([`warning conflict-copy ${copy}`]);
      site.vault.write({ "Oslo.md": published("Another trip altogether, by bicycle and in the rain.") });
      expect(notesOf(await site.publish())).toHaveLength(2);
      // A guess never takes a page down.
      site.vault.write({ "Oslo.md": published(text) });
      expect(notesOf(await site.publish())).toHaveLength(2);
    },
  );
});

describe("undelivered files", () => {
  test.each([
    ["Trips/.Oslo.md.icloud", "Trips/Oslo.md"],
    ["map.png.nextcloud", "map.png"],
    ["Oslo.md.rsls", "Oslo.md"],
    ["word.cloud", undefined],
    [".DS_Store", undefined],
  ])("%s stands for %s", (path, meant) => expect(pathBehindPlaceholder(path)).toBe(meant));

  const undelivered = (name) => [{ [name]: "" }, { [name]: POINTER }, { [name]: null, [`${name}.nextcloud`]: " " }];

  test.each(undelivered("Oslo.md"))("a note that is %o has the status not-synced", async (change) => {
    const site = new TestSite(change);
    const index = await indexOf(site);
    const { status, problems } = await index.read(index.files.get("Oslo.md"));
    expect([status.kind, status.problem.code, problems]).toEqual(["not-synced", "not-synced", []]);
  });

  test.each(["map.png", "Part.md", "Files/logo.png"].flatMap(undelivered))(
    "%o gives a warning and is not sent",
    async (change) => {
      const notes = { "Post.md": published("![[map.png]]\n\n![[Part]]"), "Part.md": "---\npublish: embed\n---\nText" };
      const site = new TestSite(
        { ...notes, "map.png": png(1), "Files/logo.png": png(2) },
        { media: { mirror: "Files" } },
      );
      await site.publish();
      site.vault.write(change);
      await site.publish();
      expect(site.report.problems.map(({ code }) => code)).toEqual(["not-synced"]);
      expect(Object.values(site.files).filter((text) => text === "" || text === POINTER)).toEqual([]);
      expect(site.files).toHaveProperty(["media/logo.png"]);
    },
  );
});

test("an exclusion is unmatched only when the vault has no such file or folder", async () => {
  const exclude = ["/blog/private/", "Blog/Priv", "Blog/Empty", "Blog/Post.md", ".trash"];
  const site = new TestSite({ "Blog/Private/Diary.md": "Text", "Blog/Post.md": "Text" }, { select: { exclude } });
  site.vault.hasFolder = (path) => path === "Blog/Empty";
  expect((await indexOf(site)).unmatchedExclusions()).toEqual(["Blog/Priv"]);
});
