import { bareNameOf } from "../../base/paths";
import type { Problem } from "../../base/problems";
import type { Page } from "../../compile/page";
import type { Case, Planning } from "./case";
import type { LivePage } from "../site/live-site";

/** Two things that are equal when a new note and a page without one are the same, moved. */
type Clue = readonly [ofNote: (noteCase: Case) => string | undefined, ofPage: (page: LivePage) => string];

/** Gives each page whose note has vanished to the new note that it has become. Returns the pages that are left. */
export function pairMoved(
  cases: readonly Case[],
  orphans: readonly LivePage[],
  { request, ids }: Planning,
  place: (noteCase: Case) => Page | Problem | undefined,
): LivePage[] {
  const left = new Set(orphans);
  const pathOf = (noteCase: Case): string | undefined => {
    const page = place(noteCase);
    return page && "draft" in page ? page.path : undefined;
  };
  const withInput = ({ draft }: Case, more: string | undefined): string | undefined =>
    draft && `${draft.input()} ${more ?? ""}`;
  const formerId = ({ note }: Case): string | undefined => {
    const former = request.renames?.get(note ?? "");
    return former === undefined ? undefined : ids.idOf(former);
  };
  // The surest first. Notes with the same text, empty ones above all, need a second clue to be told apart.
  const clues: readonly Clue[] = [
    [formerId, ({ entry }) => entry.note],
    [(noteCase) => withInput(noteCase, pathOf(noteCase)), ({ entry, path }) => `${entry.input} ${path}`],
    [({ draft }) => draft?.input(), ({ entry }) => entry.input],
    [
      (noteCase) => withInput(noteCase, bareNameOf(noteCase.note ?? "")),
      ({ entry }) => `${entry.input} ${entry.title ?? ""}`,
    ],
    [({ draft, hashText }) => (draft ? undefined : hashText?.()), ({ entry }) => entry.input.split(" ")[0] ?? ""],
    [pathOf, ({ path }) => path],
  ];
  for (const [ofNote, ofPage] of clues) {
    if (left.size === 0) break;
    const notes = uniqueBy(
      cases.filter(({ live }) => !live),
      ofNote,
    );
    for (const [clue, page] of uniqueBy([...left], ofPage)) {
      const noteCase = notes.get(clue);
      if (!noteCase || !page) continue;
      noteCase.live = page;
      left.delete(page);
    }
  }
  return [...left];
}

/** A key that two share gives nothing. */
function uniqueBy<T>(all: readonly T[], keyOf: (one: T) => string | undefined): Map<string, T | undefined> {
  const byKey = new Map<string, T | undefined>();
  for (const one of all) {
    const key = keyOf(one);
    if (key !== undefined) byKey.set(key, byKey.has(key) ? undefined : one);
  }
  return byKey;
}
