import { lineHash, unpackLines, wordedLines } from "../../base/line-hashes";
import type { VaultPath } from "../../base/paths";
import { isInputOfEmptyNote } from "../../compile/pages/draft";
import { hasPasswordError } from "../../selection/password";
import { isMarkedForShowing } from "../../selection/verdict";
import type { PlanContext } from "../plan/context";
import type { Match } from "../plan/match";
import type { Ledger, TakedownEntry } from "../site/ledger";
import type { LivePage } from "../site/ledgers";
import type { CopyMemory } from "./copy-memory";
import { type Agreement, TAKEN_DOWN } from "./copy-memory";
import { SETTINGS_ID } from "./settings";
import { formerHashesOf, shortHash, textHashOfPiece } from "./versions";

/** The takedowns that other copies have made and that this one has not caught up with, by id. */
export function takedownsByOthers({ repository, memory }: PlanContext): ReadonlyMap<string, TakedownEntry> {
  const { own, hasOwn, pagesByNote } = repository.ledgers;
  const cached = known.get(own);
  if (cached?.memory === memory) return cached.takedowns;
  const takedowns = new Map(
    [...own.takenDown].filter(([id, entry]) => memory.isChangedElsewhere(id, entry, TAKEN_DOWN)),
  );
  // Version 1 of the ledger recorded no takedowns: a page that this copy agreed with is simply gone from it.
  for (const [id, { publish, version, lines }] of hasOwn ? memory.agreed : []) {
    const wasPage = publish === 0 && lines !== undefined && version !== TAKEN_DOWN && id !== SETTINGS_ID;
    if (wasPage && !pagesByNote.has(id) && !own.takenDown.has(id)) takedowns.set(id, {});
  }
  known.set(own, { memory, takedowns });
  return takedowns;
}

const known = new WeakMap<Ledger, { memory: CopyMemory; takedowns: ReadonlyMap<string, TakedownEntry> }>();

/** The notes of this vault that another copy has taken down, and that this one has not seen private. */
export async function findTakenDownElsewhere(context: PlanContext): Promise<Map<VaultPath, TakedownEntry>> {
  const takedowns = takedownsByOthers(context);
  const notes = await context.ids.find([...takedowns.keys()], context.compiler.vaultIndex, context.work);
  return new Map(Array.from(notes, ([id, note]) => [note, takedowns.get(id) ?? {}]));
}

/** Whether this copy would put back on the site what another has taken off it. */
export function isTakenDownElsewhere({ note, status, problems }: Match, context: PlanContext): boolean {
  const takedowns = takedownsByOthers(context);
  const entry = note === null || takedowns.size === 0 ? undefined : takedowns.get(context.ids.idOf(note));
  if (!entry || !status) return false;
  if (status.kind === "page") return !hasPasswordError(problems);
  return isMarkedForShowing(status, context.compiler.layout.site) && !entry.embeddable;
}

/** Whether a note with no page is one that another copy has made private or renamed, and that this copy has since moved. */
export function isMovedTakedown({ note, live, draft }: Match, context: PlanContext): boolean {
  const { memory, request, ids, compiler } = context;
  const takedowns = takedownsByOthers(context);
  if (note === null || live || !draft || takedowns.size === 0) return false;
  const oldName = request.renames?.get(note);
  if (oldName !== undefined && takedowns.has(ids.idOf(oldName))) return true;
  if (isInputOfEmptyNote(draft.input())) return false;
  if (withdrawnHashes(takedowns).has(shortHash(draft.input()))) return true;
  // It may have been edited too. Then its note is gone from here, and it has most of that page's lines.
  const gone = [...takedowns].filter(([id]) => !ids.isIn(id, compiler.vaultIndex));
  return gone.some(([id]) => hasMostLines(draft.note.text, memory.agreed.get(id)));
}

/** Whether a page would show text that another copy has made private, from a note that has since moved here. */
export function showsWithdrawnText(embed: string, context: PlanContext): boolean {
  const { ids, compiler } = context;
  const hash = textHashOfPiece(embed) ?? "";
  const takedowns = takedownsByOthers(context);
  return (
    withdrawnHashes(takedowns).has(hash) &&
    [...takedowns].some(
      ([id, entry]) => !entry.embeddable && formerHashesOf(entry).includes(hash) && !ids.isIn(id, compiler.vaultIndex),
    )
  );
}

const knownHashes = new WeakMap<object, ReadonlySet<string>>();

function withdrawnHashes(takedowns: ReadonlyMap<string, TakedownEntry>): ReadonlySet<string> {
  const hashes = knownHashes.get(takedowns) ?? new Set([...takedowns.values()].flatMap(formerHashesOf));
  knownHashes.set(takedowns, hashes);
  return hashes;
}

/** Whether at least half of a note's lines were in the page that this copy last agreed with. */
export function hasMostLines(text: string, agreement: Agreement | undefined): boolean {
  if (agreement?.lines === undefined) return false;
  const agreed = new Set(unpackLines(agreement.lines));
  // Links and comments do not go out as typed, and notes from one template share their headings.
  const lines = wordedLines(text).filter((line) => !/^#|\[|%%/.test(line));
  const shared = lines.filter((line) => agreed.has(lineHash(line)));
  return shared.length > 0 && shared.length * 2 >= lines.length;
}

/** The page that a note has under the name that another copy has since given it. */
export function pageAfterRename(note: VaultPath, { repository, ids }: PlanContext): LivePage | undefined {
  const { own, pagesByNote } = repository.ledgers;
  return own.takenDown.size > 0 ? pagesByNote.get(own.takenDown.get(ids.idOf(note))?.movedTo ?? "") : undefined;
}
