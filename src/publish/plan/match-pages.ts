import type { Problem } from "../../base/problems";
import { isInputOfEmptyNote } from "../../compile/pages/draft";
import { hasPasswordError } from "../../selection/password";
import { pageAfterRename } from "../copies/takedowns";
import type { LivePage } from "../site/ledgers";
import type { PlanContext } from "./context";
import { withExistingPosts } from "./existing-posts";
import type { LoadedNote } from "./load-notes";
import type { Match } from "./match";
import { findMovedNotes } from "./moved-notes";
import { placeDraft } from "./place-page";
import { withSeverity } from "./severity";

const NO_POSTS: Match["existingPosts"] = [];

/** Pairs each note with its page: by its id, as a note that has moved, or with a post that was there first. Pages with no note come last. */
export async function matchPages(notes: readonly LoadedNote[], context: PlanContext): Promise<readonly Match[]> {
  const { request, repository, ids, work } = context;
  const { pages, pagesByNote } = repository.ledgers;
  const liveOf = new Map<LoadedNote, LivePage>();
  const unmatched = new Set(pages);
  const pair = (loaded: LoadedNote, live: LivePage | undefined): void => {
    if (live && unmatched.delete(live)) liveOf.set(loaded, live);
  };
  if (pages.length > 0)
    await work.each("Reading notes", notes, (loaded) => pair(loaded, pagesByNote.get(ids.idOf(loaded.note))));
  if (unmatched.size > 0) {
    // A note that is private here comes down under whatever name another copy has given it.
    for (const loaded of notes) {
      const { status, problems = [] } = loaded.scanned ?? {};
      const isGoing =
        ["refused", "unmarked", "embed"].includes(status?.kind ?? "") ||
        hasPasswordError(problems) ||
        request.unpublish?.includes(loaded.note);
      if (isGoing && !liveOf.has(loaded)) pair(loaded, pageAfterRename(loaded.note, context));
    }
    const withoutPage = notes.filter((loaded) => !liveOf.has(loaded));
    for (const [loaded, live] of findMovedNotes(withoutPage, [...unmatched], context)) pair(loaded, live);
  }

  const matches = await work.map("Placing pages", notes, (loaded) => matchOf(loaded, liveOf.get(loaded), context));
  for (const live of unmatched) {
    const isNamed = request.removePages?.includes(live.path) ?? false;
    const isRequested = isNamed || request.publish === "all";
    matches.push({
      note: null,
      status: undefined,
      live,
      draft: undefined,
      page: undefined,
      existingPosts: NO_POSTS,
      kept: undefined,
      isRequested,
      isPicked: isNamed,
      isNamed,
      problems: [],
    });
  }
  return withExistingPosts(matches, context);
}

function matchOf(loaded: LoadedNote, live: LivePage | undefined, context: PlanContext): Match {
  const { note, scanned, isRequested, isPicked, isNamed } = loaded;
  const problems = [...(scanned?.problems ?? [])];
  if (scanned?.emptyWarning && live && !isInputOfEmptyNote(live.entry.input)) problems.push(scanned.emptyWarning);
  const unlessFailed = <T extends object>(result: T | Problem | undefined): T | undefined => {
    if (result === undefined || !("code" in result)) return result;
    problems.push(result);
    return undefined;
  };
  const draft = unlessFailed(loaded.draft);
  const page = unlessFailed(draft && placeDraft(draft, live, context));
  for (const found of draft?.problems ?? []) problems.push(found);
  return {
    note,
    status: scanned?.status,
    live,
    draft,
    page,
    existingPosts: NO_POSTS,
    kept: undefined,
    isRequested,
    isPicked,
    isNamed,
    problems: problems.map((found) => withSeverity(found, note, context)),
  };
}
