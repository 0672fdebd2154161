import type { RepoPath } from "../../../base/paths";
import { isError, type Problem, problem, Refusal } from "../../../base/problems";
import type { PlacedAttachment } from "../../../compile/pages/page";
import { lookFilesOf } from "../../../selection/look-files";
import type { PlanContext } from "../context";
import { isMirroredFileBehind } from "../../copies/behind";

export interface MirroredFiles {
  readonly sent: PlacedAttachment[];
  readonly kept: RepoPath[];
  readonly problems: Problem[];
}

/** The mirrored folder goes whole with "Publish all", and otherwise stays as it is. */
export async function mirroredFiles(context: PlanContext): Promise<MirroredFiles> {
  const { request, compiler, repository, work } = context;
  const { sources, vaultIndex, layout } = compiler;
  const mirror: MirroredFiles = { sent: [], kept: [], problems: [] };
  if (request.publish !== "all")
    for (const [path, { mirrored }] of repository.ledgers.own.media) if (mirrored) mirror.kept.push(path);
  if (request.publish !== "all" || !sources.mirrorsFiles) return mirror;
  for (const [use, { file }] of lookFilesOf(layout.site)) {
    if ((use === "logo" || use === "favicon") && !(vaultIndex.files.has(file) && sources.mayAttach(file)))
      mirror.problems.push(
        problem(
          "missing-attachment",
          `The site's ${use}, "${file}", is not in the vault or is excluded. Choose another in the settings.`,
        ),
      );
  }
  const keepNewer = (path: RepoPath): void => {
    const message = `Another copy of the vault has added, changed or removed ${path}, so it stays as the site has it. Wait for sync, or overwrite.`;
    mirror.kept.push(path);
    mirror.problems.push({ ...problem("behind-site", message), path });
  };
  const files = [...vaultIndex.files.values()].filter(
    ({ path }) => sources.mirroredName(path) && sources.mayAttach(path),
  );
  await work.each("Reading attachments", files, async (file) => {
    const place = layout.placeOfAttachment(sources.mirroredName(file.path) ?? "");
    const attachment = await sources.loadMirrored(file);
    mirror.problems.push(...(attachment instanceof Refusal ? [attachment.problem] : attachment.problems));
    if (attachment instanceof Refusal || attachment.problems.some(isError)) mirror.kept.push(place.path);
    else if (isMirroredFileBehind(place.path, attachment.content.blob, context)) keepNewer(place.path);
    else mirror.sent.push({ ...place, attachment, isMirrored: true });
  });
  const here = new Set([...mirror.kept, ...mirror.sent.map(({ path }) => path)]);
  for (const [path, { mirrored }] of repository.ledgers.own.media)
    if (mirrored && !here.has(path) && isMirroredFileBehind(path, undefined, context)) keepNewer(path);
  return mirror;
}
