import type { FilledPage } from "../../compile/pages/fill";
import type { Facts } from "../plan/compare";
import type { PlanContext } from "../plan/context";
import type { Match } from "../plan/match";
import type { Resolved } from "../plan/resolved";
import { lostExclusions } from "../plan/rules/lost-exclusion";
import type { EntryHistory, Ledger } from "../site/ledger";
import type { Ledgers } from "../site/ledgers";
import type { NoteIds } from "../site/note-ids";
import type { CopyMemory } from "./copy-memory";
import { type Agreement, NEVER_AGREED, nextAgreement, TAKEN_DOWN } from "./copy-memory";
import { lacksSettingsChange, SETTINGS_ID, settingsLinesOf } from "./settings";
import { isMovedTakedown, isTakenDownElsewhere, takedownsByOthers } from "./takedowns";
import { isPageChangedElsewhere, shortHash, blobHashOf } from "./versions";

const MOST_VERSIONS_HAD = 50;

/**
 * Records an agreement with each page whose live version this copy has had, though it has since edited or reverted it.
 */
export function withArrivedChanges(
  memory: CopyMemory,
  { pagesByNote }: Ledgers,
  versionsHad: PlanContext["versionsHad"],
): CopyMemory {
  const updates = new Map<string, Agreement>();
  for (const [id, versions] of memory.isRemembering ? versionsHad : []) {
    const entry = pagesByNote.get(id)?.entry;
    if (!entry || !versions.includes(entry.blob) || !isPageChangedElsewhere(entry, memory)) continue;
    updates.set(id, nextAgreement(memory.agreed.get(id), entry.changedIn ?? 0, blobHashOf(entry)));
    versionsHad.delete(id);
  }
  return updates.size > 0 ? memory.with(updates) : memory;
}

/** The memory with all that this plan has seen the vault and the site agree on. The same object if that is nothing new. */
export async function rememberPlan(
  { decisions, filled }: Resolved,
  context: PlanContext,
  facts: Facts,
): Promise<CopyMemory> {
  const { memory, repository, compiler, ids, versionsHad, work } = context;
  const ledger = repository.ledgers.own;
  const takedowns = takedownsByOthers(context);
  const updates = new Map<string, Agreement>();
  const agree = (id: string, publish: number | undefined, version: string, lines?: string): void => {
    const before = memory.agreed.get(id);
    const next = nextAgreement(before, publish ?? 0, version, lines);
    if (next !== before) updates.set(id, next);
  };

  const matchById = new Map<string, Match>();
  await work.each("Checking notes", decisions, ({ match }) => {
    const { note, live, status } = match;
    const id = note === null ? undefined : ids.idOf(note);
    if (id !== undefined && (ledger.takenDown.has(id) || takedowns.has(id))) matchById.set(id, match);
    else if (id !== undefined && !live && status?.kind === "page") agree(id, 0, NEVER_AGREED);
    if (!live) return;
    const { entry } = live;
    // A copy that still has a renamed note under its old name does not agree with the site.
    const isHere = status?.kind === "page" && !isTakenDownElsewhere(match, context);
    const page = isHere ? filled.get(match) : undefined;
    const isSame = page?.content().blob === entry.blob && page.page.draft.input() === entry.input;
    if (isSame || !isPageChangedElsewhere(entry, memory))
      agree(entry.note, entry.changedIn, blobHashOf(entry), isSame ? page.lines() : undefined);
    else if (isHere && !memory.hasSeen(entry.note, entry)) agree(entry.note, entry.returnedIn, NEVER_AGREED);
    if (isSame) versionsHad.delete(entry.note);
    else if (page) recordVersionHad(versionsHad, entry.note, page.content().blob);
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
  const hasMovedTakedown =
    takedowns.size > 0 &&
    (decisions.some(({ match }) => isMovedTakedown(match, context)) ||
      [...facts.behind.values()].some(({ kind }) => kind === "shows-older"));
  for (const [id, entry] of new Map([...takedowns, ...ledger.takenDown])) {
    const match = matchById.get(id);
    const kind = match?.status?.kind;
    // A note that is absent and was never here may still be on its way.
    const isOffHere =
      match && kind
        ? kind !== "unreadable" && kind !== "not-synced" && !isTakenDownElsewhere(match, context)
        : memory.agreed.has(id) && !mirrored.has(id) && !hasMovedTakedown;
    // Older settings can make any note look private.
    if (!takedowns.has(id) || (isOffHere && (kind === "refused" || !facts.hasOlderSettings)))
      agree(id, entry.changedIn, TAKEN_DOWN);
  }

  const { settings = { lines: settingsLinesOf(compiler.layout.site) } } = ledger;
  const isKnown = ledger.settings !== undefined || !memory.agreed.has(SETTINGS_ID);
  if (isKnown && !lacksSettingsChange(context))
    agree(SETTINGS_ID, ledger.settings?.changedIn, shortHash(settings.lines), settings.lines);

  const exclusions = [...new Set([...matchingExclusions(context), ...lostExclusions(context)])];
  if (memory.isRemembering && updates.size === 0 && exclusions.join("\n") === memory.exclusions.join("\n"))
    return memory;
  return memory.with(updates, exclusions);
}

function recordVersionHad(versionsHad: PlanContext["versionsHad"], id: string, version: string): void {
  const versions = versionsHad.get(id) ?? [];
  if (versions.at(-1) !== version) versionsHad.set(id, [...versions, version].slice(-MOST_VERSIONS_HAD));
}

/** Each entry that has a history, with its id and its version. */
function* entriesOf(
  { pages, media, takenDown, settings }: Ledger,
  ids: NoteIds,
): Generator<[string, EntryHistory, string]> {
  for (const entry of pages.values()) yield [entry.note, entry, shortHash(entry.blob)];
  for (const [path, entry] of media) if (entry.mirrored) yield [ids.idOfMirrored(path), entry, shortHash(entry.blob)];
  for (const [id, entry] of takenDown) yield [id, entry, TAKEN_DOWN];
  if (settings) yield [SETTINGS_ID, settings, shortHash(settings.lines)];
}

/** A copy agrees with all that it has just published. */
export function rememberPublish(
  memory: CopyMemory,
  ledger: Ledger,
  ids: NoteIds,
  sent: Iterable<FilledPage>,
): CopyMemory {
  const pages = new Map(Array.from(sent, (page) => [ids.idOf(page.page.draft.note.file.path), page]));
  const updates = new Map<string, Agreement>();
  for (const [id, { changedIn }, version] of entriesOf(ledger, ids)) {
    if (changedIn !== ledger.publishes) continue;
    const lines =
      id === SETTINGS_ID ? ledger.settings?.lines : version === TAKEN_DOWN ? undefined : pages.get(id)?.lines();
    updates.set(id, nextAgreement(memory.agreed.get(id), changedIn, version, lines));
  }
  return memory.with(updates);
}

/** A copy agrees with what it has undone, unless it was behind the site there already. */
export function rememberUndo(memory: CopyMemory, before: Ledger, after: Ledger, ids: NoteIds): CopyMemory {
  const behind = new Set<string>();
  for (const [id, history, version] of entriesOf(before, ids))
    if (memory.agreed.get(id)?.earlier && memory.isChangedElsewhere(id, history, version)) behind.add(id);
  const updates = new Map<string, Agreement>();
  for (const [id, { changedIn }, version] of entriesOf(after, ids))
    if (changedIn === after.publishes && memory.agreed.has(id) && !behind.has(id))
      updates.set(id, nextAgreement(memory.agreed.get(id), changedIn, version));
  return memory.with(updates);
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
  for (const path of sources.mirrorsFiles ? vaultIndex.files.keys() : []) {
    const name = sources.mirroredName(path);
    const attachment = sources.mirrored.get(path);
    const blob = attachment && "content" in attachment ? attachment.content.blob : undefined;
    if (name) blobs.set(ids.idOfMirrored(layout.placeOfAttachment(name).path), blob);
  }
  return blobs;
}
