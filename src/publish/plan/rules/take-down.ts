import { problem } from "../../../base/problems";
import { hasPassword, hasPasswordError } from "../../../selection/password";
import { ifPublishedElsewhere } from "../../copies/rules";
import type { PlanContext } from "../context";
import { type Decision, hold, leave, remove, isHeldAsBehind } from "../decision";
import { placeOfMatch } from "../match";
import type { Rule } from "./rule";

export const askedToUnpublish: Rule = (match, context, { unlistedPages }) => {
  const { note, live } = match;
  if (note === null || !context.request.unpublish?.includes(note)) return undefined;
  if (live) return unlessBlocked(remove(match, "unpublished", []), context);
  const unlisted = unlistedPages.get(match);
  if (unlisted !== undefined) {
    const advice = context.repository.ledgers.foreign.has(unlisted)
      ? "Another site's ledger lists it. If that site is yours, give this one its id."
      : "Delete it in the repository.";
    const message = `${unlisted} seems to be its page, but this site's ledger does not list it, so it is not taken down. ${advice}`;
    return hold(match, "error", [problem("conflict", message, { note })]);
  }
  const message = "It has no page on this site, so there is nothing to take down.";
  return leave(match, "not-live", [problem("not-live", message, { note })]);
};

export const notSelected: Rule = (match, context, facts) => {
  const { note, status, live, problems } = match;
  if (status?.kind === "page") return undefined;
  if (live)
    return unlessBlocked(ifPublishedElsewhere(match, live, context, facts) ?? remove(match, "not-selected"), context);
  // Naming a note that pages only embed sends those pages.
  if (context.request.publish === "all" || (note !== null && facts.embeddedNotes.has(note)))
    return leave(match, "not-selected");
  const message = `It is not published. ${status?.reason ?? "The vault has no such note."}`;
  return leave(match, "not-selected", [...problems, problem("not-selected", message, placeOfMatch(match))]);
};

/** Any other error keeps the live page. This one takes it down, since the site would show it to everyone. */
export const unguardedPassword: Rule = (match, context) =>
  match.live && hasPasswordError(match.problems) ? unlessBlocked(remove(match, "password"), context) : undefined;

/** A note that has gained a password and is held back would stay open to everyone, so its page comes down. */
export function withoutOpenPagesOfHeldNotes(decisions: readonly Decision[], context: PlanContext): readonly Decision[] {
  const { site, relevantNotes } = context.compiler.vaultIndex;
  if (!site.encryptPages) return decisions;
  return decisions.map((decision) => {
    const { kind, why, match, problems } = decision;
    const staysOpen = kind === "hold" && match.live !== undefined && match.live.entry.audience !== "encrypted";
    if (!staysOpen || why === "conflict" || isHeldAsBehind(decision)) return decision;
    const note = relevantNotes.get(match.note ?? "")?.note;
    const message = "It has a password now, and cannot be sent yet, so its open page is taken down.";
    return note && hasPassword(note)
      ? unlessBlocked(
          remove(match, "password", [...problems, problem("password", message, placeOfMatch(match))]),
          context,
        )
      : decision;
  });
}

function unlessBlocked(removal: Decision, { permissions, repository }: PlanContext): Decision {
  const { match, problems } = removal;
  const path = removal.kind === "remove" ? match.live?.path : undefined;
  if (path !== undefined && repository.ownershipOf(path) === "foreign") {
    const message = `${path} is in another site's ledger too, so it is not taken down. Delete it in the repository.`;
    return hold(match, "error", [...problems, problem("conflict", message, placeOfMatch(match))]);
  }
  if (path === undefined || !permissions.blocksRemoval(path)) return removal;
  const message = `${path} was edited on the site, so it is not taken down. Overwrite to remove it all the same.`;
  return hold(match, "conflict", [...problems, { ...problem("conflict", message, placeOfMatch(match)), path }]);
}
