import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { note, scratch, vaultWith } from "../support/cli.mjs";

test("a vault gives the same bytes in any time zone and locale", async () => {
  const notes = {
    "Işık.md": note("[[ILIK]]", "date: 2022-01-01\nupdated: 2022-06-30T23:45\n"),
    "ILIK.md": note("## İki", "tags: [Z, ä]\n"),
  };
  const site = {
    generator: "jekyll",
    timeZone: "Europe/Oslo",
    defaults: { date: "{created}" },
    index: { tags: "tags.json", feed: "feed.xml" },
  };
  const author = vaultWith(notes, [site]);
  const sites = [];
  for (const env of [
    { TZ: "America/Los_Angeles", LC_ALL: "tr_TR.UTF-8" },
    { TZ: "Pacific/Kiritimati", LC_ALL: "sv_SE.UTF-8" },
  ]) {
    fs.rmSync(path.join(author.home, "blog"), { recursive: true, force: true });
    expect((await author.run(["publish"], { env: { ...env, XDG_STATE_HOME: scratch() } })).status).toBe(0);
    sites.push(author.site());
  }
  expect(sites[0]["feed.xml"]).toContain("<updated>2022-06-30T23:45:00+02:00</updated>");
  expect(sites[1]).toEqual(sites[0]);
});
