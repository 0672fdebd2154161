import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { FolderVault } from "../../src/cli/folder-vault";
import { note, readTree, scratch, vaultWith, writeTree } from "../support/cli.mjs";

const open = (folder) => new FolderVault(folder, path.join(folder, ".obsidian"), []);
const pathsIn = async (vault) => (await vault.list()).map((file) => file.path).sort();

function spyOnDisk(method) {
  const spy = vi.spyOn(fs, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("leaves out dot-folders and dot-files", async () => {
  const folder = scratch({ "A/B.md": "", ".trash/C.md": "", "A/.D.md": "", "A/.git/E.md": "" });
  expect(await pathsIn(open(folder))).toEqual(["A/B.md"]);
});

test("spells names as Obsidian does, and still reads the real file", async () => {
  const vault = open(scratch({ "Cafe\u0301\u00a0days/At 9\u202fAM.png": "pixels" }));
  expect(await pathsIn(vault)).toEqual(["Café days/At 9 AM.png"]);
  expect(String(await vault.read("Café days/At 9 AM.png"))).toBe("pixels");
});

test("lists one file for two names that Obsidian spells alike", async () => {
  const vault = open(scratch({ "A\u00a0B.md": "odd", "A B.md": "plain" }));
  expect(await pathsIn(vault)).toEqual(["A B.md"]);
  expect(String(await vault.read("A B.md"))).toBe("plain");
});

test("reads nothing that it does not list", async () => {
  const home = scratch({ "vault/.obsidian/app.json": "{}", "Outside.md": "" });
  const vault = open(path.join(home, "vault"));
  for (const file of ["../Outside.md", ".obsidian/app.json"]) await expect(vault.read(file)).rejects.toThrow("no file");
});

test("asks the disk about a file only when it is asked, and once", async () => {
  const vault = open(scratch({ "A.md": "four", "B.md": "four" }));
  const lstat = spyOnDisk("lstatSync");
  const [file] = await vault.list();
  expect(file.revision).toBeTypeOf("string");
  await vault.read(file.path);
  expect(lstat).not.toHaveBeenCalled();
  expect([file.size, file.modified > 0, file.created > 0]).toEqual([4, true, true]);
  expect(lstat).toHaveBeenCalledOnce();
});

test("a folder that cannot be listed stops the work, and does not pass for empty", async () => {
  const vault = open(scratch({ "Blog/A.md": "" }));
  const { readdirSync } = fs;
  spyOnDisk("readdirSync").mockImplementation((folder, options) => {
    if (folder.endsWith("Blog")) throw Object.assign(new Error("EACCES: permission denied"), { code: "EACCES" });
    return readdirSync(folder, options);
  });
  await expect(vault.list()).rejects.toMatchObject({ problem: { code: "unreadable-file" } });
});

test("refresh sees a file edited, made or deleted, and otherwise keeps the same list", async () => {
  const folder = scratch({ "A.md": "one" });
  const vault = open(folder);
  vault.refresh();
  const before = await vault.list();
  expect(vault.refresh()).toBe(false);
  expect(await vault.list()).toBe(before);
  for (const change of [{ "A.md": "three" }, { "B.md": "" }, { "A.md": null }]) {
    writeTree(folder, change);
    expect(vault.refresh()).toBe(true);
  }
  expect(await pathsIn(vault)).toEqual(["B.md"]);
});

test("a publish follows no symbolic link", async () => {
  const files = { "Post.md": note("![[out.txt]] ![[in.txt]]"), "Private/keys.txt": "SECRET" };
  const { run, site, home, vault } = vaultWith(files, [{ select: { exclude: ["Private"] } }]);
  writeTree(home, { "outside/Note.md": note("SECRET"), "outside/keys.txt": "SECRET" });
  const links = { Linked: "../outside", "out.txt": "../outside/keys.txt", "in.txt": "Private/keys.txt", Loop: "." };
  for (const [link, to] of Object.entries(links)) fs.symlinkSync(to, path.join(vault, link));
  expect((await run(["publish", "--json"])).sites[0].created).toEqual(["notes/post.md"]);
  expect(JSON.stringify(site())).not.toContain("SECRET");
});

test("a site's folder inside the vault holds no notes, for that site or another", async () => {
  const select = { folders: ["/"] };
  const sites = [
    { id: "inner", select, target: { kind: "folder", path: "./Out/" } },
    { id: "outer", select },
  ];
  const { run, vault } = vaultWith({ "A.md": "One." }, sites);
  await run(["publish", "--site", "inner"]);
  expect(readTree(path.join(vault, "Out"))).toHaveProperty(["notes/a.md"]);
  for (const id of ["inner", "outer"]) {
    const { sites } = await run(["publish", "--site", id, "--json"]);
    expect(sites[0].pages.map((page) => page.note)).toEqual(["A.md"]);
  }
});

test("in a vault that is the site's own folder, pages are not published again as notes", async () => {
  const site = { select: { folders: ["/"] }, target: { kind: "folder", path: "." } };
  const { run } = vaultWith({ "A.md": "One." }, [site]);
  expect((await run(["publish", "--json"])).sites[0].created).toEqual(["notes/a.md"]);
  expect((await run(["publish", "--json"])).sites[0].outcome).toBe("unchanged");
});
