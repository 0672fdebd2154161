import { fileNameOf, type VaultPath } from "../../base/paths";
import type { ImageLabel } from "../../syntax/reference";
import { type Attachment, mediaKindOf } from "../media/attachment";
import type { Sheet } from "./sheet";
import { attachmentAddress, type Mention } from "./targets";

export interface EmbedText extends ImageLabel {
  readonly title?: string;
  /** Nothing else stands in its paragraph. */
  readonly isAlone: boolean;
}

export function renderAttachment(path: VaultPath, attachment: Attachment, mention: Mention, text: EmbedText): string {
  const { markup, desk } = mention.scope.sheet;
  const kind = mediaKindOf(attachment.name);
  const label = text.alt || fileNameOf(path);
  if (kind === "other") return `[${markup.literal(label)}](${attachmentAddress(path, mention, "link")})`;
  if (kind !== "image")
    return markup.player({ kind, label, address: attachmentAddress(path, mention, kind === "pdf" ? "iframe" : kind) });
  const size = desk.sources.library.site.media?.dimensions ? fullSize(text, attachment) : {};
  return markup.image({ ...text, ...size, address: attachmentAddress(path, mention, "image") });
}

/** The author's size if there is one, with whatever it lacks taken from the image. */
function fullSize(typed: ImageLabel, { width, height }: Attachment): Omit<ImageLabel, "alt"> {
  if (!width || !height) return {};
  return { width: typed.width ?? width, height: typed.height ?? Math.round((height * (typed.width ?? width)) / width) };
}

const YOUTUBE =
  /^https?:\/\/(?:(?:www\.|m\.)?youtube\.com\/(?:watch\?(?:.*&)?v=|shorts\/|embed\/|live\/)|youtu\.be\/)([\w-]{6,20})/i;
const POST = /^https?:\/\/(?:www\.|mobile\.)?(?:twitter|x)\.com\/\w+\/status\//i;

/** `![](https://…)`. Nothing for an ordinary image that can stay as typed. */
export function renderOutsideEmbed(address: string, text: EmbedText, { markup }: Sheet): string | undefined {
  const id = YOUTUBE.exec(address)?.[1];
  const label = text.alt || address;
  if (id) return markup.youTube({ id, startSeconds: startOf(address), address, label });
  if (POST.test(address)) return `[${markup.literal(label)}](${address})`;
  const kind = mediaKindOf(address.replace(/[?#].*/, ""));
  if (kind !== "image" && kind !== "other") return markup.player({ kind, address, label });
  return text.width === undefined ? undefined : markup.image({ ...text, address });
}

function startOf(address: string): number | undefined {
  const [, hours, minutes, seconds] = /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d+)?/.exec(address) ?? [];
  return Number(hours ?? 0) * 3600 + Number(minutes ?? 0) * 60 + Number(seconds ?? 0) || undefined;
}
