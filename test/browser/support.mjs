import { afterAll, expect, onTestFinished, test } from "vitest";
import { findChromium, HOW_TO_GET_CHROMIUM, openInChromium, startChromium } from "../support/chromium.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";

const isSkipped = !findChromium() && process.env.PRESSROOM_REQUIRE_CHROMIUM !== "1";
// Not through the console, since a reporter may leave out what a skipped file logs.
if (isSkipped)
  process.stderr.write(`Skipped a file of browser tests: Chromium was not found. ${HOW_TO_GET_CHROMIUM}\n`);

export const browserTest = test.skipIf(isSkipped);

let starting;
afterAll(() =>
  starting?.then(
    (browser) => browser.close(),
    () => undefined,
  ),
);

/** A page that closes with the test, and fails it if the plugin threw, logged an error or fetched anything itself. */
export async function inChromium(options) {
  const host = await openInChromium(await (starting ??= startChromium()), options);
  onTestFinished(async () => {
    await host.close();
    expect([host.errors, host.strays]).toEqual([[], []]);
  });
  const { page } = host;
  return {
    ...host,
    see: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
    openRow: (title) => page.locator(".pressroom-row", { hasText: title }).first().click(),
    /** Notices lie over the view's header. */
    dismissNotices: () => page.evaluate(() => document.querySelectorAll(".notice").forEach((notice) => notice.click())),
  };
}

/** The publish view, open on a vault that publishes to the stand-in. With `isLive`, its notes are published first. */
export async function viewOf(notes, { site = {}, isLive = false } = {}) {
  const hub = await gitHubForTest();
  const host = await inChromium({ notes, ...publishingTo(hub, site) });
  if (isLive) {
    await host.obsidian.run("publish-all");
    await host.press("Publish");
    await host.see(".notice", "Published");
    await host.dismissNotices();
  }
  await host.obsidian.run("open-view");
  await host.page.locator(".pressroom-reading").waitFor({ state: "attached" });
  await host.page.locator(".pressroom-reading").waitFor({ state: "hidden" });
  return { hub, ...host };
}
