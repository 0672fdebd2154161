import { type Problem, problem } from "../../base/problems";
import type { Facts } from "./compare";
import type { PlanContext } from "./context";
import { changesNothing, type Decision, keptPage, send, withProblems } from "./decision";
import { linksToAny, lostLinkTargets } from "./lost-links";
import { placeOf } from "./match";
import { wouldShowNothingNew, wouldShowTheSame } from "./unpublished-edits";

/**
 * Also sends the live pages outside the request whose links change, or that must stop showing a private note.
 * A page with unpublished edits is never among them.
 */
export async function sendAffectedPages(
  decisions: readonly Decision[],
  context: PlanContext,
  { showsPrivateText }: Facts,
): Promise<readonly Decision[]> {
  if (context.request.publish === "all") return decisions;
  const changes = decisions.filter((decision) => !changesNothing(decision));
  const changedNotes = new Set(changes.map(({ match }) => match.note));
  const lostTargets = lostLinkTargets(changes);
  return context.work.map("Checking links", decisions, (decision) => {
    const { match } = decision;
    const { page } = match;
    if (decision.why !== "not-requested" || !page || !keptPage(decision, context.repository)) return decision;
    if (showsPrivateText.has(match))
      return wouldShowNothingNew(match, context) ? send(match, "private-text", page, []) : decision;
    const hasChangedLinks =
      linksToAny(match, lostTargets) ||
      page.draft.placeholders.some((link) => link.kind === "page" && changedNotes.has(link.note));
    return hasChangedLinks && wouldShowTheSame(match, context) ? send(match, "links-changed", page, []) : decision;
  });
}

/** Adds a problem to each page that this publish makes wrong, and that could not be sent again. */
export function reportAffectedPages(
  decisions: readonly Decision[],
  { repository }: PlanContext,
  { showsPrivateText }: Facts,
): readonly Decision[] {
  let lostTargets: Set<string> | undefined;
  const problemsOf = (decision: Decision): Problem[] => {
    const { match } = decision;
    const live = keptPage(decision, repository);
    if (!live) return [];
    if (showsPrivateText.has(match)) {
      const message =
        `Its page ${live.path} still shows text of a note that is now private or gone, ` +
        "and cannot be sent again as it is. Publish or unpublish it.";
      return [problem("private-text-still-live", message, placeOf(match))];
    }
    if (!linksToAny(match, (lostTargets ??= lostLinkTargets(decisions)))) return [];
    const message = `Its page ${live.path} links to a page or a heading that is no longer there, and cannot be sent again as it is. Publish it.`;
    return [problem("stale-links", message, placeOf(match))];
  };
  return decisions.map((decision) => withProblems(decision, problemsOf(decision)));
}
