import { anchorsOf } from "../../syntax/outline";
import { linkHash } from "../site/page-entry";
import { changesNothing, type Decision } from "./decision";
import type { Match } from "./match";

/** The pages and headings that these decisions take away, as the ledger hashes a link to each. */
export function lostLinkTargets(decisions: readonly Decision[]): Set<string> {
  const targets = new Set<string>();
  for (const decision of decisions) {
    const { live, draft } = decision.match;
    if (!live || changesNothing(decision)) continue;
    const urls = [live.url, ...(live.entry.formerUrls ?? [])];
    if (decision.kind !== "send") for (const url of urls) targets.add(linkHash(url));
    else if (draft?.input() !== live.entry.input) {
      const kept = anchorsOf(decision.page.outline);
      const lost = [...anchorsOf(live.outline)].filter((anchor) => !kept.has(anchor));
      for (const url of urls) for (const anchor of lost) targets.add(linkHash(`${url}#${anchor}`));
    }
  }
  return targets;
}

/** Whether the live page links to any of these. */
export function linksToAny({ live }: Match, targets: ReadonlySet<string>): boolean {
  return targets.size > 0 && (live?.entry.links?.some((link) => targets.has(link)) ?? false);
}
