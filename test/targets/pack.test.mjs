import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { openTarget } from "../../src/targets/open";
import { LEDGER, newWork, publishTo, SITE, startSite } from "./support.mjs";

test("a pack is read with deltas, an empty file and a large one", async () => {
  const long = Array.from({ length: 40_000 }, (_, n) => `Line ${n}\n`).join("");
  const files = { "a.md": long, "b.md": `${long}More`, "c.md": "", [LEDGER]: "1" };
  const { hub, settings, world, texts } = await startSite("git", { files });
  const git = (...args) => execFileSync("git", ["--git-dir", hub.gitDir, ...args], { encoding: "utf8" });
  git("config", "--remove-section", "uploadpack");
  git("config", "core.compression", "9");
  git("repack", "-adfq");
  const target = openTarget(settings, world);
  const found = await (await target.read(SITE, newWork())).readAll(Object.keys(files), newWork());
  expect(Object.fromEntries([...found].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]))).toEqual(files);
  await publishTo(target, { "d.md": "D" });
  expect(texts()).toEqual({ ...files, "d.md": "D" });
  git("fsck", "--strict");
});
