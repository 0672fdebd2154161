import { type Agreement, CopyMemory, NEVER_AGREED, TAKEN_DOWN } from "./copy-memory";
import type { History, Ledger } from "../site/ledger";
import { shortHash, versionOfDraft, versionOfEntry } from "./versions";
import type { PlanContext } from "../plan/context";
import type { Match } from "../plan/match";
import { lostExclusions } from "../plan/rules/lost-exclusion";
import { isMovedTakedown, isTakenDownElsewhere } from "./behind";

/** The memory with all that this plan has seen the vault and the site agree on. The same object if that is nothing new. */
export async function rememberPlan(matches: readonly Match[], context: PlanContext): Promise<CopyMemory> {
  const { memory, repository, compiler, ids, work } = context;
  const ledger = repository.ledgers.own;
  const news = new Map<string, Agreement>();
  const agree = (id: string, publish: number | undefined, version: string): void => {
    const known = memory.agreed.get(id);
    if (known?.[0] !== (publish ?? 0) || known[1] !== version) news.set(id, [publish ?? 0, version]);
  };
  const matchById = new Map<string, Match>();

  await work.each("Checking notes", matches, (match) => {
    const { note, live, draft, status } = match;
    const id = note === null ? undefined : ids.idOf(note);
    if (id !== undefined && ledger.takenDown.has(id)) matchById.set(id, match);
    else if (id !== undefined && !live && status?.kind === "page") agree(id, 0, NEVER_AGREED);
    if (!live) return;
    const { entry } = live;
    const version = versionOfEntry(entry).whole;
    // A copy that still has a renamed note under its old name does not agree with the site.
    const isHere = status?.kind === "page" && !isTakenDownElsewhere(match, context);
    const isSame = (): boolean => isHere && !!draft && versionOfDraft(draft, compiler.layout.site.id).whole === version;
    if (!memory.isChangedElsewhere(entry.note, entry, version) || isSame()) agree(entry.note, entry.changedIn, version);
    else if (isHere && !memory.hasSeen(entry.note, entry)) agree(entry.note, entry.returnedIn, NEVER_AGREED);
  });

  const mirrored = mirroredBlobs(context);
  for (const [path, entry] of ledger.media) {
    if (!entry.mirrored) continue;
    const id = ids.idOfMirrored(path);
    const version = shortHash(entry.blob);
    if (!memory.isChangedElsewhere(id, entry, version) || mirrored.get(id) === entry.blob)
      agree(id, entry.changedIn, version);
    else if (mirrored.has(id) && !memory.hasSeen(id, entry)) agree(id, entry.returnedIn, NEVER_AGREED);
  }
  // A note that is absent may be here under another name.
  const hasMovedTakedown = ledger.takenDown.size > 0 && matches.some((match) => isMovedTakedown(match, context));
  for (const [id, entry] of ledger.takenDown) {
    const match = matchById.get(id);
    const kind = match?.status?.kind;
    // A note that is absent and was never here may still be on its way.
    const isOffHere =
      match && kind
        ? kind !== "unreadable" && kind !== "not-synced" && !isTakenDownElsewhere(match, context)
        : memory.agreed.has(id) && !mirrored.has(id) && !hasMovedTakedown;
    if (!memory.isChangedElsewhere(id, entry, TAKEN_DOWN) || isOffHere) agree(id, entry.changedIn, TAKEN_DOWN);
  }

  const exclusions = [...new Set([...matchingExclusions(context), ...lostExclusions(context)])];
  if (memory.isRemembering && news.size === 0 && exclusions.join("\n") === memory.exclusions.join("\n")) return memory;
  return new CopyMemory(new Map([...memory.agreed, ...news]), exclusions, true);
}

/** A copy agrees with all that it has just published. */
export function rememberPublish(memory: CopyMemory, ledger: Ledger, { ids }: PlanContext): CopyMemory {
  const agreed = new Map(memory.agreed);
  const isNew = ({ changedIn }: History): boolean => changedIn === ledger.publishes;
  for (const entry of ledger.pages.values())
    if (isNew(entry)) agreed.set(entry.note, [ledger.publishes, versionOfEntry(entry).whole]);
  for (const [path, entry] of ledger.media)
    if (isNew(entry)) agreed.set(ids.idOfMirrored(path), [ledger.publishes, shortHash(entry.blob)]);
  for (const [id, entry] of ledger.takenDown) if (isNew(entry)) agreed.set(id, [ledger.publishes, TAKEN_DOWN]);
  return new CopyMemory(agreed, memory.exclusions, true);
}

function matchingExclusions({ compiler }: PlanContext): string[] {
  const unmatched = compiler.vaultIndex.emptyExclusions();
  return (compiler.layout.site.select?.exclude ?? []).filter((folder) => !unmatched.includes(folder));
}

/** The mirrored folder's files by id, each with its blob id if it has been read. */
function mirroredBlobs({
  compiler: { sources, vaultIndex, layout },
  ids,
}: PlanContext): Map<string, string | undefined> {
  const blobs = new Map<string, string | undefined>();
  for (const path of layout.site.media?.mirror === undefined ? [] : vaultIndex.files.keys()) {
    const name = sources.mirroredName(path);
    const attachment = sources.mirrored.get(path);
    const blob = attachment && "content" in attachment ? attachment.content.blob : undefined;
    if (name) blobs.set(ids.idOfMirrored(layout.placeOfAttachment(name).path), blob);
  }
  return blobs;
}
