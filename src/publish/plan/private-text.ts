import { embedsOf, noteIdOfEmbed, textHashOfEmbed } from "../site/page-entry";
import type { PlanContext } from "./context";
import type { Match } from "./match";

/** The live pages that show text of a note that has turned private or is gone. */
export async function findPrivateText(matches: readonly Match[], context: PlanContext): Promise<Set<Match>> {
  const { compiler, ids, request, work } = context;
  const { vaultIndex, sources, layout } = compiler;
  const outdated: { match: Match; id: string }[] = [];
  await work.each("Checking embeds", matches, (match) => {
    const { live, draft } = match;
    if (!live?.entry.embeds) return;
    // Text that the page would still show is public, even if its note has another name now.
    const stillShown = new Set(draft ? embedsOf(draft, layout.site.id).map(textHashOfEmbed) : []);
    for (const embed of live.entry.embeds)
      if (!stillShown.has(textHashOfEmbed(embed))) outdated.push({ match, id: noteIdOfEmbed(embed) });
  });
  const found = new Set<Match>();
  if (outdated.length === 0) return found;
  const notes = await ids.find([...new Set(outdated.map(({ id }) => id))], vaultIndex, work);
  const moved = new Map(
    matches.flatMap(({ note, live }) => (note !== null && live ? [[live.entry.note, note] as const] : [])),
  );
  await work.each("Checking embeds", outdated, async ({ match, id }) => {
    const file = vaultIndex.files.get(notes.get(id) ?? moved.get(id) ?? "");
    const isPrivate =
      !file || request.unpublish?.includes(file.path) || (await sources.loadEmbeddable(file)).kind === "private";
    if (isPrivate) found.add(match);
  });
  return found;
}
