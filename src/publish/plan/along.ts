import { fileNameOf } from "../../base/paths";
import { isError, problem } from "../../base/problems";
import { anchorsOf } from "../../compile/outline";
import { type Case, type Planning, staysLive } from "./case";
import { embedsOf, isUnedited, linkHash } from "../site/page-entry";

const idOf = (embed: string): string => embed.split(" ")[0] ?? "";
const hashOf = (embed: string): string => embed.split(" ")[1] ?? "";

/** The live pages that show text of a note that has turned private or is gone. */
export async function findExposing(
  cases: readonly Case[],
  { compiler, ids, request, work }: Planning,
): Promise<Set<Case>> {
  const { vaultIndex, sources, layout } = compiler;
  const suspects: { noteCase: Case; id: string }[] = [];
  await work.each("Checking embeds", cases, (noteCase) => {
    const { live, draft } = noteCase;
    if (!live?.entry.embeds) return;
    // Text that the page would still show is public, even if its note has another name now.
    const stillShown = new Set(draft ? embedsOf(draft, layout.site.id).map(hashOf) : []);
    for (const embed of live.entry.embeds)
      if (!stillShown.has(hashOf(embed))) suspects.push({ noteCase, id: idOf(embed) });
  });
  const exposing = new Set<Case>();
  if (suspects.length === 0) return exposing;
  const notes = await ids.find([...new Set(suspects.map(({ id }) => id))], vaultIndex, work);
  const moved = new Map(
    cases.flatMap(({ note, live }) => (note !== null && live ? [[live.entry.note, note] as const] : [])),
  );
  await work.each("Checking embeds", suspects, async ({ noteCase, id }) => {
    const file = vaultIndex.files.get(notes.get(id) ?? moved.get(id) ?? "");
    const isPrivate =
      !file || request.unpublish?.includes(file.path) || (await sources.loadEmbeddable(file)).kind === "private";
    if (isPrivate) exposing.add(noteCase);
  });
  return exposing;
}

/** The places that live pages may link to, and that this publish takes away. */
function vanishingPlaces(cases: readonly Case[]): Set<string> {
  const places = new Set<string>();
  for (const { fate, live, page, draft } of cases) {
    if (!live || fate === "keep") continue;
    const urls = [live.url, ...(live.entry.formerUrls ?? [])];
    if (fate === "remove") for (const url of urls) places.add(linkHash(url));
    if (fate === "remove" || !page || draft?.input() === live.entry.input) continue;
    const lost = [...anchorsOf(live.outline)].filter((anchor) => !anchorsOf(page.outline).has(anchor));
    for (const url of urls) for (const anchor of lost) places.add(linkHash(`${url}#${anchor}`));
  }
  return places;
}

function linksInto({ live }: Case, places: ReadonlySet<string>): boolean {
  return places.size > 0 && (live?.entry.links?.some((link) => places.has(link)) ?? false);
}

/** Sending it again would show nothing that the author has not published. With `mayLose`, it may show less. */
function hasNothingNew({ draft, live, page, problems }: Case, mayLose: boolean, { compiler }: Planning): boolean {
  const siteId = compiler.layout.site.id;
  if (!draft || !live || page?.path !== live.path || page.url !== live.url || problems.some(isError)) return false;
  // A title can come from the file's name.
  if (page.title !== (live.entry.title ?? page.title)) return false;
  if (live.entry.rendered && draft.pluginContent === "unrendered") return false;
  if (isUnedited(draft, live.entry, siteId)) return true;
  const [shown, media] = [new Set(live.entry.embeds?.map(hashOf)), new Set(live.entry.media?.map(fileNameOf))];
  return (
    mayLose &&
    draft.input() === live.entry.input &&
    embedsOf(draft, siteId).every((embed) => shown.has(hashOf(embed))) &&
    [...draft.attachments.values()].every(({ name }) => media.has(fileNameOf(name)))
  );
}

/** A typo in an embedded note must not cost a page its text, so the page stays as it is unless it has edits of its own. */
export function keepEmbedsOfHeldNotes(cases: readonly Case[], exposing: ReadonlySet<Case>, planning: Planning): void {
  for (const noteCase of cases) {
    const { note, draft, live, problems } = noteCase;
    if (
      noteCase.fate !== "send" ||
      !draft?.lacksHeldEmbed ||
      !live ||
      !planning.site.has(live.path) ||
      exposing.has(noteCase)
    )
      continue;
    if (hasNothingNew(noteCase, false, planning) || !hasNothingNew(noteCase, true, planning)) continue;
    noteCase.fate = "keep";
    const message = "It embeds a note that is held back, so its live version stays. Mend that note's errors.";
    noteCase.problems = [
      ...problems.filter(({ code }) => code !== "private-embed"),
      problem("private-embed", message, { note: note ?? undefined }),
    ];
  }
}

/** Picks the unasked pages that go along: those whose links change, and those that must stop showing a private note. */
export async function chooseAlong(
  cases: readonly Case[],
  exposing: ReadonlySet<Case>,
  barred: ReadonlySet<Case>,
  planning: Planning,
): Promise<void> {
  if (planning.request.publish === "all") return;
  const asked = cases.filter(({ isAsked, fate }) => isAsked && fate !== "keep");
  const [changing, vanishing] = [new Set(asked.map(({ note }) => note)), vanishingPlaces(asked)];
  await planning.work.each("Checking links", cases, (noteCase) => {
    if (noteCase.isAsked) return;
    noteCase.fate = "keep";
    if (barred.has(noteCase) || !staysLive(noteCase, planning)) return;
    const isExposing = exposing.has(noteCase);
    const hasReason =
      isExposing ||
      linksInto(noteCase, vanishing) ||
      noteCase.draft?.placeholders.some((placeholder) => placeholder.kind === "page" && changing.has(placeholder.note));
    if (hasReason && hasNothingNew(noteCase, isExposing, planning)) noteCase.fate = "along";
  });
}

/** Tells of the pages that should have gone along and could not. */
export function reportLeftBehind(cases: readonly Case[], exposing: ReadonlySet<Case>, planning: Planning): void {
  const kept = cases.filter((noteCase) => staysLive(noteCase, planning));
  const vanishing = kept.length > 0 ? vanishingPlaces(cases) : new Set<string>();
  for (const noteCase of kept) {
    const { note, live, problems } = noteCase;
    const place = note === null ? {} : { note };
    if (exposing.has(noteCase)) {
      const message =
        `Its page ${live.path} still shows text of a note that is now private or gone, ` +
        "and cannot be sent again as it is. Publish or unpublish it.";
      problems.push(problem("private-text-still-live", message, place));
    } else if (linksInto(noteCase, vanishing)) {
      const message = `Its page ${live.path} links to a page or a heading that is no longer there, and cannot be sent again as it is. Publish it.`;
      problems.push(problem("stale-links", message, place));
    }
  }
}
