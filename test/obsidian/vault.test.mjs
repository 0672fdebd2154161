import { expect, test, vi } from "vitest";
import { EditorVault } from "../../src/obsidian/host/vault";
import { openVault, until } from "../support/obsidian/jsdom.mjs";

vi.mock("obsidian", () => import("../support/obsidian/api.mjs"));

function vaultOf(notes, { isReady = true } = {}) {
  const obsidian = openVault({ notes });
  const vault = new EditorVault(obsidian.app);
  vault.load();
  if (isReady) obsidian.finishLayout();
  const revisionOf = async (path) => (await vault.list()).find((file) => file.path === path).revision;
  const textOf = async (path) => (await vault.list(), new TextDecoder().decode(await vault.read(path)));
  return { obsidian, vault, revisionOf, textOf };
}

test("gives the same list until something changes, and a new revision only to what did", async () => {
  const { obsidian, vault, revisionOf } = vaultOf({ "A.md": "one", "B.md": "two", ".trash/C.md": "gone" });
  const first = await vault.list();
  const before = [await revisionOf("A.md"), await revisionOf("B.md")];
  await obsidian.open("A.md");
  expect(await vault.list()).toBe(first);
  expect(first.map(({ path }) => path).sort()).toEqual(["A.md", "B.md"]);
  obsidian.write("B.md", "owt");
  expect(await revisionOf("A.md")).toBe(before[0]);
  expect(await revisionOf("B.md")).not.toBe(before[1]);
});

test("gives the editor's text before it is saved, without saving it", async () => {
  const { obsidian, vault, revisionOf, textOf } = vaultOf({ "A.md": "saved" });
  await obsidian.open("A.md");
  const revisions = new Set([await revisionOf("A.md")]);
  for (const text of ["typed é", "typed è", "", "saved"]) {
    obsidian.type(text);
    expect(await textOf("A.md")).toBe(text);
    expect((await vault.list())[0].size).toBe(Buffer.byteLength(text));
    revisions.add(await revisionOf("A.md"));
  }
  expect(revisions.size).toBe(5);
  expect(obsidian.read("A.md")).toBe("saved");
});

test("an editor that is still loading does not empty its note", async () => {
  const { obsidian, textOf } = vaultOf({ "A.md": "saved" });
  const opening = obsidian.open("A.md");
  await new Promise((resolve) => setTimeout(resolve));
  expect(obsidian.app.workspace.getLeaf().view.getViewData()).toBe("");
  expect(await textOf("A.md")).toBe("saved");
  await opening;
});

test("an editor that is changing notes does not pass the last one off as the next", async () => {
  const { obsidian, textOf } = vaultOf({ "Diary.md": "door code 4417", "Post.md": "public" });
  await obsidian.open("Diary.md");
  const opening = obsidian.open("Post.md");
  await new Promise((resolve) => setTimeout(resolve));
  const { view } = obsidian.app.workspace.getLeaf();
  expect([view.file.path, view.getViewData()]).toEqual(["Post.md", "door code 4417"]);
  expect(await textOf("Post.md")).toBe("public");
  await opening;
});

test("an editor that is behind sync does not outweigh it", async () => {
  const { obsidian, textOf } = vaultOf({ "A.md": "regretted" });
  await obsidian.open("A.md");
  obsidian.write("A.md", "taken back");
  expect(await textOf("A.md")).toBe("taken back");
});

test("text that was unsaved a moment ago does not outweigh a later write", async () => {
  const { obsidian, textOf } = vaultOf({ "A.md": "saved" });
  await obsidian.open("A.md");
  obsidian.type("typed");
  expect(await textOf("A.md")).toBe("typed");
  await obsidian.app.workspace.getLeaf().view.save();
  obsidian.write("A.md", "typed, then marked");
  expect(await textOf("A.md")).toBe("typed, then marked");
});

test("an open note that is deleted during a listing does not stop it", async () => {
  const { obsidian, vault } = vaultOf({ "A.md": "a", "B.md": "b" });
  await obsidian.open("A.md");
  vi.spyOn(obsidian.app.vault, "cachedRead").mockImplementationOnce(async () => {
    obsidian.remove("A.md");
    throw new Error("ENOENT");
  });
  expect(await vault.list()).toMatchObject([{ path: "B.md" }]);
});

test.each([
  ["CRLF and a byte order mark", Buffer.from("\ufeffone\r\ntwo")],
  ["Latin-1", Buffer.from("caf\xe9", "latin1")],
])("an open note in %s keeps its bytes", async (_, bytes) => {
  const { obsidian, vault } = vaultOf({ "A.md": bytes });
  await obsidian.open("A.md");
  await vault.list();
  expect(Buffer.from(await vault.read("A.md"))).toEqual(bytes);
});

test("a folder's rename reaches each note in it", async () => {
  const { obsidian, vault } = vaultOf({ "Old/A.md": "" });
  const renames = [];
  vault.renamed.listen(vault, (...paths) => renames.push(paths));
  await vault.list();
  obsidian.rename("Old", "New");
  expect(renames).toEqual([["Old/A.md", "New/A.md"]]);
  expect(await vault.list()).toMatchObject([{ path: "New/A.md" }]);
});

test("reads the configuration folder, whatever its name", async () => {
  const { vault } = vaultOf({ ".obsidian/app.json": "{}" });
  expect(await vault.readConfig("app.json")).toBe("{}");
  expect(await vault.readConfig("templates.json")).toBeUndefined();
});

test("gives cached metadata only once the index has settled", () => {
  const { obsidian, vault } = vaultOf({ "A.md": "---\nMood: fine\ntags: [a]\n---\n#b/c" }, { isReady: false });
  expect(vault.cachedMetadata("A.md")).toBeUndefined();
  obsidian.finishLayout();
  expect(vault.cachedMetadata("A.md")).toEqual({ propertyNames: ["Mood", "tags"], tags: ["a", "b/c"] });
});

test.each([
  ["A.qmd", "---\npublish: true\n---\n"],
  ["A.mdx", "---\npublish: true\n---\n"],
  ["Broken.md", "---\npublish: [\n---\n"],
  ["Unclosed.md", "---\npublish: true\n"],
  ["Late.md", "\n---\npublish: true\n---\n"],
])("gives no cached metadata for %s", (path, text) => {
  expect(vaultOf({ [path]: text }).vault.cachedMetadata(path)).toBeUndefined();
});

test("gives no cached metadata while the index is behind the disk or the editor", async () => {
  const { obsidian, vault } = vaultOf({ "A.md": "plain" });
  const seen = [];
  obsidian.app.metadataCache.on("resolved", () => setTimeout(() => seen.push(vault.cachedMetadata("A.md"))));
  obsidian.write("A.md", "---\nfirst: 1\n---\n");
  await new Promise((resolve) => setTimeout(resolve, 30));
  obsidian.write("A.md", "---\nsecond: 2\n---\n");
  expect(vault.cachedMetadata("A.md")).toBeUndefined();
  await until(() => expect(vault.cachedMetadata("A.md")?.propertyNames).toEqual(["second"]));
  expect(seen.flatMap((cachedMetadata) => cachedMetadata?.propertyNames)).not.toContain("first");

  await obsidian.open("A.md");
  obsidian.type("---\nthird: 3\n---\n");
  await vault.list();
  expect(vault.cachedMetadata("A.md")).toBeUndefined();
});

test("gives a card's unsaved text when the card holds the whole note", async () => {
  const { obsidian, textOf } = vaultOf({ "A.md": "---\npublish: true\n---\nsaved" });
  obsidian.typeInCard("A.md", "---\npublish: true\n---\ntyped");
  expect(await textOf("A.md")).toMatch(/typed/);
  expect(obsidian.read("A.md")).toMatch(/saved/);
});

test("waits for the save of a card that may hold only a section", async () => {
  const head = "---\npublish: false\n---\n# One\n";
  const { obsidian, textOf } = vaultOf({ "A.md": `${head}# Two\nsaved` });
  obsidian.typeInCard("A.md", "# Two\ntyped", `${head}# Two\ntyped`, 200);
  expect(await textOf("A.md")).toBe(`${head}# Two\ntyped`);
});

test("lists iCloud's hidden placeholders, from the start and after an eviction", async () => {
  const { obsidian, vault } = vaultOf({ ".One.md.icloud": "", "Blog/Two.md": "two", ".DS_Store": "" });
  const paths = async () => (await vault.list()).map(({ path }) => path).sort();
  expect(await paths()).toEqual([".One.md.icloud", "Blog/Two.md"]);
  obsidian.write("Blog/.Two.md.icloud", "");
  obsidian.remove("Blog/Two.md");
  expect(await paths()).toEqual([".One.md.icloud", "Blog/.Two.md.icloud"]);
  expect([vault.hasFolder("Blog"), vault.hasFolder("Gone")]).toEqual([true, false]);
  obsidian.remove("Blog");
  expect(await paths()).toEqual([".One.md.icloud"]);
});
