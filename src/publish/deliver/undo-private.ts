import type { RepoPath, VaultPath } from "../../base/paths";
import { type Problem, problem } from "../../base/problems";
import type { PublishStatus } from "../../selection/select";
import { isMarkedForShowing } from "../../selection/verdict";
import type { Site } from "../../settings/schema";
import type { Ledger, PageEntry } from "../site/ledger";
import { linkHash, noteIdOfEmbed } from "../site/page-entry";

/** The note of this vault that has an id. */
export type FindNote = (
  id: string,
) => Promise<{ readonly note: VaultPath; readonly status: PublishStatus } | undefined>;

/** By id, the notes that are private now, and whose page or text an undo would bring back. */
export async function privateNotesShown(
  earlier: Ledger,
  now: Ledger,
  site: Site,
  noteOf: FindNote,
): Promise<Map<string, VaultPath>> {
  const idsIn = ({ pages }: Ledger, kind: "page" | "embed"): Set<string> =>
    new Set(
      [...pages.values()].flatMap(({ note, embeds = [] }) => (kind === "page" ? note : embeds.map(noteIdOfEmbed))),
    );
  const found = new Map<string, VaultPath>();
  for (const kind of ["page", "embed"] as const) {
    const shownNow = idsIn(now, kind);
    for (const id of [...idsIn(earlier, kind)].filter((each) => !shownNow.has(each))) {
      const { note, status } = (await noteOf(id)) ?? {};
      if (note === undefined || !status || status.kind === "unreadable" || status.kind === "not-synced") continue;
      if (kind === "page" ? status.kind !== "page" : !isMarkedForShowing(status, site)) found.set(id, note);
    }
  }
  return found;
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
    ? "It is private now, so it stays off the site. The pages that showed it or linked to it, and the site's index, stay as they are."
    : "It is private now, and the undo puts it back on the site. Mark it again, or the next publish takes it down.";
  return problem("private-note-in-undo", message, { note });
}
