import { Notice } from "obsidian";
import { bareNameOf, type VaultPath } from "../../base/paths";
import { isWebAddress, openInBrowser } from "../ui/elements";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { allSites, oneSite } from "./sites";

export async function copyUrl(services: PluginServices, note: VaultPath): Promise<void> {
  const url = await publishedUrl(services, note);
  if (!url) return;
  await activeWindow.navigator.clipboard.writeText(url); // Only the window that has the focus may write.
  new Notice(`Copied ${url}`);
}

export async function openUrl(services: PluginServices, note: VaultPath): Promise<void> {
  const url = await publishedUrl(services, note);
  if (url) openInBrowser(url);
}

/** Where the page is now, which an unpublished edit to its slug does not change. Says why when there is none. */
async function publishedUrl(services: PluginServices, note: VaultPath): Promise<string | undefined> {
  const sessions = await allSites(services);
  const urls = new Map<SiteSession, string>();
  for (const session of sessions) {
    const nothing = { publish: [] };
    const plan =
      (await session.cachedPlan(nothing, { signal: services.signal })) ??
      (await session.plan(nothing, { signal: services.signal }));
    const page = plan.pages.find((each) => each.note === note);
    if (page) urls.set(session, page.url);
  }
  if (urls.size === 0 && sessions.length > 0) {
    new Notice(
      sessions.find((session) => session.failure)?.failure?.message ?? `"${bareNameOf(note)}" is not published.`,
    );
  }
  const session = await oneSite(services, [...urls.keys()]);
  const url = session && urls.get(session);
  if (!session || isWebAddress(url)) return url;
  new Notice("Give the site's address in the settings first, so that its pages have a full URL.");
  return undefined;
}
