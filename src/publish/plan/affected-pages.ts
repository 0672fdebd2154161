import { type Problem, problem } from "../../base/problems";
import type { Facts } from "./compare";
import type { PlanContext } from "./context";
import { changesNothing, type Decision, isHeldAsBehind, keptPage, sendPage, withProblems } from "./decision";
import { linksToAny, lostLinkTargets } from "./lost-links";
import { type Match, placeOfMatch } from "./match";
import { type PublicContent, publicContentOf, wouldShowNothingNew, wouldShowTheSame } from "./unpublished-edits";

/**
 * Also sends the live pages outside the request whose links change, or that show a note which changes or turns
 * private. A page with unpublished edits is never among them.
 */
export async function sendAffectedPages(
  decisions: readonly Decision[],
  context: PlanContext,
  { showsPrivateText, editedNoteShown, embeddedNotes, behind, hasOlderSettings }: Facts,
): Promise<readonly Decision[]> {
  if (context.request.publish === "all" || hasOlderSettings) return decisions;
  const changes = decisions.filter((decision) => !changesNothing(decision));
  const changedNotes = new Set([...changes.map(({ match }) => match.note), ...embeddedNotes]);
  const lostTargets = lostLinkTargets(changes);
  let alreadyPublic: PublicContent | undefined;
  const hasNoEdits = (match: Match): boolean =>
    wouldShowNothingNew(match, context, (alreadyPublic ??= publicContentOf(decisions, context)));

  return context.work.map("Checking links", decisions, (decision) => {
    const { match } = decision;
    const { page, problems } = match;
    if (decision.why !== "not-requested" || !page || !keptPage(decision, context.repository)) return decision;
    if (behind.has(match)) return decision;
    if (showsPrivateText.has(match)) return hasNoEdits(match) ? sendPage(match, "private-text", page, []) : decision;
    const { draft } = page;
    const isUnedited = (): boolean => wouldShowTheSame(match, context);
    const showsChangedNote =
      changedNotes.has(editedNoteShown.get(match) ?? "") ||
      draft.shownFromOtherNotes.some(({ note }) => changedNotes.has(note));
    if (showsChangedNote && !isUnedited()) {
      const isWhole = !draft.lacksHeldEmbed && !problems.some(({ code }) => code === "not-synced");
      return isWhole && hasNoEdits(match) ? sendPage(match, "shown-note-changed", page, []) : decision;
    }
    const hasChangedLinks =
      linksToAny(match, lostTargets) ||
      draft.placeholders.some((link) => link.kind === "page" && changedNotes.has(link.note));
    return hasChangedLinks && isUnedited() ? sendPage(match, "links-changed", page, []) : decision;
  });
}

/** Adds a problem to each page that this publish makes wrong, and that could not be sent again. */
export function reportAffectedPages(
  decisions: readonly Decision[],
  { repository }: PlanContext,
  { showsPrivateText, editedNoteShown }: Facts,
): readonly Decision[] {
  const heldNotes = new Set(
    editedNoteShown.size > 0 ? decisions.flatMap(({ kind, match }) => (kind === "hold" ? match.note : [])) : [],
  );
  let lostTargets: Set<string> | undefined;
  const problemsOf = (decision: Decision): Problem[] => {
    const { match } = decision;
    const live = keptPage(decision, repository);
    if (!live) return [];
    if (showsPrivateText.has(match)) {
      const message =
        `Its page ${live.path} still shows text of a note that is now private or gone, ` +
        "and cannot be sent again as it is. Publish or unpublish it.";
      return [problem("private-text-still-live", message, placeOfMatch(match))];
    }
    const edited = editedNoteShown.get(match);
    if (edited && !heldNotes.has(edited) && !isHeldAsBehind(decision)) {
      const message =
        `Its page ${live.path} still shows the earlier text of "${edited}", ` +
        "and cannot be sent again as it is. Publish or unpublish it.";
      return [problem("private-text-still-live", message, placeOfMatch(match))];
    }
    if (!linksToAny(match, (lostTargets ??= lostLinkTargets(decisions)))) return [];
    const message = `Its page ${live.path} links to a page or a heading that is no longer there, and cannot be sent again as it is. Publish it.`;
    return [problem("stale-links", message, placeOfMatch(match))];
  };
  return decisions.map((decision) => withProblems(decision, problemsOf(decision)));
}
