import type { VaultPath } from "../../base/paths";
import type { ProblemCode } from "../../base/problems";
import { embedsOf, noteIdOfEmbed, textHashOfEmbed, embedOf, keyMarkOf } from "../site/page-entry";
import type { PlanContext } from "./context";
import type { Match } from "./match";
import { lacksPlugin } from "./unpublished-edits";

/** What live pages show of other notes that those notes no longer say. */
export interface OutdatedText {
  /** For each page, the ids of the notes that it shows and that are now private or gone. */
  readonly privateOrMissingIds: ReadonlyMap<Match, readonly string[]>;
  /** The pages that show a note that is here, and private. */
  readonly showsNoteMarkedPrivate: ReadonlySet<Match>;
  /** For each page, a requested note that it shows an earlier version of. */
  readonly editedNoteShown: ReadonlyMap<Match, VaultPath>;
}

export async function findOutdatedText(matches: readonly Match[], context: PlanContext): Promise<OutdatedText> {
  const { compiler, ids, request, work } = context;
  const { vaultIndex, sources } = compiler;
  const found = {
    privateOrMissingIds: new Map<Match, string[]>(),
    showsNoteMarkedPrivate: new Set<Match>(),
    editedNoteShown: new Map<Match, VaultPath>(),
  };
  const outdated = await pagesByOutdatedNote(matches, context);
  if (outdated.size === 0) return found;
  const notes = await ids.find([...outdated.keys()], vaultIndex, work);
  const matchByNote = new Map(matches.map((match) => [match.note, match]));
  const movedNotes = new Map(matches.map(({ note, live }) => [live?.entry.note, note]));
  // An encrypted page's entry has each note's id hashed with its keys, so only its draft can tell which note that is.
  const shownEncrypted = new Map(
    matches.flatMap(({ draft }) =>
      draft?.encryption
        ? draft.shownFromOtherNotes.map(
            (piece) => [noteIdOfEmbed(embedOf(piece, compiler.layout.site.id)), piece.note] as const,
          )
        : [],
    ),
  );
  await work.each("Checking embeds", [...outdated], async ([id, pages]) => {
    const file = vaultIndex.files.get(shownEncrypted.get(id) ?? notes.get(id) ?? movedNotes.get(id) ?? "");
    const kind = shownEncrypted.has(id)
      ? "note"
      : file && !request.unpublish?.includes(file.path)
        ? (await sources.loadEmbeddable(file)).kind
        : "private";
    const isPrivate = kind === "private";
    const shown = file && matchByNote.get(file.path);
    const isRequested = shown?.isRequested ?? request.publish === "all";
    for (const page of pages) {
      if (isPrivate) found.privateOrMissingIds.set(page, [...(found.privateOrMissingIds.get(page) ?? []), id]);
      if (isPrivate && (file ?? embedsMovedPrivateNote(page))) found.showsNoteMarkedPrivate.add(page);
      if (file && kind === "note" && isRequested && isEditOf(shown, page)) found.editedNoteShown.set(page, file.path);
    }
  });
  return found;
}

/** For a page whose embedded note is gone. If every embed finds a note and one of them is private, that note has moved. */
function embedsMovedPrivateNote({ draft }: Match): boolean {
  const has = (wanted: ProblemCode): boolean => draft?.problems.some(({ code }) => code === wanted) ?? false;
  return has("private-embed") && !has("broken-link") && !draft?.lacksHeldEmbed;
}

/** The picked notes that live pages show. */
export function findEmbeddedNotes(matches: readonly Match[], { ids }: PlanContext): Set<VaultPath> {
  const picked = matches.flatMap(({ note, isPicked, status }) =>
    isPicked && status?.kind === "embed" ? (note ?? []) : [],
  );
  const isShown = (note: VaultPath): boolean =>
    matches.some(({ live, draft }) => {
      const id = draft?.encryption?.keys.hash(note) ?? ids.idOf(note);
      return live?.entry.embeds?.some((embed) => noteIdOfEmbed(embed) === id);
    });
  return new Set(picked.filter(isShown));
}

/** By the id of each note that a live page shows some text of, which the page would no longer show. */
async function pagesByOutdatedNote(
  matches: readonly Match[],
  { compiler, work }: PlanContext,
): Promise<Map<string, Set<Match>>> {
  const pages = new Map<string, Set<Match>>();
  await work.each("Checking embeds", matches, (match) => {
    const { live, draft } = match;
    if (!live?.entry.embeds) return;
    // Under a new password no id can be compared. Only an embed that is left out shows that a note has turned private.
    const hasNewKeys =
      draft?.encryption && live.entry.keyMark && keyMarkOf(draft.encryption, live.url) !== live.entry.keyMark;
    if (hasNewKeys && !draft.problems.some(({ code }) => code === "private-embed")) return;
    const embeds = draft ? embedsOf(draft, compiler.layout.site.id) : [];
    if (live.entry.embeds.every((embed, at) => embed === embeds[at])) return;
    // Text that the page would still show is public, even if its note has another name now.
    const stillShown = new Set(embeds.map(textHashOfEmbed));
    for (const embed of live.entry.embeds) {
      const id = noteIdOfEmbed(embed);
      if (!stillShown.has(textHashOfEmbed(embed))) pages.set(id, (pages.get(id) ?? new Set()).add(match));
    }
  });
  return pages;
}

/** Whether it is the shown note that has changed, and not merely what the page asks of it. */
function isEditOf(shown: Match | undefined, page: Match): boolean {
  if (lacksPlugin(page)) return false;
  if (shown?.live) return shown.draft !== undefined && shown.draft.input() !== shown.live.entry.input;
  // A note without a page has no hash of its own to compare.
  return page.draft !== undefined && (shown?.isPicked === true || page.draft.input() === page.live?.entry.input);
}
