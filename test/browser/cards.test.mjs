import sharp from "sharp";
import { expect } from "vitest";
import { note, pressroom, scratch, SETTINGS_FILE } from "../support/cli.mjs";
import { pageOn, publishingTo } from "../support/obsidian/site.mjs";
import { browserTest as test, viewOf } from "./support.mjs";

test("the plugin draws a card and shows it, and the command line leaves it as it is", async () => {
  const [notes, site] = [{ "Salt & smoke.md": note("Text.") }, { cards: { property: "image", color: "#2b4c9b" } }];
  const { hub, page, openRow } = await viewOf(notes, { site, isLive: true });
  const [path, card] = [...hub.files()].find(([file]) => file.startsWith("media/card-"));
  expect(pageOn(hub, "notes/salt-smoke.md")).toContain(path);
  expect(await sharp(card).metadata()).toMatchObject({ format: "png", width: 1200, height: 630 });
  const title = await sharp(card).extract({ left: 0, top: 100, width: 900, height: 330 }).toBuffer();
  const [red] = (await sharp(title).stats()).channels;
  expect([red.min < 50, red.max > 240]).toEqual([true, true]);

  await openRow("Salt & smoke");
  await page.getByText("Preview", { exact: true }).click();
  await page.waitForFunction(() => document.querySelector('img[alt="Social card"]')?.naturalWidth === 1200);

  const cwd = scratch({ ...notes, [SETTINGS_FILE]: JSON.stringify(publishingTo(hub, site).settings) });
  const head = hub.head();
  const { status } = await pressroom(["publish"], {
    cwd,
    env: { PRESSROOM_TOKEN: hub.token, XDG_STATE_HOME: scratch() },
  });
  expect([status, hub.head()]).toEqual([0, head]);
});
