import type { RepoPath } from "../../../base/paths";
import { isError, type Problem, Refusal } from "../../../base/problems";
import type { PlacedAttachment } from "../../../compile/page";
import type { PlanContext } from "../context";

interface MirroredFiles {
  readonly sent: PlacedAttachment[];
  readonly kept: RepoPath[];
  readonly problems: Problem[];
}

/** The mirrored folder goes whole with "Publish all", and otherwise stays as it is. */
export async function mirroredFiles({ request, compiler, repository, work }: PlanContext): Promise<MirroredFiles> {
  const { sources, vaultIndex, layout } = compiler;
  const mirror: MirroredFiles = { sent: [], kept: [], problems: [] };
  if (request.publish !== "all")
    for (const [path, { mirrored }] of repository.ledgers.own.media) if (mirrored) mirror.kept.push(path);
  if (request.publish !== "all" || layout.site.media?.mirror === undefined) return mirror;
  const files = [...vaultIndex.files.values()].filter(
    ({ path }) => sources.mirroredName(path) && sources.mayAttach(path),
  );
  await work.each("Reading attachments", files, async (file) => {
    const place = layout.placeOfAttachment(sources.mirroredName(file.path) ?? "");
    const attachment = await sources.loadAttachment(file, (stem) => repository.mediaWithStem(stem));
    mirror.problems.push(...(attachment instanceof Refusal ? [attachment.problem] : attachment.problems));
    if (attachment instanceof Refusal || attachment.problems.some(isError)) mirror.kept.push(place.path);
    else mirror.sent.push({ ...place, attachment, isMirrored: true });
  });
  return mirror;
}
