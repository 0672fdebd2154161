import type { VaultPath } from "../../base/paths";
import { isError, type Problem, problem } from "../../base/problems";
import type { FilledPage } from "../../compile/fill";
import type { Destination } from "../../compile/page";
import type { SiteUrl } from "../../generators/generator";
import { chooseAlong, findExposing, keepEmbedsOfHeldNotes, reportLeftBehind } from "./along";
import { type Case, conflictAt, isSent, type Planning, staysLive } from "./case";
import { holdCollisions, urlKey, urlKeyOf } from "./collisions";
import { decideIntent, raised } from "./intent";
import { isUnedited } from "../site/page-entry";

/**
 * Decides each note's fate. Holding one note back changes the links of others and can leave its old address taken,
 * so this goes round until no more is held back. Each round sends fewer, so it ends.
 */
export async function settle(cases: readonly Case[], planning: Planning): Promise<ReadonlySet<string>> {
  const { site, work, compiler } = planning;
  const paths: string[] = [];
  await work.each("Checking notes", cases, (noteCase) => {
    decideIntent(noteCase, planning);
    if (!noteCase.page || !(noteCase.isAsked || noteCase.live)) return;
    paths.push(noteCase.page.path);
    for (const { path } of noteCase.page.attachments.values()) paths.push(path);
  });
  await site.look(paths);
  const exposing = await findExposing(cases, planning);
  keepEmbedsOfHeldNotes(cases, exposing, planning);
  const barred = new Set<Case>();

  for (;;) {
    await chooseAlong(cases, exposing, barred, planning);
    if (await holdCollisions(cases, planning)) continue;
    const destinations = new Map<VaultPath, Destination>();
    const taken = new Set(
      [...site.ledgers.others.values()].flatMap(({ pages }) => Array.from(pages.values(), ({ url }) => urlKey(url))),
    );
    await work.each("Linking pages", cases, (noteCase) => {
      const destination = staysLive(noteCase, planning) ? noteCase.live : isSent(noteCase) ? noteCase.page : undefined;
      if (destination) taken.add(urlKeyOf(destination));
      if (destination && noteCase.note !== null) destinations.set(noteCase.note, destination);
    });

    const heldBefore = barred.size;
    const destinationOf = (note: VaultPath): Destination | undefined => destinations.get(note);
    await work.each("Linking pages", cases, (noteCase) => {
      if (!isSent(noteCase) || !noteCase.page) return;
      const filled = compiler.fill(noteCase.page, formerUrlsOf(noteCase, taken), destinationOf);
      const objections = objectionsTo(filled, noteCase, planning);
      noteCase.filled = filled;
      if (!objections) return;
      if (noteCase.isAsked) noteCase.problems = noteCase.problems.concat(objections);
      noteCase.fate = "keep";
      barred.add(noteCase);
    });
    if (barred.size > heldBefore) continue;

    for (const noteCase of cases) {
      if (noteCase.fate === "send") for (const found of noteCase.filled?.problems ?? []) noteCase.problems.push(found);
    }
    reportLeftBehind(cases, exposing, planning);
    return taken;
  }
}

/** Every URL that the page has had, oldest first, but for those where a page now stands. */
export function formerUrlsOf({ live, page, fate }: Case, taken: ReadonlySet<string>): SiteUrl[] {
  const hasMoved = fate !== "keep" && page?.url !== live?.url;
  if (!live || (!hasMoved && !live.entry.formerUrls)) return [];
  return [...(live.entry.formerUrls ?? []), ...(hasMoved ? [live.url] : [])].filter((url) => !taken.has(urlKey(url)));
}

/** Why the page cannot be written. An empty list means that it is to be left alone without a word. */
function objectionsTo(filled: FilledPage, noteCase: Case, planning: Planning): Problem[] | undefined {
  const { site, request, compiler } = planning;
  const { page } = filled;
  const { note, live } = noteCase;
  const errors = raised(filled.problems, noteCase, planning).filter(isError);
  if (errors.length > 0) return errors;

  const isThere = site.has(page.path) && site.blobAt(page.path) === filled.content().blob;
  if (live?.path === page.path && site.holdingAt(page.path) === "edited" && !isThere) {
    const isPicked = typeof request.overwrite === "object" && request.overwrite.includes(page.path);
    if (!isPicked && filled.content().blob === live.entry.blob) return [];
    if (request.overwrite !== true && !isPicked && isUnedited(page.draft, live.entry, compiler.layout.site.id)) {
      const message =
        `${page.path} was edited on the site, so it is left alone, though its links or settings have changed. ` +
        "Overwrite it to bring those up to date.";
      return [problem("stale-links", message, note === null ? {} : { note })];
    }
  }
  const contested = isThere ? [] : [page.path];
  if (live && live.path !== page.path && site.holdingAt(live.path) === "edited") contested.push(live.path);
  for (const { path, attachment, isMirrored } of page.attachments.values()) {
    // A name with a hash says what the file shows, so one that some site has sent will do, even if re-encoded since.
    const willDo = ["edited", "foreign"].includes(site.holdingAt(path)) || (isMirrored && request.publish === "all");
    if (!willDo && site.blobAt(path) !== attachment.content.blob) contested.push(path);
  }
  const conflicts = contested.flatMap((path) => conflictAt(path, note, planning) ?? []);
  return conflicts.length > 0 ? conflicts : undefined;
}
