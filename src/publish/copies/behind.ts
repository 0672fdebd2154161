import type { BlobId } from "../../base/hash";
import type { RepoPath, VaultPath } from "../../base/paths";
import { hashOfText } from "../../compile/pages/draft";
import { isMarkedForShowing } from "../../selection/verdict";
import { TAKEN_DOWN } from "./copy-memory";
import type { TakedownEntry } from "../site/ledger";
import { embedOf, linkHash } from "../site/page-entry";
import { formerHashesOf, isFormerVersion, shortHash, versionOfDraft, versionOfEntry } from "./versions";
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

/** The author has named the note, or overwrites its page. */
export function isNamedOrOverwritten({ isNamed, live }: Match, { request: { overwrite } }: PlanContext): boolean {
  return isNamed || overwrite === true || (typeof overwrite === "object" && !!live && overwrite.includes(live.path));
}

/** The notes of this vault that another copy has taken down, and that this one has not seen private. */
export async function findTakenDownElsewhere(context: PlanContext): Promise<Map<VaultPath, TakedownEntry>> {
  const { repository, memory, ids, compiler, work } = context;
  const { takenDown } = repository.ledgers.own;
  const takenDownByOthers = [...takenDown].filter(([id, entry]) => memory.isChangedElsewhere(id, entry, TAKEN_DOWN));
  const notes = await ids.find(
    takenDownByOthers.map(([id]) => id),
    compiler.vaultIndex,
    work,
  );
  return new Map(
    takenDownByOthers.flatMap(([id, entry]) => {
      const note = notes.get(id);
      return note === undefined ? [] : [[note, entry]];
    }),
  );
}

/** Whether this copy would put back on the site what another has taken off it. */
export function isTakenDownElsewhere({ note, status, problems }: Match, context: PlanContext): boolean {
  const { repository, memory, ids, compiler } = context;
  const { takenDown } = repository.ledgers.own;
  const entry = note === null || takenDown.size === 0 ? undefined : takenDown.get(ids.idOf(note));
  if (note === null || !entry || !memory.isChangedElsewhere(ids.idOf(note), entry, TAKEN_DOWN)) return false;
  if (status?.kind === "page") return !problems.some(({ code }) => code === "password");
  return status !== undefined && isMarkedForShowing(status, compiler.layout.site) && !entry.embeddable;
}

const knownInputs = new WeakMap<PlanContext, ReadonlySet<string>>();

/** Whether a note with no page is one that another copy has made private, and that this copy has since moved. */
export function isMovedTakedown({ note, live, draft }: Match, context: PlanContext): boolean {
  const { repository, memory, request, ids } = context;
  const { takenDown } = repository.ledgers.own;
  if (note === null || live || !draft || takenDown.size === 0) return false;
  const isByOthers = (id: string, entry = takenDown.get(id)): boolean =>
    entry !== undefined && memory.isChangedElsewhere(id, entry, TAKEN_DOWN);
  const oldName = request.renames?.get(note);
  if (oldName !== undefined && isByOthers(ids.idOf(oldName))) return true;
  const inputs =
    knownInputs.get(context) ??
    new Set([...takenDown].flatMap(([id, entry]) => (isByOthers(id) ? formerHashesOf(entry) : [])));
  knownInputs.set(context, inputs);
  return inputs.size > 0 && !draft.input().startsWith(hashOfText("")) && inputs.has(shortHash(draft.input()));
}

/** `showsPrivateNote` are the pages that must be sent to lose a note that is private here. */
export async function findBehind(
  matches: readonly Match[],
  showsNoteMarkedPrivate: ReadonlySet<Match>,
  context: PlanContext,
): Promise<Map<Match, Behind>> {
  const { compiler, memory, work } = context;
  const behind = new Map<Match, Behind>();
  const olderNotes = new Set<VaultPath>();
  const newerPages = new Set<string>();
  await work.each("Checking notes", matches, (match) => {
    const { note, live, status } = match;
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
  if (olderNotes.size + newerPages.size === 0) return behind;
  await work.each("Checking notes", matches, (match) => {
    if (behind.has(match) || isNamedOrOverwritten(match, context)) return;
    const shown = new Set(match.live?.entry.embeds);
    const older = match.draft?.shownFromOtherNotes.find(
      (piece) => olderNotes.has(piece.note) && !shown.has(embedOf(piece, compiler.layout.site.id)),
    );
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
  const liveVersion = versionOfEntry(entry).whole;
  if (!context.memory.isChangedElsewhere(entry.note, entry, liveVersion)) return false;
  const version = versionOfDraft(draft, context.compiler.layout.site.id);
  if (version.whole === liveVersion) return false;
  // The note is as the site has it, but shows less: either a file has yet to arrive, or a note is private here.
  if (wouldShowNothingNew(match, context)) return !showsNoteMarkedPrivate;
  // The ledger keeps only so many former versions, but an idle copy still has the one that it agreed with.
  return context.memory.agreed.get(entry.note)?.[1] === version.whole || isFormerVersion(version, entry);
}

/** A mirrored file keeps its path when it changes, so it has a history of its own. `blob` is absent if the file is. */
export function isMirroredFileBehind(path: RepoPath, blob: BlobId | undefined, context: PlanContext): boolean {
  const { request, repository, memory, ids } = context;
  if (request.overwrite === true || (typeof request.overwrite === "object" && request.overwrite.includes(path)))
    return false;
  const { media, takenDown } = repository.ledgers.own;
  const id = ids.idOfMirrored(path);
  const entry = media.get(path);
  const history = entry ?? takenDown.get(id);
  if (!history || blob === entry?.blob) return false;
  if (blob === undefined) return !memory.hasSeen(id, history);
  const version = entry ? shortHash(entry.blob) : TAKEN_DOWN;
  return memory.isChangedElsewhere(id, history, version) && formerHashesOf(history).includes(shortHash(blob));
}
