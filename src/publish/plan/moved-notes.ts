import { groupBy } from "../../base/group";
import { bareNameOf } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { textOf, valueOf } from "../../base/values";
import { type Draft, hashOfText } from "../../compile/pages/draft";
import { importedPostOf } from "../../selection/imported";
import { parseNoteBody } from "../../selection/note-body";
import type { ScannedNote, VaultIndex } from "../../selection/vault-index";
import { headOf } from "../../vault/frontmatter";
import { mayStayWithoutNote } from "../copies/settings";
import { hasMostLines } from "../copies/takedowns";
import { formerHashesOf, isPageChangedElsewhere, shortHash } from "../copies/versions";
import type { LivePage } from "../site/ledgers";
import type { PlanContext } from "./context";
import type { LoadedNote } from "./load-notes";
import { placeDraft } from "./place-page";

/** A note with no page and a page with no note are the same, moved, when they alone have the same key. */
interface MoveTest {
  readonly noteKey: (note: LoadedNote, context: PlanContext) => string | undefined;
  readonly pageKey: (page: LivePage, context: PlanContext) => string | undefined;
}

/** The surest first. Notes with the same text, such as empty ones, are told apart by their path or their name. */
const MOVE_TESTS: readonly MoveTest[] = [
  {
    noteKey: (note, { compiler }) =>
      note.scanned?.note && importedPostOf(note.scanned.note, compiler.layout.site)?.path,
    pageKey: ({ path }) => path,
  },
  { noteKey: idBeforeRename, pageKey: ({ entry }) => entry.note },
  {
    noteKey: (note, context) => inputAnd(note, pagePathOf(note, context)),
    pageKey: ({ entry, path }) => `${entry.input} ${path}`,
  },
  { noteKey: (note) => draftOf(note)?.input(), pageKey: ({ entry }) => entry.input },
  {
    noteKey: (note) => inputAnd(note, bareNameOf(note.note)),
    pageKey: ({ entry }) => `${entry.input} ${entry.title ?? ""}`,
  },
  { noteKey: textHashIfUnselected, pageKey: ({ entry }) => entry.input.split(" ")[0] ?? "" },
  // A page that this copy never saw may be another note's, which sync has yet to bring.
  {
    noteKey: pagePathOf,
    pageKey: ({ path, entry }, { memory }) => (memory.hasSeen(entry.note, entry) ? path : undefined),
  },
];

/** Gives each page whose note has vanished to the note that it has become, if there is one. */
export function findMovedNotes(
  notes: readonly LoadedNote[],
  pages: readonly LivePage[],
  context: PlanContext,
): Map<LoadedNote, LivePage> {
  const moved = new Map<LoadedNote, LivePage>();
  const pagesLeft = new Set(pages);
  for (const { noteKey, pageKey } of MOVE_TESTS) {
    if (pagesLeft.size === 0) break;
    const notesLeft = notes.filter((note) => !moved.has(note));
    const notesByKey = uniqueBy(notesLeft, (note) => noteKey(note, context));
    for (const [key, page] of uniqueBy([...pagesLeft], (page) => pageKey(page, context))) {
      const note = notesByKey.get(key);
      if (!note || !page) continue;
      moved.set(note, page);
      pagesLeft.delete(page);
    }
  }
  // A note that was moved and edited has its page's title, and most of the lines that this copy remembers. An encrypted page has no title.
  const notesByTitle = groupBy(pagesLeft.size > 0 ? notes : [], titleOf);
  for (const page of pagesLeft) {
    const older = mayStayWithoutNote(page, context)
      ? notes.filter((note) => !moved.has(note) && isOlderVersionOf(page, note, context))
      : [];
    if (older[0] && older.length === 1) moved.set(older[0], page);
    else {
      const [edited, other] = (
        page.entry.audience === "encrypted" ? notes : (notesByTitle.get(page.entry.title ?? "") ?? [])
      ).filter(
        (note) =>
          !moved.has(note) && hasMostLines(draftOf(note)?.note.text ?? "", context.memory.agreed.get(page.entry.note)),
      );
      if (edited && !other) moved.set(edited, page);
    }
  }
  return moved;
}

/** For a note that was moved here before another copy's edit of it arrived, or was moved and made private. */
function isOlderVersionOf({ entry }: LivePage, note: LoadedNote, { memory, repository }: PlanContext): boolean {
  const draft = draftOf(note);
  const { status, note: parsed } = note.scanned ?? {};
  const text = (draft ? isPageChangedElsewhere(entry, memory) : status?.kind === "refused") ? parsed?.text : undefined;
  if (!text?.trim()) return false;
  if (draft && formerHashesOf(entry).includes(shortHash(draft.input()))) return true;
  // A private note takes the page down under any name that this copy has known it by.
  const formerIds = draft
    ? []
    : [...repository.ledgers.own.takenDown].flatMap(([id, { movedTo }]) => (movedTo === entry.note ? id : []));
  return [entry.note, ...formerIds].some((id) => hasMostLines(text, memory.agreed.get(id)));
}

/** A duplicate key maps to `undefined`. */
function uniqueBy<T>(all: readonly T[], keyOf: (one: T) => string | undefined): Map<string, T | undefined> {
  const byKey = new Map<string, T | undefined>();
  for (const one of all) {
    const key = keyOf(one);
    if (key !== undefined) byKey.set(key, byKey.has(key) ? undefined : one);
  }
  return byKey;
}

function draftOf({ draft }: LoadedNote): Draft | undefined {
  return draft && "code" in draft ? undefined : draft;
}

function titleOf(note: LoadedNote): string[] {
  const draft = draftOf(note);
  return draft ? [textOf(valueOf(draft.note.properties, "title")) ?? bareNameOf(note.note)] : [];
}

function idBeforeRename({ note }: LoadedNote, { request, ids }: PlanContext): string | undefined {
  const former = request.renames?.get(note);
  return former === undefined ? undefined : ids.idOf(former);
}

function inputAnd(note: LoadedNote, more = ""): string | undefined {
  const draft = draftOf(note);
  return draft && `${draft.input()} ${more}`;
}

function pagePathOf(note: LoadedNote, context: PlanContext): string | undefined {
  const draft = draftOf(note);
  const page = draft && placeDraft(draft, undefined, context);
  return page && "draft" in page ? page.path : undefined;
}

function textHashIfUnselected({ scanned }: LoadedNote, { compiler }: PlanContext): string | undefined {
  return scanned && scanned.status.kind !== "page" ? textHashOf(scanned, compiler.vaultIndex) : undefined;
}

/** The first half of a page's `input`, for a note that has no draft. Its properties may be unreadable. */
export function textHashOf({ note, text = "" }: ScannedNote, vaultIndex: VaultIndex): string | undefined {
  const head = headOf(text);
  try {
    const body = text.slice(head ? text.indexOf("\n", head.length + 1) + 1 : 0);
    const publicText = parseNoteBody(note ?? { text: body, properties: new Map() }, vaultIndex).text;
    return publicText.trim() ? hashOfText(publicText) : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
