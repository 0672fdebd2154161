import type { RepoPath, VaultPath } from "../../base/paths";
import { type Problem, problem, Refusal } from "../../base/problems";
import { hasPassword } from "../../selection/password";
import type { PublishStatus } from "../../selection/select";
import { isMarkedForShowing } from "../../selection/verdict";
import type { Site } from "../../settings/schema";
import { parseNote, readNoteText } from "../../vault/note";
import type { Vault } from "../../vault/vault";
import type { Ledger, PageEntry } from "../site/ledger";
import { linkHash, noteIdOfEmbed } from "../site/page-entry";

interface FoundNote {
  readonly note: VaultPath;
  readonly status: PublishStatus;
  readonly hasPassword: boolean;
}

/** The note of this vault that has an id. */
export type FindNote = (id: string) => Promise<FoundNote | undefined>;

export async function noteFinder(
  notes: ReadonlyMap<string, VaultPath>,
  vault: Vault,
  statusOf: (note: VaultPath) => Promise<PublishStatus>,
): Promise<FindNote> {
  const files = new Map((await vault.list()).map((file) => [file.path, file]));
  return async (id) => {
    const file = files.get(notes.get(id) ?? "");
    if (!file) return undefined;
    const note = parseNote(file, (await readNoteText(vault, file)).text);
    return {
      note: file.path,
      status: await statusOf(file.path),
      hasPassword: !(note instanceof Refusal) && hasPassword(note),
    };
  };
}

/** By id, the notes that are private now, and whose page or text an undo would bring back. */
export async function privateNotesShown(
  earlier: Ledger,
  now: Ledger,
  site: Site,
  noteOf: FindNote,
): Promise<Map<string, VaultPath>> {
  const found = new Map<string, VaultPath>();
  const pagesNow = new Map(Array.from(now.pages.values(), (entry) => [entry.note, entry]));
  for (const entry of earlier.pages.values()) {
    const entryNow = pagesNow.get(entry.note);
    const known = entry.blob === entryNow?.blob ? undefined : await readableNote(entry.note, noteOf);
    if (known && wouldShowMore(entry, entryNow, known, site)) found.set(entry.note, known.note);
  }
  const embedsNow = new Set([...now.pages.values()].flatMap(embeddedIds));
  for (const id of new Set([...earlier.pages.values()].flatMap(embeddedIds))) {
    const known = embedsNow.has(id) ? undefined : await readableNote(id, noteOf);
    if (known && (known.hasPassword || !isMarkedForShowing(known.status, site))) found.set(id, known.note);
  }
  return found;
}

const embeddedIds = ({ embeds = [] }: PageEntry): string[] => embeds.map(noteIdOfEmbed);

async function readableNote(id: string, noteOf: FindNote): ReturnType<FindNote> {
  const known = await noteOf(id);
  return known?.status.kind === "unreadable" || known?.status.kind === "not-synced" ? undefined : known;
}

/** Whether a note's earlier page would have readers, or text, that the author has since shut out. */
function wouldShowMore(
  earlier: PageEntry,
  now: PageEntry | undefined,
  { status, hasPassword }: FoundNote,
  site: Site,
): boolean {
  if (!now && status.kind !== "page") return true;
  if (earlier.audience !== "encrypted") return hasPassword && (site.encryptPages === true || !now);
  // An encrypted page's embeds have ids hashed with its keys, so their notes cannot be looked up. Any that it has
  // stopped showing may be private.
  return (
    now?.audience === "encrypted" &&
    (earlier.keyMark !== now.keyMark || embeddedIds(earlier).some((id) => !embeddedIds(now).includes(id)))
  );
}

/** The files that stay as they are if those notes are to stay off the site: their pages, and all that shows or lists them. */
export function pathsThatShow(notes: ReadonlyMap<string, VaultPath>, earlier: Ledger, now: Ledger): Set<RepoPath> {
  if (notes.size === 0) return new Set();
  const urls = new Set([...earlier.pages.values()].flatMap(({ note, url }) => (notes.has(note) ? linkHash(url) : [])));
  const isAffected = ({ note, embeds = [], links = [] }: PageEntry): boolean =>
    notes.has(note) || embeds.some((embed) => notes.has(noteIdOfEmbed(embed))) || links.some((link) => urls.has(link));
  const affected = new Set([...earlier.pages.values()].filter(isAffected).map(({ note }) => note));
  const filesOfPages = ({ pages, media }: Ledger, areAffected: boolean): RepoPath[] =>
    [...pages].flatMap(([path, { note, media: used = [] }]) =>
      affected.has(note) === areAffected
        ? [path, ...used, ...used.flatMap((each) => media.get(each)?.thumbnail ?? [])]
        : [],
    );
  const needed = new Set(filesOfPages(earlier, false));
  return new Set([
    ...[...filesOfPages(earlier, true), ...filesOfPages(now, true)].filter((path) => !needed.has(path)),
    ...earlier.files.keys(),
    ...now.files.keys(),
  ]);
}

export function privateNoteWarning(note: VaultPath, staysDown: boolean): Problem {
  const message = staysDown
    ? "It is more private now than it was then, so its earlier page stays off the site. The pages that showed it or linked to it, and the site's index, stay as they are."
    : "It is more private now than it was then, and the undo puts its earlier page back on the site. Unless you change the note, the next publish takes that down.";
  return problem("private-note-in-undo", message, { note });
}
