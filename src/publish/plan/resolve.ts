import type { VaultPath } from "../../base/paths";
import type { FilledPage } from "../../compile/pages/fill";
import type { Destination } from "../../compile/pages/page";
import { holdOlderPages } from "../copies/older-pages";
import { adoptEditsInNotes } from "../copies/site-edits";
import { reportAffectedPages, sendAffectedPages } from "./affected-pages";
import { holdCollisions } from "./collisions";
import type { Facts } from "./compare";
import type { PlanContext } from "./context";
import { type Decision, nextPage, withProblems } from "./decision";
import type { Match } from "./match";
import { checkPage } from "./page-checks";
import { formerUrlsOf, keysOf, urlKey } from "./urls";

/** Decisions that fit together: no two pages collide, and every link leads to a page that will be there. */
export interface Resolved {
  readonly decisions: readonly Decision[];
  /** The finished text of each page that is sent, or that a page check held back. */
  readonly filled: ReadonlyMap<Match, FilledPage>;
  /** The `urlKey` of every page in the repository after this publish. */
  readonly takenUrls: ReadonlySet<string>;
}

/**
 * Holding one note back changes the links of others and can leave its old address taken, so the checks are repeated
 * until they hold nothing more. A check can only hold back, and a file is adopted once, so this ends.
 */
export async function resolve(wanted: readonly Decision[], context: PlanContext, facts: Facts): Promise<Resolved> {
  const filled = new Map<Match, FilledPage>();
  for (let current = wanted; ;) {
    const decisions = await sendAffectedPages(current, context, facts);
    const collisions = await holdCollisions(decisions, context);
    if (collisions.length > 0) {
      current = replaced(current, collisions);
      continue;
    }
    const { destinations, takenUrls } = await findDestinations(decisions, context);
    const destinationOf = (note: VaultPath): Destination | undefined =>
      destinations.get(note) ?? context.compiler.vaultIndex.otherPages.at(note);
    let held: Decision[] = [];
    await context.work.each("Linking pages", decisions, (decision) => {
      if (decision.kind !== "send") return;
      const page = context.compiler.fill(
        decision.page,
        formerUrlsOf(decision, takenUrls, context.compiler.layout),
        destinationOf,
      );
      filled.set(decision.match, page);
      const heldPage = checkPage(decision, page, context);
      if (heldPage) held.push(heldPage);
    });
    if (held.length > 0 && (await adoptEditsInNotes(held, filled, context))) continue;
    if (held.length === 0) held = await holdOlderPages(decisions, filled, context, facts);
    if (held.length === 0)
      return { decisions: reportAffectedPages(withLinkWarnings(decisions, filled), context, facts), filled, takenUrls };
    current = replaced(current, held);
  }
}

function replaced(decisions: readonly Decision[], replacements: readonly Decision[]): Decision[] {
  const byMatch = new Map(replacements.map((decision) => [decision.match, decision]));
  return decisions.map((decision) => byMatch.get(decision.match) ?? decision);
}

async function findDestinations(
  decisions: readonly Decision[],
  { repository, work }: PlanContext,
): Promise<{ destinations: Map<VaultPath, Destination>; takenUrls: Set<string> }> {
  const destinations = new Map<VaultPath, Destination>();
  const takenUrls = new Set<string>();
  for (const { pages } of repository.ledgers.others.values())
    for (const { url } of pages.values()) takenUrls.add(urlKey(url));
  await work.each("Linking pages", decisions, (decision) => {
    const { note } = decision.match;
    const destination = nextPage(decision, repository);
    if (destination) takenUrls.add(keysOf(destination)[1]);
    if (destination && note !== null) destinations.set(note, destination);
  });
  return { destinations, takenUrls };
}

function withLinkWarnings(decisions: readonly Decision[], filled: Resolved["filled"]): Decision[] {
  return decisions.map((decision) =>
    decision.why === "requested" ? withProblems(decision, filled.get(decision.match)?.problems ?? []) : decision,
  );
}
