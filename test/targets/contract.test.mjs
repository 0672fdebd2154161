import { describe, expect, test } from "vitest";
import { measureText } from "../../src/base/hash";
import { send } from "../../src/publish/deliver/send";
import { OBSTACLE } from "../../src/publish/target";
import { browseFiles, testConnection } from "../../src/targets/browse";
import { changeOf, LEDGER, newWork, problemOf, SITE, startSite, testTime } from "./support.mjs";

const FIRST = { "notes/a.md": "A", "notes/deep/b.md": "B", [LEDGER]: "1" };

describe.each(["folder", "github", "git"])("a %s target", (kind) => {
  test("creates, updates and deletes, and leaves the rest alone", async () => {
    const site = await startSite(kind);
    await site.publish(FIRST);
    expect(site.texts()).toEqual({ "README.md": "By hand", ...FIRST });
    await site.publish({ "notes/a.md": "A2", "notes/deep/b.md": null, [LEDGER]: "2" });
    expect(site.texts()).toEqual({ "README.md": "By hand", "notes/a.md": "A2", [LEDGER]: "2" });
    const snapshot = await site.open().read(SITE, newWork());
    expect(await snapshot.look(["notes/deep"], newWork())).toEqual(new Map());
  });

  test("keeps every byte, under any name", async () => {
    const site = await startSite(kind);
    const bytes = Uint8Array.from({ length: 1_200_000 }, (_, at) => (at * 7) % 256);
    const files = { "media/ø 日本 #%&.png": bytes, "media/empty": new Uint8Array(), "a.b": bytes.subarray(3, 9) };
    await site.publish(files);
    const snapshot = await site.open().read(SITE, newWork());
    for (const [path, wanted] of Object.entries(files)) {
      expect(Buffer.from(await snapshot.read(path, newWork())).equals(wanted)).toBe(true);
    }
    expect(await snapshot.read("media/missing", newWork())).toBeUndefined();
    expect(await snapshot.read("media", newWork())).toBeUndefined();
    expect((await site.publish(files)).planned.change).toBeUndefined();
  });

  test("reads every site's ledger, and nothing else as one", async () => {
    const files = {
      [LEDGER]: "mine ø",
      ".pressroom/other.json": "theirs",
      ".pressroom/a/b.json": "",
      ".pressroom/x.md": "",
    };
    const { ledgers } = await (await startSite(kind, { files })).open().read(SITE, newWork());
    expect(Object.fromEntries(ledgers)).toEqual({ blog: "mine ø", other: "theirs" });
  });

  test("reads the parts of every ledger, and writes and deletes them", async () => {
    const [one, two, theirs] = [".pressroom/blog/0a.json", ".pressroom/blog/1.json", ".pressroom/other/0.json"];
    const files = { [one]: "ø", [theirs]: "T", ".pressroom/blog/A.json": "", ".pressroom/blog/a/b.json": "" };
    const site = await startSite(kind, { files });
    const parts = async () => Object.fromEntries((await site.open().read(SITE, newWork())).ledgerParts);
    expect(await parts()).toEqual({ [one]: "ø", [theirs]: "T" });
    await site.publish({ [one]: null, [two]: "2" });
    expect(await parts()).toEqual({ [two]: "2", [theirs]: "T" });
  });

  test("tells files, gaps and obstacles apart", async () => {
    const site = await startSite(kind, { files: { "a/b.md": "B", link: { linkTo: "a" } } });
    const snapshot = await site.open().read(SITE, newWork());
    const paths = ["a/b.md", "a/c.md", "new/c.md", "a", "a/b.md/c/d.md", "link", "link/b.md"];
    expect(Object.fromEntries(await snapshot.look(paths, newWork()))).toEqual({
      "a/b.md": measureText("B").blob,
      a: OBSTACLE,
      "a/b.md/c/d.md": OBSTACLE,
      link: OBSTACLE,
      "link/b.md": OBSTACLE,
    });
  });

  test("starts from nothing", async () => {
    const site = await startSite(kind, { files: null });
    expect(await testConnection(site.settings, site.world, newWork())).toBeUndefined();
    expect(await site.open().history(SITE, newWork())).toEqual([]);
    expect(site.texts()).toEqual({});
    await site.publish(FIRST);
    expect(site.texts()).toMatchObject(FIRST);
  });

  test("plans again when someone changes a file after the plan has seen it", async () => {
    const site = await startSite(kind, { files: { "a.md": "Old" } });
    const seen = [];
    const plan = async (remote) => {
      seen.push((await remote.look(["a.md"], newWork())).get("a.md"));
      if (seen.length > 1) return { change: await changeOf({ "b.md": "B" }) };
      site.push({ "a.md": "Theirs" });
      return { change: await changeOf({ "a.md": "Ours", "c.md": "C" }) };
    };
    await send(site.open(), SITE, plan, newWork());
    expect(seen).toEqual([measureText("Old").blob, measureText("Theirs").blob]);
    expect(site.texts()).toEqual({ "a.md": "Theirs", "b.md": "B" });
  });

  test("lets only one of two equal publishes change anything", async () => {
    const site = await startSite(kind);
    const both = await Promise.all([site.publish(FIRST), site.publish(FIRST)]);
    expect(both.filter(({ planned }) => planned.change)).toHaveLength(1);
    expect(site.texts()).toEqual({ "README.md": "By hand", ...FIRST });
  });

  test("changes nothing when a file cannot be read", async () => {
    const site = await startSite(kind);
    const change = await changeOf(FIRST);
    change.writes.set("z.png", { blob: measureText("z").blob, size: 1, read: () => Promise.reject(new Error("Gone")) });
    await expect(send(site.open(), SITE, async () => ({ change }), newWork())).rejects.toThrow("Gone");
    expect(site.texts()).toEqual({ "README.md": "By hand" });
  });

  test("changes nothing when cancelled while the files are read", async () => {
    const site = await startSite(kind);
    const cancel = new AbortController();
    const change = await changeOf(FIRST);
    change.writes.set("z.md", {
      blob: measureText("").blob,
      size: 0,
      read: async () => (cancel.abort(), new Uint8Array()),
    });
    const sending = send(site.open(), SITE, async () => ({ change }), testTime(cancel.signal).work);
    expect(await problemOf(sending)).toMatchObject({ code: "cancelled" });
    expect(site.texts()).toEqual({ "README.md": "By hand" });
  });

  test("reads many texts for set-up in one request at most", async () => {
    const texts = { "a.md": "Ø", 'b/"c".md': "", [LEDGER]: "1", ".pressroom/blog/0.json": "2" };
    const site = await startSite(kind, { files: { ...texts, "a.png": "\0", "huge.md": "x".repeat(600_000) } });
    const { files, readAll, ledgers } = await browseFiles(site.settings, site.world, newWork());
    site.hub?.requests.splice(0);
    expect(Object.fromEntries(await readAll([...files, "b", "missing"]))).toEqual(texts);
    expect([ledgers, site.hub?.requests.length ?? 1]).toEqual([["1", "2"], 1]);
  });

  test("shows its files to set-up", async () => {
    const site = await startSite(kind, { files: { "hugo.toml": "title = 'Ø'", "themes/a/theme.toml": "" } });
    const { files, read } = await browseFiles(site.settings, site.world, newWork());
    expect(files.toSorted()).toEqual(["hugo.toml", "themes/a/theme.toml"]);
    expect([await read("hugo.toml"), await read("missing")]).toEqual(["title = 'Ø'", undefined]);
    expect(await testConnection(site.settings, site.world, newWork())).toBeUndefined();
  });
});

describe.each([
  ["github", { now: 2, past: 3 }],
  ["git", { now: 3, past: 3 }],
])("a ledger in many parts on %s", (kind, requests) => {
  const ledgerOf = (version) => ({
    [LEDGER]: version,
    ...Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`.pressroom/blog/${at}.json`, `${version} ${at}`])),
  });

  test("costs no request for each part, now or in the past", async () => {
    const site = await startSite(kind, { files: ledgerOf("old") });
    await site.publish(ledgerOf("new"));
    const target = site.open();
    const [{ commit, message }] = await target.history(SITE, newWork());
    expect(message).toBe("Publish notes\n\nDetails.");
    for (const [read, version, most] of [
      [() => target.read(SITE, newWork()), "new", requests.now],
      [() => target.readAt(commit.id, newWork()), "new", requests.past],
      [() => target.readBefore(commit.id, newWork()), "old", requests.past],
    ]) {
      site.hub.requests.length = 0;
      const { ledgers, ledgerParts } = await read();
      expect({ [LEDGER]: ledgers.get(SITE), ...Object.fromEntries(ledgerParts) }).toEqual(ledgerOf(version));
      expect(site.hub.requests).toHaveLength(most);
    }
  });
});
