import { problem } from "../../base/problems";
import type { PlanContext } from "./context";
import { type Decision, hold, nextPage } from "./decision";
import { type Match, placeOfMatch } from "./match";
import { keysOf, urlKey } from "./urls";

/** Holds back each requested note that wants a path or a URL that another page has. A live page keeps its own. */
export async function holdCollisions(decisions: readonly Decision[], context: PlanContext): Promise<Decision[]> {
  const held = new Map<Match, Decision>();
  for (const [key, rivals] of await findContested(decisions, context)) {
    for (const decision of rivals) {
      const { match } = decision;
      if (decision.kind !== "send" || held.has(match) || (match.live && keysOf(match.live).includes(key))) continue;
      const rival = rivals.find((other) => other !== decision)?.match;
      const { path, url } = decision.page;
      const address = key.startsWith("/") ? context.compiler.layout.fullUrl(url) : path;
      const message = `It would be at ${address}, and so would ${nameOf(rival)}. Give one of them another slug.`;
      const collision = problem("route-collision", message, placeOfMatch(match));
      held.set(match, hold(match, "collision", [...decision.problems, collision]));
    }
  }
  return [...held.values()];
}

/** By the key of each path and URL that is wanted twice, or that another site has. */
async function findContested(
  decisions: readonly Decision[],
  { repository, work }: PlanContext,
): Promise<Map<string, Decision[]>> {
  const firstClaims = new Map<string, Decision>();
  const contested = new Map<string, Decision[]>();
  const foreignPaths = new Map<string, string>();
  for (const { pages } of repository.ledgers.others.values())
    for (const [path, { url }] of pages) foreignPaths.set(urlKey(url), path);

  await work.each("Checking addresses", decisions, (decision) => {
    const place = nextPage(decision, repository);
    for (const key of place ? keysOf(place) : []) {
      const first = firstClaims.get(key);
      // Another site's page at the very same path is a conflict instead.
      const isForeign = foreignPaths.has(key) && foreignPaths.get(key) !== place?.path;
      if (!first) firstClaims.set(key, decision);
      if ((first || isForeign) && !contested.has(key)) contested.set(key, first ? [first] : []);
      contested.get(key)?.push(decision);
    }
  });
  return contested;
}

function nameOf(rival: Match | undefined): string {
  if (!rival) return "another vault's page";
  return rival.note === null ? "a page whose note has left the vault" : `"${rival.note}"`;
}
