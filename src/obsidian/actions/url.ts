import { Notice } from "obsidian";
import { bareNameOf, type VaultPath } from "../../base/paths";
import { isWebAddress } from "../elements";
import type { Press } from "../press";
import type { SiteDesk } from "../site-desk";
import { allSites, oneSite } from "./sites";

export async function copyUrl(press: Press, note: VaultPath): Promise<void> {
  const url = await publishedUrl(press, note);
  if (!url) return;
  await activeWindow.navigator.clipboard.writeText(url); // Only the window that has the focus may write.
  new Notice(`Copied ${url}`);
}

export async function openUrl(press: Press, note: VaultPath): Promise<void> {
  const url = await publishedUrl(press, note);
  if (url) window.open(url);
}

/** Where the page is now, which an unpublished edit to its slug does not change. Says why when there is none. */
async function publishedUrl(press: Press, note: VaultPath): Promise<string | undefined> {
  const desks = await allSites(press);
  const urls = new Map<SiteDesk, string>();
  for (const desk of desks) {
    const nothing = { publish: [] };
    const plan =
      (await desk.recalled(nothing, { signal: press.signal })) ?? (await desk.plan(nothing, { signal: press.signal }));
    const page = plan.pages.find((each) => each.note === note);
    if (page) urls.set(desk, page.url);
  }
  if (urls.size === 0 && desks.length > 0) {
    new Notice(desks.find((desk) => desk.failure)?.failure?.message ?? `"${bareNameOf(note)}" is not published.`);
  }
  const desk = await oneSite(press, [...urls.keys()]);
  const url = desk && urls.get(desk);
  if (!desk || isWebAddress(url)) return url;
  new Notice("Give the site's address in the settings first, so that its pages have a full URL.");
  return undefined;
}
