import { packLines, unpackLines } from "../../base/line-hashes";
import type { RepoPath } from "../../base/paths";
import type { FilledPage } from "../../compile/pages/fill";
import { announcementOf } from "../plan/announcement";
import type { Facts } from "../plan/compare";
import type { PlanContext } from "../plan/context";
import type { Resolved } from "../plan/resolved";
import {
  type EntryHistory,
  type Ledger,
  type MediaEntry,
  type PageEntry,
  standingPublishes,
  type TakedownEntry,
} from "../site/ledger";
import type { LivePage } from "../site/ledgers";
import type { NoteIds } from "../site/note-ids";
import { noteIdOfEmbed } from "../site/page-entry";
import { nextSettings } from "./settings";
import { formerHashesOf, replacedHashes, shortHash, textHashOfPiece, versionOfEntry } from "./versions";

const MOST_FORMER_HASHES = 48;
const MOST_FORMER_LINES = 24;
const MOST_TAKEDOWNS = 2000;

/** Writes one more publish, or undo, into the history of each entry that it changes. Nothing is ever taken out of a history. */
class HistoryWriter {
  readonly publishes: number;
  readonly pages: Map<RepoPath, PageEntry>;
  readonly takenDown: Map<string, TakedownEntry>;

  constructor(
    private readonly before: Ledger,
    private readonly next: Ledger,
    private readonly byDevice: boolean,
  ) {
    this.publishes = before.publishes + 1;
    this.pages = new Map(next.pages);
    this.takenDown = new Map(before.takenDown);
  }

  changed(earlier: EntryHistory = {}, replaced: readonly string[] = []): EntryHistory {
    const former = [...formerHashesOf(earlier).filter((hash) => !replaced.includes(hash)), ...replaced];
    return {
      changedIn: this.publishes,
      byDevice: this.byDevice || undefined,
      former: former.slice(-MOST_FORMER_HASHES).join(" ") || undefined,
    };
  }

  removePage(entry: PageEntry, embeddable: boolean): void {
    this.takenDown.set(entry.note, {
      ...this.changed(entry, replacedHashes(entry, undefined)),
      embeddable: embeddable || undefined,
      wasEncrypted: entry.audience === "encrypted" || undefined,
    });
  }

  /** `live` is the entry that this one replaces, which may be under the note's former name. */
  putPage(path: RepoPath, entry: PageEntry, live: PageEntry | undefined): void {
    if (!live) return void this.pages.set(path, { ...entry, ...this.added(entry.note) });
    const hasSameSources = versionOfEntry(live).whole === versionOfEntry(entry).whole;
    const isSame = hasSameSources && live.blob === entry.blob;
    const history = this.changed(live, isSame ? [] : replacedHashes(live, entry));
    // If the page's sources are unchanged, the device that last edited them stays on record, even when a scheduled job
    // sends it.
    if (hasSameSources) history.byDevice ??= live.byDevice;
    if (entry.note !== live.note) {
      // To a copy that has not seen the rename, the old note is taken down and the new one is added.
      this.takenDown.set(live.note, { ...this.changed(), embeddable: true, movedTo: entry.note });
      this.pages.set(path, { ...entry, ...this.added(entry.note), ...history });
    } else {
      const { changedIn, byDevice, former, returnedIn } = live;
      this.pages.set(path, { ...entry, returnedIn, ...(isSame ? { changedIn, byDevice, former } : history) });
    }
  }

  ledger(ids: NoteIds): Ledger {
    const { before, next, publishes, takenDown } = this;
    // A copy that has not seen a rename knows the note by its old id, which must follow what becomes of the new one.
    for (const [id, entry] of takenDown) {
      const later = takenDown.get(entry.movedTo ?? "");
      if (later?.changedIn !== publishes) continue;
      takenDown.set(id, later.embeddable ? { ...entry, movedTo: later.movedTo ?? entry.movedTo } : this.changed());
    }
    const media = new Map<RepoPath, MediaEntry>(next.media);
    for (const [path, entry] of next.media) {
      const earlier = before.media.get(path);
      if (!entry.mirrored) continue;
      if (earlier?.blob === entry.blob)
        media.set(path, { ...entry, changedIn: earlier.changedIn, former: earlier.former });
      else
        media.set(path, {
          ...entry,
          ...(earlier ? this.changed(earlier, [shortHash(earlier.blob)]) : this.added(ids.idOfMirrored(path))),
        });
    }
    for (const [path, entry] of before.media)
      if (entry.mirrored && !media.has(path))
        takenDown.set(ids.idOfMirrored(path), this.changed(entry, [shortHash(entry.blob)]));
    const newest = [...takenDown].sort(([a, x], [b, y]) => (y.changedIn ?? 0) - (x.changedIn ?? 0) || (a < b ? -1 : 1));
    return {
      ...before,
      publishes,
      pages: this.pages,
      media,
      files: next.files,
      takenDown: new Map(newest.slice(0, MOST_TAKEDOWNS)),
    };
  }

  private added(id: string): EntryHistory {
    const takedown = this.takenDown.get(id);
    this.takenDown.delete(id);
    return { ...this.changed(takedown), returnedIn: takedown && this.publishes };
  }
}

/** The next ledger, with what this publish changes written into each entry's history. */
export async function withHistory(
  next: Ledger,
  { decisions, filled }: Resolved,
  facts: Facts,
  context: PlanContext,
): Promise<Ledger> {
  const { repository, compiler, ids, work, memory } = context;
  const { own: before, pagesByNote } = repository.ledgers;
  const writer = new HistoryWriter(before, next, memory.isRemembering);
  await work.each("Listing pages", decisions, (decision) => {
    const { live, status } = decision.match;
    if (decision.kind === "remove") {
      const isUnmarked = status?.kind === "unmarked" && compiler.layout.site.embedUnpublished === true;
      if (live)
        writer.removePage(live.entry, decision.why === "not-selected" && (status?.kind === "embed" || isUnmarked));
      return;
    }
    const path = decision.kind === "send" ? decision.page.path : live?.path;
    const entry = path === undefined ? undefined : next.pages.get(path);
    if (path === undefined || !entry || entry === live?.entry) return;
    const page = decision.kind === "send" ? filled.get(decision.match) : undefined;
    if (!live) writer.putPage(path, { ...entry, announce: announcementOf(decision, context) }, undefined);
    else
      writer.putPage(
        path,
        page && entry.blob !== live.entry.blob
          ? { ...entry, formerLines: formerLinesOf(live, entry, page, context) }
          : entry,
        live.entry,
      );
  });
  for (const decision of decisions) {
    if (decision.kind !== "send") continue;
    // The notes that a page shows are embeddable, and those that it has dropped are private.
    for (const id of next.pages.get(decision.page.path)?.embeds?.map(noteIdOfEmbed) ?? []) {
      const takedown = writer.takenDown.get(id);
      if (takedown && !takedown.embeddable) writer.takenDown.set(id, { ...takedown, embeddable: true });
    }
    // If every embed of the page still finds a note, a missing one has only moved.
    const lacksNote =
      facts.showsNoteMarkedPrivate.has(decision.match) ||
      decision.page.draft.problems.some(({ code }) => code === "broken-link" || code === "private-embed");
    for (const id of lacksNote ? (facts.privateOrMissingIds.get(decision.match) ?? []) : []) {
      const takedown = writer.takenDown.get(id);
      const texts = decision.match.live?.entry.embeds?.flatMap(
        (embed) => (noteIdOfEmbed(embed) === id && textHashOfPiece(embed)) || [],
      );
      const isNews = takedown
        ? takedown.embeddable === true || takedown.changedIn === writer.publishes
        : !pagesByNote.has(id);
      if (isNews) writer.takenDown.set(id, writer.changed(takedown, texts));
    }
  }
  const settings = facts.hasOlderSettings ? before.settings : nextSettings(before.settings, writer.changed(), context);
  return { ...writer.ledger(ids), settings };
}

/** The hashes of the last lines that a page has lost. A link that follows its page is no loss. */
function formerLinesOf(
  { path, entry: live }: LivePage,
  next: PageEntry,
  page: FilledPage,
  { memory, repository }: PlanContext,
): string | undefined {
  // Anyone could check a guessed line against such a hash.
  if (live.audience === "encrypted" || next.audience === "encrypted") return undefined;
  const isRelinked =
    versionOfEntry(live).whole === versionOfEntry(next).whole && live.links?.join() !== next.links?.join();
  const agreed = isRelinked
    ? ""
    : (memory.agreed.get(live.note)?.lines ?? "") + packLines(repository.textIfRead(path) ?? "");
  const kept = new Set(unpackLines(page.lines()));
  const lost = new Set(unpackLines((live.formerLines ?? "") + agreed).filter((line) => !kept.has(line)));
  return [...lost].slice(-MOST_FORMER_LINES).join("") || undefined;
}

/** The ledger after an undo, which lists the files of `restored` and counts as one more publish. */
export function withUndoHistory(restored: Ledger, before: Ledger, byDevice: boolean, ids: NoteIds): Ledger {
  const writer = new HistoryWriter(before, restored, byDevice);
  const live = new Map(Array.from(before.pages.values(), (entry) => [entry.note, entry]));
  for (const [path, entry] of restored.pages) {
    const replaced = live.get(entry.note) ?? live.get(before.takenDown.get(entry.note)?.movedTo ?? "");
    live.delete(replaced?.note ?? "");
    writer.putPage(path, entry, replaced);
  }
  // An undo takes a page off the site, and says nothing of whether its note is private.
  for (const entry of live.values()) writer.removePage(entry, true);
  return { ...writer.ledger(ids), undone: writer.publishes - standingPublishes(restored) };
}
