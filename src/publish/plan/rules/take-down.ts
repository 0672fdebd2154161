import { problem } from "../../../base/problems";
import type { LivePage } from "../../site/ledgers";
import type { PlanContext } from "../context";
import { isNamedOrOverwritten } from "../../copies/behind";
import { type Decision, hold, leave, remove } from "../decision";
import { type Match, placeOfMatch } from "../match";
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

export const notSelected: Rule = (match, context, { embeddedNotes }) => {
  const { note, status, live, problems } = match;
  if (status?.kind === "page") return undefined;
  if (live) return ifAddedElsewhere(match, live, context) ?? unlessBlocked(remove(match, "not-selected"), context);
  // Naming a note that pages only embed sends those pages.
  if (context.request.publish === "all" || (note !== null && embeddedNotes.has(note)))
    return leave(match, "not-selected");
  const message = `It is not published. ${status?.reason ?? "The vault has no such note."}`;
  return leave(match, "not-selected", [...problems, problem("not-selected", message, placeOfMatch(match))]);
};

/** Any other error keeps the live page. This one takes it down, since the site would show it to everyone. */
export const unguardedPassword: Rule = (match, context) =>
  match.live && match.problems.some(({ code }) => code === "password")
    ? unlessBlocked(remove(match, "password"), context)
    : undefined;

/** For a page that another copy added. If its note is private here, it comes down all the same: privacy comes first. */
function ifAddedElsewhere(match: Match, { path, entry }: LivePage, context: PlanContext): Decision | undefined {
  if (context.memory.hasSeen(entry.note, entry) || isNamedOrOverwritten(match, context)) return undefined;
  if (match.status) {
    const message =
      "Another copy of the vault published it, but here it is private, so its page is taken down. " +
      "If it should be public, wait for sync and publish again.";
    const problems = [...match.problems, problem("behind-site", message, placeOfMatch(match))];
    return unlessBlocked(remove(match, "not-selected", problems), context);
  }
  const message = `Another copy of the vault published ${path}, and its note is not here, so the page stays. Wait for sync, or take it down.`;
  return hold(match, "behind-site", [{ ...problem("behind-site", message), path }]);
}

function unlessBlocked(removal: Decision, { permissions, repository }: PlanContext): Decision {
  const { match, problems } = removal;
  const path = match.live?.path;
  if (path !== undefined && repository.ownershipOf(path) === "foreign") {
    const message = `${path} is in another site's ledger too, so it is not taken down. Delete it in the repository.`;
    return hold(match, "error", [...problems, problem("conflict", message, placeOfMatch(match))]);
  }
  if (path === undefined || !permissions.blocksRemoval(path)) return removal;
  const message = `${path} was edited on the site, so it is not taken down. Overwrite to remove it all the same.`;
  return hold(match, "conflict", [...problems, { ...problem("conflict", message, placeOfMatch(match)), path }]);
}
