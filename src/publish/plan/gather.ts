import { stampOf } from "../../base/dates";
import { isNotePath, type VaultPath } from "../../base/paths";
import { isError, type Problem, Refusal } from "../../base/problems";
import type { Properties } from "../../base/values";
import { hasPassword } from "../../compile/check";
import { type Draft, hashOfText } from "../../compile/draft";
import type { ScannedNote } from "../../compile/vault-index";
import type { Dates, Page } from "../../compile/page";
import { publicProperties } from "../../compile/properties";
import type { PublishContext } from "../../compile/render/output";
import { findSecret } from "../../compile/secrets";
import { writeProperties } from "../../compile/write-properties";
import { parseBody } from "../../syntax/body";
import { headOf } from "../../vault/frontmatter";
import type { Case, Planning } from "./case";
import type { LivePage } from "../site/live-site";
import { isUnedited } from "../site/page-entry";
import { pairMoved } from "./pairing";

/** Every note that the site or the request is concerned with, drafted, and joined with its live page. */
export async function gatherCases(planning: Planning): Promise<Case[]> {
  const { request, compiler, site, ids, work } = planning;
  const { vaultIndex } = compiler;
  const named = new Set([...(request.publish === "all" ? [] : request.publish), ...(request.unpublish ?? [])]);
  const scannedNotes = new Map<VaultPath, ScannedNote | undefined>(vaultIndex.relevantNotes);
  const read = async (note: VaultPath): Promise<void> => {
    const file = isNotePath(note) ? vaultIndex.files.get(note) : undefined;
    scannedNotes.set(note, file && (await vaultIndex.read(file)));
  };
  await work.each("Reading notes", [...named], read);

  const unclaimed = new Map(site.ledgers.pages.map((page) => [page.entry.note, page]));
  const liveOf = new Map<VaultPath, LivePage>();
  const claim = (note: VaultPath): void => {
    const live = unclaimed.get(ids.idOf(note));
    if (live && unclaimed.delete(live.entry.note)) liveOf.set(note, live);
  };
  if (unclaimed.size > 0) await work.each("Reading notes", [...scannedNotes.keys()], claim);
  // These are no longer selected. They are read all the same, since one that is unreadable keeps its page.
  const unselected = [...(await ids.find([...unclaimed.keys()], vaultIndex, work)).values()];
  unselected.forEach(claim);
  await work.each("Reading notes", unselected, read);

  const publishContext = occasionFor(
    scannedNotes,
    (note) => request.publish === "all" || named.has(note) || liveOf.has(note),
    planning,
  );
  const cases: Case[] = [];
  await work.each("Converting notes", [...scannedNotes.keys()].sort(), (note) => {
    const scanned = scannedNotes.get(note);
    const isAsked = request.publish === "all" || named.has(note);
    const noteCase: Case = {
      note,
      status: scanned?.status,
      live: liveOf.get(note),
      // Named from the start, so that every case keeps one shape.
      draft: undefined,
      page: undefined,
      filled: undefined,
      isAsked,
      hashText: scanned?.status.kind === "page" ? undefined : () => scanned && hashTextOf(scanned),
      fate: "keep",
      problems: [...(scanned?.problems ?? [])],
    };
    cases.push(noteCase);
    if (scanned?.status.kind !== "page" || !scanned.note) return undefined;
    const take = (draft: Draft | Problem): void => {
      if ("code" in draft) noteCase.problems.push(draft);
      else noteCase.draft = draft;
    };
    const drafting = compiler.draft(scanned.note, publishContext);
    if (drafting instanceof Promise) return drafting.then(take);
    take(drafting);
    return undefined;
  });

  const claimed = new Set(liveOf.values());
  const orphans = pairMoved(
    cases,
    site.ledgers.pages.filter((page) => !claimed.has(page)),
    planning,
    (noteCase) => place(noteCase, planning),
  );
  await work.each("Placing pages", cases, (noteCase) => {
    const page = place(noteCase, planning);
    if (page && "code" in page) noteCase.problems.push(page);
    else noteCase.page = page;
  });
  const isAsked = ({ path }: LivePage): boolean =>
    request.publish === "all" || (request.removePages?.includes(path) ?? false);
  return [
    ...cases,
    ...orphans.map((live): Case => ({ note: null, live, isAsked: isAsked(live), fate: "keep", problems: [] })),
  ];
}

function hashTextOf({ note, text = "" }: ScannedNote): string | undefined {
  const head = headOf(text);
  try {
    const publicText = parseBody(note?.text ?? text.slice(head ? text.indexOf("\n", head.length + 1) + 1 : 0)).text;
    return publicText.trim() ? hashOfText(publicText) : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function place({ draft, live }: Case, planning: Planning): Page | Problem | undefined {
  return draft && planning.compiler.place(draft, (which) => dateOf(which, draft, live, planning));
}

/** From the file's times once, and from the ledger after that: a sync or a fresh clone changes a file's times. */
function dateOf(
  which: keyof Dates,
  draft: Draft,
  live: LivePage | undefined,
  { compiler: { layout, vaultIndex } }: Planning,
): string {
  const { file } = draft.note;
  const kept = live?.entry[which];
  if (which === "created") return kept ?? stampOf(Math.min(file.created, file.modified), layout.facts.timeZone);
  if (live && kept && isUnedited(draft, live.entry, layout.site.id)) return kept;
  const sources = [...draft.shownFromOtherNotes.map(({ note }) => note), ...draft.attachments.keys()];
  const modified = sources.reduce(
    (latest, path) => Math.max(latest, vaultIndex.files.get(path)?.modified ?? 0),
    file.modified,
  );
  return stampOf(modified, layout.facts.timeZone);
}

function occasionFor(
  scannedNotes: ReadonlyMap<VaultPath, ScannedNote | undefined>,
  willBeLive: (note: VaultPath) => boolean,
  { request, compiler, site }: Planning,
): PublishContext {
  const unpublishing = new Set(request.unpublish);
  let visibleNotes: Map<VaultPath, Properties> | undefined;
  const gather = (): Map<VaultPath, Properties> =>
    new Map(
      [...scannedNotes].flatMap(([path, scanned]) => {
        const note = scanned?.status.kind === "page" && !scanned.problems.some(isError) ? scanned.note : undefined;
        if (!note || hasPassword(note) || unpublishing.has(path) || !willBeLive(path)) return [];
        const properties = publicProperties(note, compiler.layout.site);
        return findSecret(writeProperties(properties)) ? [] : [[path, properties]];
      }),
    );
  return {
    unpublishing,
    liveMedia: (stem) => site.mediaWithStem(stem),
    visibleNotes: () => (visibleNotes ??= gather()),
  };
}
