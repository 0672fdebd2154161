import { fileNameOf, type VaultPath } from "../base/paths";
import { isError, problem } from "../base/problems";
import { type Case, type Planning, staysLive } from "./case";
import { embedsOf, isUnedited } from "./page-entry";

const idOf = (embed: string): string => embed.split(" ")[0] ?? "";
const hashOf = (embed: string): string => embed.split(" ")[1] ?? "";

/** The live pages that show text of a note that has turned private or is gone. */
export async function findExposing(
  cases: readonly Case[],
  { compiler, ids, request, work }: Planning,
): Promise<Set<Case>> {
  const { library, sources, layout } = compiler;
  const suspects: { noteCase: Case; id: string }[] = [];
  await work.each("Checking embeds", cases, (noteCase) => {
    const { live, draft } = noteCase;
    if (!live?.entry.embeds) return;
    // Text that the page would still show is public, even if its note has another name now.
    const stillShown = new Set(draft ? embedsOf(draft, layout.site.id).map(hashOf) : []);
    for (const embed of live.entry.embeds)
      if (!stillShown.has(hashOf(embed))) suspects.push({ noteCase, id: idOf(embed) });
  });
  const notes = await ids.find([...new Set(suspects.map(({ id }) => id))], library, work);
  const moved = new Map(
    cases.flatMap(({ note, live }) => (note !== null && live ? [[live.entry.note, note] as const] : [])),
  );
  const exposing = new Set<Case>();
  await work.each("Checking embeds", suspects, async ({ noteCase, id }) => {
    const file = library.files.get(notes.get(id) ?? moved.get(id) ?? "");
    const isPrivate =
      !file || request.unpublish?.includes(file.path) || (await sources.loadEmbeddable(file)).kind === "private";
    if (isPrivate) exposing.add(noteCase);
  });
  return exposing;
}

function linksTo({ draft }: Case, notes: ReadonlySet<VaultPath | null>): boolean {
  // A link to a note that has left the vault is a broken one.
  if (notes.has(null) && draft?.problems.some(({ code }) => code === "broken-link")) return true;
  return draft?.blanks.some((blank) => blank.kind === "page" && notes.has(blank.note)) ?? false;
}

/** Sending it again would show nothing that the author has not published. */
function hasNothingNew({ draft, live, page, problems }: Case, isExposing: boolean, { compiler }: Planning): boolean {
  const siteId = compiler.layout.site.id;
  if (!draft || !live || page?.path !== live.path || page.url !== live.url || problems.some(isError)) return false;
  if (live.entry.rendered && draft.pluginContent === "unrendered") return false;
  if (isUnedited(draft, live.entry, siteId)) return true;
  const [shown, media] = [new Set(live.entry.embeds?.map(hashOf)), new Set(live.entry.media?.map(fileNameOf))];
  return (
    isExposing &&
    draft.input() === live.entry.input &&
    embedsOf(draft, siteId).every((embed) => shown.has(hashOf(embed))) &&
    [...draft.attachments.values()].every(({ name }) => media.has(fileNameOf(name)))
  );
}

const notesOf = (cases: readonly Case[], fates: readonly Case["fate"][]): Set<VaultPath | null> =>
  new Set(cases.filter(({ fate }) => fates.includes(fate)).map(({ note, standing }) => (standing ? note : null)));

/** Picks the unasked pages that go along: those whose links change, and those that must stop showing a private note. */
export async function chooseAlong(
  cases: readonly Case[],
  exposing: ReadonlySet<Case>,
  barred: ReadonlySet<Case>,
  planning: Planning,
): Promise<void> {
  if (planning.request.publish === "all") return;
  const changing = notesOf(cases, ["send", "remove"]);
  await planning.work.each("Checking links", cases, (noteCase) => {
    if (noteCase.isAsked) return;
    noteCase.fate = "keep";
    const hasReason =
      !barred.has(noteCase) && staysLive(noteCase, planning) && (exposing.has(noteCase) || linksTo(noteCase, changing));
    if (hasReason && hasNothingNew(noteCase, exposing.has(noteCase), planning)) noteCase.fate = "along";
  });
}

/** Tells of the pages that should have gone along and could not. */
export function reportLeftBehind(cases: readonly Case[], exposing: ReadonlySet<Case>, planning: Planning): void {
  const removed = notesOf(cases, ["remove"]);
  removed.delete(null);
  for (const noteCase of cases) {
    const isExposing = exposing.has(noteCase);
    if ((!isExposing && removed.size === 0) || !staysLive(noteCase, planning)) continue;
    const { note, live, problems } = noteCase;
    const place = note === null ? {} : { note };
    if (isExposing) {
      const message = `Its page ${live.path} still shows text of a note that is now private or gone, and cannot be sent again as it is. Publish or unpublish it.`;
      problems.push(problem("private-text-still-live", message, place));
    } else if (linksTo(noteCase, removed)) {
      problems.push(
        problem(
          "stale-links",
          `Its page ${live.path} may link to one that is taken down. Publish it to mend that.`,
          place,
        ),
      );
    }
  }
}
