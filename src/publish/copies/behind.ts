import type { BlobId } from "../../base/hash";
import type { RepoPath, VaultPath } from "../../base/paths";
import { isNamedOrOverwritten, isOverwritten } from "../plan/overwrite";
import { TAKEN_DOWN } from "./copy-memory";
import { embedOf, linkHash } from "../site/page-entry";
import { isMovedTakedown, isTakenDownElsewhere, showsWithdrawnText, takedownsByOthers } from "./takedowns";
import {
  formerHashesOf,
  isFormerVersion,
  isPageChangedElsewhere,
  shortHash,
  versionOfDraft,
  versionOfEntry,
  hasPagesChangedElsewhere,
} from "./versions";
import type { PlanContext } from "../plan/context";
import { linksToAny } from "../plan/lost-links";
import type { Match } from "../plan/match";
import { wouldShowNothingNew, wouldShowTheSame } from "../plan/unpublished-edits";

/** How a note of this copy is behind what another copy has published. */
export type Behind =
  /** The site has had this version of the note, an embed or an attachment, and has a newer one now. */
  | { readonly kind: "older" }
  /** It is not older itself, but would show text of a note that is. */
  | { readonly kind: "shows-older"; readonly note: VaultPath }
  /** It is as the site has it, but would lose a link to a page whose note has not arrived. */
  | { readonly kind: "links-to-newer" };

/** `showsNoteMarkedPrivate` are the pages that must be sent to lose a note that is private here. */
export async function findBehind(
  matches: readonly Match[],
  showsNoteMarkedPrivate: ReadonlySet<Match>,
  context: PlanContext,
): Promise<Map<Match, Behind>> {
  const { compiler, memory, work } = context;
  const behind = new Map<Match, Behind>();
  if (!hasPagesChangedElsewhere(context.repository.ledgers.own, memory) && takedownsByOthers(context).size === 0)
    return behind;
  const olderNotes = new Set<VaultPath>();
  const newerPages = new Set<string>();
  await work.each("Checking notes", matches, (match) => {
    const { note, live, status } = match;
    if (note !== null && !match.isNamed && isMovedTakedown(match, context)) olderNotes.add(note);
    if (!live || isNamedOrOverwritten(match, context)) return;
    const isUnseen = !status && !memory.hasSeen(live.entry.note, live.entry);
    if (isUnseen || isTakenDownElsewhere(match, context)) newerPages.add(linkHash(live.url));
    if (note === null || !isOlder(match, showsNoteMarkedPrivate.has(match), context)) return;
    behind.set(match, { kind: "older" });
    if (match.draft?.input() !== live.entry.input) olderNotes.add(note);
    const [former, shown] = [new Set(formerHashesOf(live.entry)), new Set(live.entry.embeds)];
    for (const piece of match.draft?.shownFromOtherNotes ?? []) {
      const embed = embedOf(piece, compiler.layout.site.id);
      if (!shown.has(embed) && former.has(shortHash(embed))) olderNotes.add(piece.note);
    }
  });
  if (olderNotes.size + newerPages.size + takedownsByOthers(context).size === 0) return behind;
  await work.each("Checking notes", matches, (match) => {
    if (behind.has(match) || isNamedOrOverwritten(match, context)) return;
    const shown = new Set(match.live?.entry.embeds);
    const older = match.draft?.shownFromOtherNotes.find((piece) => {
      const embed = embedOf(piece, compiler.layout.site.id);
      return !shown.has(embed) && (olderNotes.has(piece.note) || showsWithdrawnText(embed, context));
    });
    if (older) behind.set(match, { kind: "shows-older", note: older.note });
    else if (linksToAny(match, newerPages) && wouldShowTheSame(match, context))
      behind.set(match, { kind: "links-to-newer" });
  });
  return behind;
}

function isOlder(match: Match, showsNoteMarkedPrivate: boolean, context: PlanContext): boolean {
  const { draft, live } = match;
  if (!draft || !live) return false;
  const { entry } = live;
  if (!isPageChangedElsewhere(entry, context.memory)) return false;
  const version = versionOfDraft(draft, context.compiler.layout.site.id);
  if (version.whole === versionOfEntry(entry).whole) return false;
  // The note is as the site has it, but shows less: either a file has yet to arrive, or a note is private here.
  if (wouldShowNothingNew(match, context)) return !showsNoteMarkedPrivate;
  // Version 1 of the memory has no lines to compare, but knows a note that has not been edited.
  return context.memory.agreed.get(entry.note)?.version === version.whole || isFormerVersion(version, entry);
}

/** A mirrored file keeps its path when it changes, so it has a history of its own. `blob` is absent if the file is. */
export function isMirroredFileBehind(path: RepoPath, blob: BlobId | undefined, context: PlanContext): boolean {
  const { repository, memory, ids } = context;
  if (isOverwritten(path, context)) return false;
  const { media, takenDown } = repository.ledgers.own;
  const id = ids.idOfMirrored(path);
  const entry = media.get(path);
  const history = entry ?? takenDown.get(id);
  if (!history || blob === entry?.blob) return false;
  if (blob === undefined) return !memory.hasSeen(id, history);
  const version = entry ? shortHash(entry.blob) : TAKEN_DOWN;
  const isOlder =
    memory.agreed.get(id)?.version === shortHash(blob) || formerHashesOf(history).includes(shortHash(blob));
  return isOlder && memory.isChangedElsewhere(id, history, version);
}
