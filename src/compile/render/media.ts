import { fileNameOf, type VaultPath } from "../../base/paths";
import { type Address, type PageImage, markdownLink } from "../../generators/markup";
import { type ImageLabel, isOutside } from "../../syntax/reference";
import { type Attachment, mediaKindOf } from "../../media/attachment";
import { renderByTemplate } from "./images";
import type { RenderOutput } from "./output";
import { attachmentAddress, type Mention, narrowerKey } from "./targets";

export interface EmbedText extends ImageLabel {
  readonly title?: string;
  /** Nothing else stands in its paragraph. */
  readonly isAlone: boolean;
  readonly fillsLine: boolean;
  /** The Markdown label of an image that is written in the generator's own syntax, and so stays as it is. */
  readonly nativeLabel?: string;
}

export function linkToAttachment(path: VaultPath, mention: Mention, label: string, title?: string): string {
  const address: Address = (use) => attachmentAddress(path, mention, use);
  return mention.scope.output.markup.link?.(label, address, title) ?? markdownLink(label, address("link"), title);
}

export function renderAttachment(path: VaultPath, attachment: Attachment, mention: Mention, text: EmbedText): string {
  const { output } = mention.scope;
  const { markup, context } = output;
  const kind = mediaKindOf(attachment.name);
  const label = text.alt || fileNameOf(path);
  const address: Address = (use) => attachmentAddress(path, mention, use);
  if (kind === "other") return linkToAttachment(path, mention, markup.literal(label));
  const height = Number(/(?:^|&)height=(\d{1,5})/.exec(mention.fragment)?.[1]) || undefined;
  if (kind !== "image") return markup.player({ kind, label, address, isAlone: text.isAlone, height });
  if (text.nativeLabel !== undefined) return `!${markdownLink(text.nativeLabel, address("image"), text.title)}`;
  const { dimensions } = context.sources.vaultIndex.site.media ?? {};
  if (output.imageTemplate === undefined && !attachment.narrower?.length)
    return renderImage(imageOf(text, address, dimensions ? fullSize(text, attachment) : text), output);
  // No generator rewrites a `srcset`, so its addresses take the form that a `<source>` needs.
  const addressOfWidth = (width: number): string =>
    attachmentAddress(width === attachment.width ? path : narrowerKey(path, width), mention, "source");
  const image = imageOf(text, address, fullSize(text, attachment));
  return renderByTemplate(image, attachment, addressOfWidth, captionOf(text, output), output);
}

/** Alt text that is no caption: a layout word for an Obsidian theme, or a pasted image's file name. */
const NO_CAPTION = /^(left|right|cent(er|re)|inline|banner|image|\d+(px|%)|.*\.(png|jpe?g|gif|webp|svg|avif))$/i;

function captionOf(
  { title, alt, isAlone }: Pick<PageImage, "title" | "alt" | "isAlone">,
  { context }: RenderOutput,
): string {
  if (!isAlone || !context.sources.vaultIndex.site.features?.includes("captions")) return "";
  const parts = alt.split("|").filter((part) => !NO_CAPTION.test(part.trim()));
  return (title?.slice(1, -1).replace(/\\(?=["'()])/g, "") ?? parts.join("|")).trim();
}

function renderImage(image: PageImage, output: RenderOutput): string {
  const caption = captionOf(image, output);
  return caption ? output.markup.figure(image, caption) : output.markup.image(image);
}

type Size = Omit<ImageLabel, "alt">;

function imageOf({ alt, title, isAlone, fillsLine }: EmbedText, address: Address, { width, height }: Size): PageImage {
  return { address, alt, title, width, height, isAlone, fillsLine };
}

/** The author's size if there is one, with whatever it lacks taken from the image. */
function fullSize(typed: Size, { width, height }: Attachment): Size {
  if (!width || !height) return typed;
  return { width: typed.width ?? width, height: typed.height ?? Math.round((height * (typed.width ?? width)) / width) };
}

const YOUTUBE =
  /^https?:\/\/(?:(?:www\.|m\.)?youtube\.com\/(?:watch\?(?:.*&)?v=|shorts\/|embed\/(?!videoseries)|live\/)|youtu\.be\/)([\w-]{6,20})/i;
/** Web pages that authors embed with image syntax, such as a post or a playlist. */
const WEB_PAGE =
  /^https?:\/\/(?:www\.|mobile\.|m\.|music\.)?(?:(?:twitter|x)\.com\/\w+\/status|youtube(?:-nocookie)?\.com(?!\/(?:img|s)\/)|youtu\.be|vimeo\.com)\//i;

/** `![](https://…)`. Undefined for an ordinary image that can stay as typed. */
export function renderOutsideEmbed(url: string, text: EmbedText, output: RenderOutput): string | undefined {
  const { markup } = output;
  const id = YOUTUBE.exec(url)?.[1];
  const embed = { address: () => url, label: text.alt || url, isAlone: text.isAlone };
  if (id) return markup.youTube({ ...embed, id, startSeconds: startOf(url) });
  if (WEB_PAGE.test(url)) return markdownLink(markup.literal(embed.label), url);
  const kind = mediaKindOf(url.replace(/[?#].*/, ""));
  if (kind !== "image" && kind !== "other") return markup.player({ ...embed, kind });
  if (markup.siteImage && !isOutside(url)) return markup.siteImage(imageOf(text, embed.address, text));
  if (text.width === undefined && !captionOf(text, output)) return undefined;
  return renderImage(imageOf(text, embed.address, text), output);
}

function startOf(address: string): number | undefined {
  const [, hours, minutes, seconds] = /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d+)?/.exec(address) ?? [];
  return Number(hours ?? 0) * 3600 + Number(minutes ?? 0) * 60 + Number(seconds ?? 0) || undefined;
}
