import type { VaultPath } from "../../base/paths";
import type { FilledPage } from "../../compile/pages/fill";
import type { Destination } from "../../compile/pages/page";
import type { Page } from "../../compile/pages/page";
import { holdOlderPages } from "../copies/older-pages";
import { adoptEditsInNotes } from "../copies/site-edits";
import { reportAffectedPages, sendAffectedPages } from "./affected-pages";
import { holdCollisions } from "./collisions";
import type { Facts } from "./compare";
import type { PlanContext } from "./context";
import { type Decision, nextPage, withProblems } from "./decision";
import { mayLink, encryptionWarnings, encryptedNotesAmong, holdForUnreadableAttachment } from "./encryption";
import type { Match } from "./match";
import { checkPage } from "./page-checks";
import type { Resolved } from "./resolved";
import { withoutOpenPagesOfHeldNotes } from "./rules/take-down";
import { formerUrlsOf, keysOf, urlKey } from "./urls";

/**
 * Holding one note back changes the links of others and can leave its old address taken, so the checks are repeated
 * until they hold nothing more. A check can only hold back, and a file is adopted once, so this ends.
 */
export async function resolve(wanted: readonly Decision[], context: PlanContext, facts: Facts): Promise<Resolved> {
  const filled = new Map<Match, FilledPage>();
  for (let current = wanted; ;) {
    const decisions = await sendAffectedPages(withoutOpenPagesOfHeldNotes(current, context), context, facts);
    const collisions = await holdCollisions(decisions, context);
    if (collisions.length > 0) {
      current = replaced(current, collisions);
      continue;
    }
    const { destinations, takenUrls } = await findDestinations(decisions, context);
    const encrypted = encryptedNotesAmong(decisions);
    const destinationOf = (note: VaultPath, from: Page): Destination | undefined =>
      encrypted.has(note) && !mayLink(from, encrypted.get(note))
        ? undefined
        : (destinations.get(note) ?? context.compiler.vaultIndex.otherPages.at(note));
    let held: Decision[] = [];
    await context.work.each("Linking pages", decisions, (decision) => {
      if (decision.kind !== "send") return undefined;
      const page = context.compiler.fill(
        decision.page,
        formerUrlsOf(decision, takenUrls, context.compiler.layout),
        (note) => destinationOf(note, decision.page),
      );
      filled.set(decision.match, page);
      const check = (): void => {
        const heldPage = checkPage(decision, page, context);
        if (heldPage) held.push(heldPage);
      };
      if (page.prepare)
        return page
          .prepare()
          .then(check, (error: unknown) => void held.push(holdForUnreadableAttachment(decision, error)));
      check();
      return undefined;
    });
    if (held.length > 0 && (await adoptEditsInNotes(held, filled, context))) continue;
    if (held.length === 0) held = await holdOlderPages(decisions, filled, context, facts);
    if (held.length === 0)
      return {
        decisions: reportAffectedPages(withLinkWarnings(decisions, filled, context), context, facts),
        filled,
        takenUrls,
      };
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

function withLinkWarnings(
  decisions: readonly Decision[],
  filled: Resolved["filled"],
  context: PlanContext,
): Decision[] {
  return decisions.map((decision) =>
    decision.why === "requested"
      ? withProblems(decision, [
          ...(filled.get(decision.match)?.problems ?? []),
          ...encryptionWarnings(decision, context),
        ])
      : decision,
  );
}
