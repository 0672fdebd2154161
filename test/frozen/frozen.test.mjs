// What users have stored must open in every later release. Never change a sample: add a folder for a new version.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Work } from "../../src/base/work";
import { readLedger } from "../../src/publish/site/read-ledger";
import { writeLedger } from "../../src/publish/site/write-ledger";
import { readSettings } from "../../src/settings/settings";
import { decrypted, partsOf } from "../support/encrypted.mjs";
import { TestSite } from "../support/site.mjs";
import { vault } from "./v1/vault.mjs";
import * as v2 from "./v2/vault.mjs";
import * as v3 from "./v3/vault.mjs";

const read = (name) => fs.readFileSync(new URL(`v1/${name}`, import.meta.url), "utf8");
const settings = JSON.parse(read("data.json"));

function frozenSite() {
  const site = new TestSite({}, settings.sites[0]);
  // Years later, on a fresh clone whose files all have new times, and with no encoder.
  site.now = Date.parse("2031-01-01T00:00:00Z");
  site.vault.write(vault);
  const files = Object.entries(JSON.parse(read("repository.json")));
  site.repository.write(
    Object.fromEntries(files.map(([path, file]) => [path, file.base64 ? Buffer.from(file.base64, "base64") : file])),
  );
  site.repository.write({ ".pressroom/frozen.json": read("ledger.json") });
  return site;
}

test("version 1 of the settings opens whole", () => {
  expect(readSettings(settings)).toEqual({ settings });
});

test("version 1 of the ledger opens whole, and each of its entries is written back as it was", async () => {
  const work = new Work(new TestSite().host.clock);
  const ledger = await readLedger({ ledgers: new Map([["frozen", read("ledger.json")]]) }, "frozen", work);
  const [written] = (await writeLedger(ledger, "frozen", work)).values();
  expect(JSON.parse(written)).toEqual({ ...JSON.parse(read("ledger.json")), version: 3, publishes: 0, takenDown: {} });
});

test("a site published with version 1 has nothing to change", async () => {
  const report = await frozenSite().publish();
  expect(report).toMatchObject({ outcome: "unchanged", problems: [] });
});

test("its hashes still tell a moved note, and its headings still take links", async () => {
  const site = frozenSite();
  site.vault.write({
    "Home.md": `${vault["Home.md"]}\n[[Pools#What's in them|Again]].`,
    "Shore/Tide pools.md": null,
    "Pools.md": vault["Shore/Tide pools.md"],
  });
  await site.publish({ publish: ["Home.md"] });
  expect(site.page("Home.md").body).toContain("[Again](shore/tide-pools.md#whats-in-them)");
  await site.publish();
  expect(site.files["notes/rock-pools.md"]).toBe("This page has [moved](<pools.md>).\n");
  expect(site.page("Pools.md").text).toContain("date: 2025-06-15T14:00:00+02:00");
});

const readV2 = (name) => JSON.parse(fs.readFileSync(new URL(`v2/${name}`, import.meta.url), "utf8"));

function siteOfVersion2(notes, memory = {}) {
  const site = new TestSite(notes, v2.settings);
  site.repository.write(readV2("repository.json"));
  for (const [key, text] of Object.entries(memory)) site.memory.texts.set(key, text);
  return site;
}

test("a site published with version 2 of the ledger has nothing to change", async () => {
  expect(await siteOfVersion2(v2.vault).publish()).toMatchObject({ outcome: "unchanged", problems: [] });
});

test("its history still stops an older copy, but not the device that wrote it", async () => {
  const stale = await siteOfVersion2(v2.older).publish();
  expect([stale.outcome, stale.problems.map(({ code }) => code)]).toEqual(["unchanged", Array(5).fill("behind-site")]);
  const own = await siteOfVersion2(v2.older, readV2("memory.json")).publish();
  expect(own).toMatchObject({ created: ["notes/diary.md"], problems: [] });
});

function siteOfVersion3(notes, settings, memory) {
  const read = (name) => JSON.parse(fs.readFileSync(new URL(`v3/${name}`, import.meta.url), "utf8"));
  const site = new TestSite(notes, settings);
  site.repository.write(read("repository.json"));
  for (const [key, text] of Object.entries(read(memory))) site.memory.texts.set(key, text);
  return site;
}

test("a site published with version 3 of the ledger has nothing to change", async () => {
  expect(await siteOfVersion3(v3.vault, v3.settings, "memory.json").publish()).toMatchObject({
    outcome: "unchanged",
    problems: [],
  });
});

test("version 2 of a device's memory still tells older settings, and an edit before sync", async () => {
  const older = await siteOfVersion3(v3.vault, v3.olderSettings, "older-memory.json").publish();
  expect([older.outcome, older.problems[0].message]).toEqual(["unchanged", expect.stringContaining("newer settings")]);
  const edited = { "Walk.md": v3.older["Walk.md"].replace("road", "towpath") };
  const late = await siteOfVersion3(edited, v3.settings, "older-memory.json").publish();
  expect([late.outcome, late.problems[0].message]).toEqual(["unchanged", expect.stringContaining("Mind the bull.")]);
});

test("a page that version 1 took down stays down", async () => {
  const site = frozenSite();
  await site.publish();
  const ledger = JSON.parse(site.files[".pressroom/frozen.json"]);
  const { path } = site.page("Shore/Tide pools.md");
  delete ledger.pages[path];
  site.repository.write({ [path]: null, ".pressroom/frozen.json": JSON.stringify(ledger) });
  await site.publish();
  expect([site.files[path], site.problems]).toEqual([
    undefined,
    expect.arrayContaining(["warning behind-site Shore/Tide pools.md"]),
  ]);
});

test("a page in version 1 of the encrypted format still opens, and the same note still gives the same ciphertext", async () => {
  const page = fs.readFileSync(new URL("v3/encrypted.html", import.meta.url), "utf8");
  const password = "tërn orchid basalt lantern";
  expect(decrypted(page, password)).toBe(
    '<h1 dir="auto">Plan</h1>\n<p dir="auto">Meet at <strong>noon</strong>.</p>\n',
  );
  const site = new TestSite(
    { "Plan.md": `---\npublish: true\npassword: ${password}\n---\nMeet at **noon**.\n` },
    { id: "frozen", encryptPages: true },
  );
  await site.publish();
  expect([site.page("Plan.md").path, partsOf(site.page("Plan.md").text)]).toEqual([
    "media/shared/d2210ee40894aaf6.html",
    partsOf(page),
  ]);
});
