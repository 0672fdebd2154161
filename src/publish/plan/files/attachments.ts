import type { RepoPath } from "../../../base/paths";
import type { MediaFile } from "../../../media/attachment";
import type { PlacedAttachment } from "../../../compile/pages/page";
import type { MediaEntry } from "../../site/ledger";
import type { PlanContext } from "../context";
import { isMirroredFileBehind } from "../../copies/behind";
import { changesNothing, type Decision } from "../decision";
import { beside } from "./beside";
import { mirroredFiles, type MirroredFiles } from "./mirror";
import type { FileSource, WantedFile, WantedFiles } from "./wanted";

/** The attachments of the pages that are sent or stay, and the mirrored folder. */
export const attachments: FileSource = async ({ decisions }, context) =>
  withMirror(decisions, await mirroredFiles(context), context);

export const attachmentsOfPages: FileSource = ({ decisions }, context) =>
  withMirror(decisions, { sent: [], kept: [], problems: [] }, context);

async function withMirror(
  decisions: readonly Decision[],
  mirror: MirroredFiles,
  context: PlanContext,
): Promise<WantedFiles> {
  const { media } = context.repository.ledgers.own;

  const sent = new Map(mirror.sent.map((placed) => [placed.path, placed]));
  const kept = new Set(mirror.kept);
  const isOlder = ({ path, attachment, isMirrored }: PlacedAttachment): boolean =>
    isMirrored && isMirroredFileBehind(path, attachment.content.blob, context);
  await context.work.each("Comparing with the site", decisions, (decision) => {
    if (changesNothing(decision)) for (const path of decision.match.live?.entry.media ?? []) kept.add(path);
    if (decision.kind !== "send") return;
    for (const placed of decision.page.attachments.values()) {
      // A mirrored file can change under its name, and such an edit goes out only with a page that was requested.
      const mayChange = decision.why === "requested" && !isOlder(placed);
      if (mayChange || !media.has(placed.path)) sent.set(placed.path, placed);
      else kept.add(placed.path);
    }
  });
  return { files: await wantAttachments([...sent.values()], [...kept], context), problems: mirror.problems };
}

async function wantAttachments(
  sent: readonly PlacedAttachment[],
  kept: readonly RepoPath[],
  context: PlanContext,
): Promise<WantedFile[]> {
  const { repository, work } = context;
  await repository.look(
    sent.flatMap(({ path, attachment: { thumbnail } }) => (thumbnail ? [path, beside(path, thumbnail)] : [path])),
  );
  const files: WantedFile[] = [];
  await work.each("Comparing with the site", sent, ({ path, url, attachment, isMirrored }) => {
    const { thumbnail, placeholder } = attachment;
    const fields = {
      url,
      placeholder,
      thumbnail: thumbnail && beside(path, thumbnail),
      mirrored: isMirrored || undefined,
    };
    files.push(sentFile(path, attachment, fields, context));
    if (thumbnail) files.push(sentFile(beside(path, thumbnail), thumbnail, { url: beside(url, thumbnail) }, context));
  });
  const { media } = repository.ledgers.own;
  for (const path of kept.flatMap((each) => [each, media.get(each)?.thumbnail ?? []].flat())) {
    const entry = media.get(path);
    if (entry) files.push({ path, content: undefined, list: "media", entry });
  }
  return files;
}

function sentFile(
  path: RepoPath,
  { name, content, width, height }: MediaFile,
  fields: Pick<MediaEntry, "url" | "placeholder" | "thumbnail" | "mirrored">,
  { repository }: PlanContext,
): WantedFile {
  const earlier = repository.ledgers.own.media.get(path);
  const entry = { ...earlier, blob: content.blob, size: content.size, width, height, ...fields };
  const blob = repository.blobAt(path) ?? "";
  const mayKeepItsName = fields.mirrored ?? name.startsWith("./");
  // Any other name holds a hash of its source, so whatever a site has put there shows the same.
  const isAlreadyThere =
    !mayKeepItsName && repository.has(path) && repository.ownershipOf(path) !== "unlisted" && blob !== content.blob;
  if (!isAlreadyThere) return { path, content: () => content, list: "media", entry };
  return {
    path,
    content: undefined,
    list: "media",
    entry: earlier ? { ...earlier, url: fields.url } : { ...entry, blob: repository.ledgers.listed.get(path) ?? blob },
  };
}
