import { siteUrlOf } from "../../compile/routes/site-url";
import type { SiteLayout } from "../../compile/routes/site-layout";
import type { SitePlace, SiteUrl } from "../../generators/generator";
import type { Decision } from "./decision";

type Keys = readonly [path: string, url: string];

const knownKeys = new WeakMap<SitePlace, Keys>();

/** URLs that are served as one have the same key. It starts with a slash, which no path does. */
export const urlKey = (url: SiteUrl): string => `/${url.toLowerCase().replace(/\/$/, "")}`;

/** Without case, since a site may be built or served where case does not count. */
export function keysOf(place: SitePlace): Keys {
  let keys = knownKeys.get(place);
  if (!keys) knownKeys.set(place, (keys = [place.path.toLowerCase(), urlKey(place.url)]));
  return keys;
}

/** Every URL that the page has had, oldest first, without those whose key is among `takenUrls`. */
export function formerUrlsOf(decision: Decision, takenUrls: ReadonlySet<string>, layout: SiteLayout): SiteUrl[] {
  const { live, existingPosts } = decision.match;
  // A redirect would tie an encrypted page to a name.
  if (decision.kind === "send" && (decision.page.draft.encryption ?? live?.entry.audience === "encrypted")) return [];
  const urls = [...(live?.entry.formerUrls ?? [])];
  if (decision.kind === "send") {
    const { page } = decision;
    if (live && live.url !== page.url) urls.push(live.url);
    for (const { url, redirects } of existingPosts) urls.push(...redirects, url);
    for (const typed of page.draft.formerAddresses) urls.push(siteUrlOf(typed, layout) ?? page.url);
  }
  return urls.length === 0 ? urls : [...new Set(urls)].filter((url) => !takenUrls.has(urlKey(url)));
}
