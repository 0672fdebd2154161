import type { Place, SiteUrl } from "../../generators/generator";
import { changesNothing, type Decision } from "./decision";

type Keys = readonly [path: string, url: string];

const knownKeys = new WeakMap<Place, Keys>();

/** URLs that are served as one have the same key. It starts with a slash, which no path does. */
export const urlKey = (url: SiteUrl): string => `/${url.toLowerCase().replace(/\/$/, "")}`;

/** Without case, since a site may be built or served where case does not count. */
export function keysOf(place: Place): Keys {
  let keys = knownKeys.get(place);
  if (!keys) knownKeys.set(place, (keys = [place.path.toLowerCase(), urlKey(place.url)]));
  return keys;
}

/** Every URL that the page has had, oldest first, without those whose key is among `takenUrls`. */
export function formerUrlsOf(decision: Decision, takenUrls: ReadonlySet<string>): SiteUrl[] {
  const { live, page } = decision.match;
  const hasMoved = !changesNothing(decision) && page?.url !== live?.url;
  if (!live || (!hasMoved && !live.entry.formerUrls)) return [];
  const urls = [...(live.entry.formerUrls ?? []), ...(hasMoved ? [live.url] : [])];
  return urls.filter((url) => !takenUrls.has(urlKey(url)));
}
