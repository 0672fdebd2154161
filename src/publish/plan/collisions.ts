import { problem } from "../../base/problems";
import type { Place } from "../../generators/generator";
import { type Case, isSent, type Planning, staysLive } from "./case";

type Keys = readonly [path: string, url: string];

const knownKeys = new WeakMap<Place, Keys>();

export const urlKey = (url: string): string => `/${url.toLowerCase().replace(/\/$/, "")}`;

/** Without case, since a site may be built or served where case does not count. No path starts with a slash. */
function keysOf(place: Place): Keys {
  let keys = knownKeys.get(place);
  if (!keys) knownKeys.set(place, (keys = [place.path.toLowerCase(), urlKey(place.url)]));
  return keys;
}

export const urlKeyOf = (place: Place): string => keysOf(place)[1];

/** Holds back each note that wants a path or a URL that is taken. Says whether there was any. */
export async function holdCollisions(cases: readonly Case[], planning: Planning): Promise<boolean> {
  const firstClaims = new Map<string, Case>();
  const contested = new Map<string, Case[]>();
  const foreign = new Map<string, string>();
  for (const { pages } of planning.site.ledgers.others.values())
    for (const [path, { url }] of pages) foreign.set(urlKey(url), path);

  await planning.work.each("Checking addresses", cases, (noteCase) => {
    const place = staysLive(noteCase, planning) ? noteCase.live : isSent(noteCase) ? noteCase.page : undefined;
    for (const key of place ? keysOf(place) : []) {
      const first = firstClaims.get(key);
      // Another site's page at the very same path is a conflict instead.
      const isForeign = foreign.has(key) && foreign.get(key) !== place?.path;
      if (!first) firstClaims.set(key, noteCase);
      if ((first || isForeign) && !contested.has(key)) contested.set(key, first ? [first] : []);
      contested.get(key)?.push(noteCase);
    }
  });

  let hasHeld = false;
  for (const [key, rivals] of contested) {
    for (const noteCase of rivals) {
      const { note, page, live } = noteCase;
      if (noteCase.fate !== "send" || !page || note === null || (live && keysOf(live).includes(key))) continue;
      const rival = rivals.find((other) => other !== noteCase);
      const who = rival?.note
        ? `"${rival.note}"`
        : rival
          ? "a page whose note has left the vault"
          : "another vault's page";
      const address = key.startsWith("/") ? planning.compiler.layout.fullUrl(page.url) : page.path;
      noteCase.problems.push(
        problem("route-collision", `It would be at ${address}, and so would ${who}. Give one of them another slug.`, {
          note,
        }),
      );
      noteCase.fate = "keep";
      hasHeld = true;
    }
  }
  return hasHeld;
}
