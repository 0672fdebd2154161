import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { send } from "../../src/publish/deliver/send";
import { testConnection } from "../../src/targets/browse";
import { openTarget } from "../../src/targets/open";
import {
  changeOf,
  LEDGER,
  newWork,
  problemOf,
  publishTo,
  scratchFolder,
  SITE,
  startSite,
  testTime,
  textsIn,
  writeFiles,
} from "./support.mjs";

const BEFORE = { "notes/a.md": "A", "notes/old/b.md": "B", [LEDGER]: "1" };
const CHANGE = { "notes/a.md": "A2", "notes/old/b.md": null, "notes/new/c.md": "C", [LEDGER]: "2" };
const AFTER = { "notes/a.md": "A2", "notes/new/c.md": "C", [LEDGER]: "2" };

const everythingIn = (root) => fs.readdirSync(root, { recursive: true }).sort();

/** Publishes `CHANGE` in a process of its own, which dies just before its nth rename. */
const KILLED_PUBLISH = buildSync({
  stdin: {
    resolveDir: import.meta.dirname,
    contents: `
      import fs from "node:fs";
      import { textContent } from "../../src/base/files";
      import { Work } from "../../src/base/work";
      import { folderTarget } from "../../src/targets/folder/folder";
      const { renameSync } = fs;
      let left = Number(process.env.RENAMES);
      fs.renameSync = (...paths) => (--left === 0 ? process.kill(process.pid, "SIGKILL") : renameSync(...paths));
      const files = Object.entries(${JSON.stringify(CHANGE)});
      const writes = new Map(files.filter(([, text]) => text).map(([path, text]) => [path, textContent(text)]));
      const deletions = files.filter(([, text]) => !text).map(([path]) => path);
      const work = new Work({ now: () => 0 });
      folderTarget(process.env.ROOT).read().then((snapshot) => snapshot.commit({ writes, deletions }, work));`,
  },
  bundle: true,
  platform: "node",
  write: false,
}).outputFiles[0].text;

function wasKilledAt(rename, root) {
  const env = { ROOT: root, RENAMES: String(rename) };
  return spawnSync(process.execPath, [], { input: KILLED_PUBLISH, env }).status !== 0;
}

test("a publish killed at any step is put back by the next", async () => {
  let rename = 1;
  for (; ; rename++) {
    const site = await startSite("folder", { files: BEFORE });
    const names = everythingIn(site.root);
    if (!wasKilledAt(rename, site.root)) break;
    await site.publish({});
    expect([site.texts(), everythingIn(site.root)]).toEqual([BEFORE, names]);
    await site.publish(CHANGE);
    expect(site.texts()).toEqual(AFTER);
  }
  expect(rename).toBe(8);
});

test("putting a killed publish back keeps a file that was edited since", async () => {
  const site = await startSite("folder", { files: BEFORE });
  expect(wasKilledAt(7, site.root)).toBe(true);
  site.push({ "notes/a.md": "Mine", "notes/new/c.md": "Mine too" });
  await site.publish({});
  expect(site.texts()).toEqual({ ...BEFORE, "notes/a.md": "Mine", "notes/new/c.md": "Mine too" });
});

test("a rename that fails halfway is put back at once", async () => {
  const site = await startSite("folder", { files: BEFORE });
  const { renameSync } = fs;
  const rename = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to.endsWith("c.md")) throw Object.assign(new Error("ENOSPC: no space left"), { syscall: "rename" });
    renameSync(from, to);
  });
  onTestFinished(() => rename.mockRestore());
  expect((await problemOf(site.publish(CHANGE))).message).toMatch(/no space left.*disk has room/);
  expect(site.texts()).toEqual(BEFORE);
});

test.each(["../out.md", "linked/out.md", "linked-file.md", ".git/config"])("never writes to %s", async (name) => {
  const outside = scratchFolder();
  writeFiles(outside, { "file.md": "Outside" });
  const files = { linked: { linkTo: outside }, "linked-file.md": { linkTo: path.join(outside, "file.md") } };
  const site = await startSite("folder", { files });
  const names = everythingIn(path.dirname(site.root));
  const change = await changeOf({ "a.md": "A", [name]: "Ours" });
  expect((await problemOf(send(site.open(), SITE, async () => ({ change }), newWork()))).message).toContain(name);
  expect([textsIn(outside), everythingIn(path.dirname(site.root))]).toEqual([{ "file.md": "Outside" }, names]);
});

test("neither reads nor writes through a linked ledger folder", async () => {
  const outside = scratchFolder();
  writeFiles(outside, { "blog.json": "Outside" });
  const site = await startSite("folder", { files: { ".pressroom": { linkTo: outside } } });
  expect((await site.open().read(SITE, newWork())).ledgers.size).toBe(0);
  expect((await problemOf(site.publish(CHANGE))).message).toMatch(/\.pressroom is a link/);
  expect(everythingIn(outside)).toEqual(["blog.json"]);
});

test.each([JSON.stringify([{ path: "../out.md" }]), "[{"])("the leftover journal %s moves nothing", async (journal) => {
  const workspace = ".pressroom/lock-0-1-0";
  const files = { "a.md": "A", [`${workspace}/journal.json`]: journal, [`${workspace}/0.old`]: "Planted" };
  const site = await startSite("folder", { files });
  fs.utimesSync(path.join(site.root, workspace), 0, 0);
  await site.publish({});
  expect(textsIn(path.dirname(site.root))).toEqual({ "site/a.md": "A" });
});

test("waits for another machine's lock, says so, and gives up in the end", async () => {
  const site = await startSite("folder", { files: { ".pressroom/lock-0-1-0/0.new": "Theirs" } });
  const { work, progress } = testTime();
  expect((await problemOf(site.publish(CHANGE, { work }))).message).toMatch(/Another publish is still writing/);
  expect(progress).toContainEqual({ doing: "Waiting for another publish to this folder" });
  expect(site.texts()).toEqual({ ".pressroom/lock-0-1-0/0.new": "Theirs" });
});

test("a path is relative to the vault, and only a real change creates the folder", async () => {
  const home = scratchFolder();
  const target = openTarget({ kind: "folder", path: "../out/site" }, { vaultFolder: path.join(home, "vault") });
  await publishTo(target, { "gone.md": null });
  expect(everythingIn(home)).toEqual([]);
  await publishTo(target, { "a.md": "A" });
  expect(everythingIn(home)).toEqual(["out", path.join("out", "site"), path.join("out", "site", "a.md")]);
});

test("a file in place of the folder is refused in words", async () => {
  const home = scratchFolder();
  writeFiles(home, { site: "A file" });
  const [settings, world] = [{ kind: "folder", path: "site" }, { vaultFolder: home }];
  expect((await testConnection(settings, world, newWork())).message).toMatch(/Check that it is a folder/);
  expect((await problemOf(publishTo(openTarget(settings, world), CHANGE))).message).toMatch(
    /Check that it is a folder/,
  );
});

test("a listing reaches the posts behind 21,000 other files", async () => {
  const built = Array.from({ length: 21_000 }, (_, number) => [`public/${number}.html`, ""]);
  const site = await startSite("folder", { files: { ...Object.fromEntries(built), "content/posts/2020/a.md": "A" } });
  const snapshot = await site.open().read(SITE, newWork());
  expect(await snapshot.files(newWork())).toContain("content/posts/2020/a.md");
  expect(await snapshot.files(newWork(), ["content", "content/posts", "none"])).toEqual(["content/posts/2020/a.md"]);
});

test("a file that a virus scanner holds for a moment is still replaced", async () => {
  const site = await startSite("folder", { files: BEFORE });
  const { renameSync } = fs;
  let calls = 0;
  const scanner = vi.spyOn(fs, "renameSync").mockImplementation((...paths) => {
    if (++calls % 2 === 0) return renameSync(...paths);
    throw Object.assign(new Error("EPERM: operation not permitted"), { code: "EPERM", syscall: "rename" });
  });
  onTestFinished(() => scanner.mockRestore());
  await site.publish(CHANGE);
  expect(site.texts()).toEqual(AFTER);
});

/** Makes the disk find a name in any letter case and keep the case that it was made with, as macOS and Windows do. */
function ignoreLetterCase() {
  const { readdirSync } = fs;
  const onDisk = (file) => {
    if (typeof file !== "string" || path.dirname(file) === file) return file;
    const [folder, name] = [onDisk(path.dirname(file)), path.basename(file)];
    const names = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
    return path.join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  };
  for (const name of ["lstatSync", "readFileSync", "readdirSync", "mkdirSync", "unlinkSync", "renameSync"]) {
    const real = fs[name];
    const spy = vi
      .spyOn(fs, name)
      .mockImplementation((file, more) => real(onDisk(file), name === "renameSync" ? onDisk(more) : more));
    onTestFinished(() => spy.mockRestore());
  }
}

test("on a disk that ignores case, a published file can change its case and never replaces another", async () => {
  const files = { "media/guide.pdf": "G", "media/mine.pdf": "M", [LEDGER]: '{"media/guide.pdf": 1}' };
  const site = await startSite("folder", { files });
  ignoreLetterCase();
  expect((await problemOf(site.publish({ "media/Guide.pdf": "Other" }))).message).toMatch(/ignores letter case/);
  const snapshot = await site.open().read(SITE, newWork());
  expect([...(await snapshot.look(["media/MINE.pdf"], newWork())).keys()]).toEqual(["media/MINE.pdf"]);
  await site.publish({ "media/guide.pdf": null, "media/GUIDE.pdf": "G", [LEDGER]: "2" });
  expect(site.texts()).toEqual({ "media/GUIDE.pdf": "G", "media/mine.pdf": "M", [LEDGER]: "2" });
});
