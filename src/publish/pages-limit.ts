import { Refusal } from "../base/problems";
import type { Work } from "../base/work";
import type { Site } from "../settings/schema";
import { usesPullRequests } from "../settings/target-abilities";
import type { Target } from "./target";

const HOUR_MS = 3_600_000;
const BUILDS_AN_HOUR = 10;
/** After this many builds in an hour the rest are spread out, so that no edit waits for most of an hour. */
const BUILDS_AT_ONCE = 5;
const SPACING_MS = HOUR_MS / BUILDS_AT_ONCE;

/**
 * How many milliseconds a publish must wait to keep within the builds that GitHub Pages allows a branch. The history
 * is counted, so publishes by hand, from other devices and before a restart count too.
 */
export async function waitForPages(target: Target, site: Site, now: number, work: Work): Promise<number> {
  if (!target.pages || usesPullRequests(site.target)) return 0;
  try {
    const ages = (await target.history(site.id, work))
      .map(({ time }) => now - time)
      // A commit dated in the future, by a device with a wrong clock, would hold every publish back.
      .filter((age) => age > -SPACING_MS && age < HOUR_MS)
      .sort((a, b) => a - b);
    if (ages.length < BUILDS_AT_ONCE) return 0;
    const wait = Math.max(SPACING_MS - (ages[0] ?? 0), HOUR_MS - (ages[BUILDS_AN_HOUR - 1] ?? HOUR_MS));
    const pages = wait > 0 ? await target.pages(work) : undefined;
    // A site that a workflow builds has no limit. With no `url`, the token may not read how it is built, so the limit is assumed.
    return pages?.kind === "on" && (pages.source ?? !pages.url) ? wait : 0;
  } catch (error) {
    // The publish meets the same failure, and reports it.
    if (error instanceof Refusal) return 0;
    throw error;
  }
}

export const describeWait = (ms: number): string =>
  `Publishing by itself waits ${Math.ceil(ms / 60_000)} min, since GitHub Pages builds a site only ${BUILDS_AN_HOUR} times an hour.`;
