import type { History, Ledger, MediaEntry, PageEntry, TakedownEntry } from "../site/ledger";
import { noteIdOfEmbed } from "../site/page-entry";
import { formerHashesOf, replacedHashes, shortHash, versionOfEntry } from "./versions";
import { announcementOf } from "../plan/announcement";
import type { Facts } from "../plan/compare";
import type { PlanContext } from "../plan/context";
import type { Decision } from "../plan/decision";

const MOST_FORMER_HASHES = 32;
const MOST_TAKEDOWNS = 2000;

/** The next ledger, with what this publish changes written into each entry's history. */
export async function withHistory(
  next: Ledger,
  decisions: readonly Decision[],
  { privateOrMissingIds }: Facts,
  context: PlanContext,
): Promise<Ledger> {
  const { repository, compiler, ids, work, memory } = context;
  const before = repository.ledgers.own;
  const publishes = before.publishes + 1;
  const pages = new Map<string, PageEntry>(next.pages);
  const media = new Map<string, MediaEntry>(next.media);
  const takenDown = new Map<string, TakedownEntry>(before.takenDown);

  const changed = (earlier: History, replaced: readonly string[]): History => {
    const former = [...formerHashesOf(earlier).filter((hash) => !replaced.includes(hash)), ...replaced];
    return {
      changedIn: publishes,
      byDevice: memory.isRemembering || undefined,
      former: former.slice(-MOST_FORMER_HASHES).join(" ") || undefined,
    };
  };
  const added = (id: string): History => {
    const takedown = takenDown.get(id);
    takenDown.delete(id);
    return { ...changed(takedown ?? {}, []), returnedIn: takedown && publishes };
  };

  await work.each("Listing pages", decisions, (decision) => {
    const { live, status } = decision.match;
    const path = decision.kind === "send" ? decision.page.path : live?.path;
    const entry = path === undefined || decision.kind === "remove" ? undefined : pages.get(path);
    if (decision.kind === "send") {
      // Mark the notes that it shows as embeddable, and those that it has dropped as private.
      for (const embed of entry?.embeds ?? []) {
        const takedown = takenDown.get(noteIdOfEmbed(embed));
        if (takedown && !takedown.embeddable) takenDown.set(noteIdOfEmbed(embed), { ...takedown, embeddable: true });
      }
      for (const id of privateOrMissingIds.get(decision.match) ?? []) {
        const takedown = takenDown.get(id);
        const hasPage = repository.ledgers.pagesByNote.has(id);
        if (!hasPage && (!takedown || takedown.embeddable)) takenDown.set(id, changed(takedown ?? {}, []));
      }
    }
    if (decision.kind === "remove" && live) {
      const isUnmarked = status?.kind === "unmarked" && compiler.layout.site.embedUnpublished;
      const embeddable = (decision.why === "not-selected" && (status?.kind === "embed" || isUnmarked)) || undefined;
      const history = changed(live.entry, replacedHashes(versionOfEntry(live.entry), undefined));
      takenDown.set(live.entry.note, { ...history, embeddable });
    }
    if (path === undefined || !entry || entry === live?.entry) return;
    if (!live)
      return void pages.set(path, { ...entry, ...added(entry.note), announce: announcementOf(decision, context) });

    const [was, is] = [versionOfEntry(live.entry), versionOfEntry(entry)];
    const history = changed(live.entry, was.whole === is.whole ? [] : replacedHashes(was, is));
    if (entry.note !== live.entry.note) {
      // To a copy that has not seen the rename, the old note is taken down and the new one is added.
      takenDown.set(live.entry.note, { ...changed({}, []), embeddable: true, movedTo: entry.note });
      pages.set(path, { ...entry, ...added(entry.note), ...history });
    } else if (was.whole !== is.whole) pages.set(path, { ...entry, ...history });
  });

  // A copy that has not seen a rename knows the note by its old id, which must follow what becomes of the new one.
  for (const [id, entry] of takenDown) {
    const later = takenDown.get(entry.movedTo ?? "");
    if (later?.changedIn !== publishes) continue;
    takenDown.set(id, later.embeddable ? { ...entry, movedTo: later.movedTo ?? entry.movedTo } : changed({}, []));
  }

  for (const [path, entry] of next.media) {
    const earlier = before.media.get(path);
    if (!entry.mirrored || earlier?.blob === entry.blob) continue;
    media.set(path, {
      ...entry,
      ...(earlier ? changed(earlier, [shortHash(earlier.blob)]) : added(ids.idOfMirrored(path))),
    });
  }
  for (const [path, entry] of before.media)
    if (entry.mirrored && !media.has(path))
      takenDown.set(ids.idOfMirrored(path), changed(entry, [shortHash(entry.blob)]));

  const newest = [...takenDown].sort(([a, x], [b, y]) => (y.changedIn ?? 0) - (x.changedIn ?? 0) || (a < b ? -1 : 1));
  return { ...next, publishes, pages, media, takenDown: new Map(newest.slice(0, MOST_TAKEDOWNS)) };
}
