import { messageOf, type NotePlace, Refusal } from "../../base/problems";
import { readAddress } from "../../syntax/reference";
import { type Attachment, mediaKindOf, narrowerName, prepareAttachment } from "../../media/attachment";
import { cleanRaster } from "../../media/raster";
import { attachGenerated } from "./generated-images";
import type { RenderOutput, Scope } from "./output";
import { attach, type Mention } from "./targets";
import { isListedHost, stemOfCopy } from "../../media/outside-address";

/** An image that is copied in. `mention.path` is its key among the page's attachments. */
export interface Copy {
  readonly mention: Mention;
  /** Absent if it is left out. */
  readonly attachment?: Attachment;
}

/**
 * Attaches the image at a web or `file:` address, if `copyFrom` covers it. Unless the note shows it as an image
 * (`isShown`), the address must end as an image's does.
 */
export function copyOf(address: string, scope: Scope, place: NotePlace, isShown: boolean): Copy | undefined {
  const { output, note } = scope;
  const { copyFrom } = output.context.sources.vaultIndex.site.media ?? {};
  const url = copyFrom && URL.canParse(address) && new URL(address);
  if (!url) return undefined;
  const mentionOf = (path: string): Mention => ({ path, fragment: "", scope, place, typed: address });
  if (url.protocol === "file:") {
    const { path = "" } = output.resolve(readAddress(url.pathname).path, note.file.path) ?? {};
    const mention = mentionOf(path);
    return path.startsWith("/") ? { mention, attachment: attach(path, mention) } : undefined;
  }
  const kind = mediaKindOf(url.pathname);
  const isListed = (each: URL): boolean => isListedHost(each, copyFrom.hosts ?? []);
  if (!/^https?:/.test(url.protocol) || !isListed(url) || !(kind === "image" || (isShown && kind === "other")))
    return undefined;
  const stem = stemOfCopy(url);
  const key = `/${stem} from ${url.host}`;
  const make = (): Promise<Attachment> => downloadImage(url, stem, isListed, output);
  const { liveMedia } = output.context.publishContext;
  const { widths = [] } = output.context.sources.vaultIndex.site.media ?? {};
  const onSite = liveMedia(stem);
  const live = onSite && { ...onSite, narrower: widths.flatMap((width) => liveMedia(narrowerName(stem, width)) ?? []) };
  return {
    mention: mentionOf(key),
    attachment: attachGenerated({ key, stem, source: address, live, make }, output, place),
  };
}

async function downloadImage(
  url: URL,
  stem: string,
  isListed: (url: URL) => boolean,
  { context }: RenderOutput,
): Promise<Attachment> {
  const { host, site } = context.sources.vaultIndex;
  const { newImages } = context.publishContext;
  try {
    if (!host.outside) throw new Error("nothing can be fetched here");
    const bytes = await host.outside.download(url.href, isListed, newImages?.signal);
    // An SVG could run scripts as the author's own site.
    const path = `${stem}.${cleanRaster(bytes)?.format.replace("jpeg", "jpg") ?? ""}`;
    if (mediaKindOf(path) !== "image") throw new Error("it is no JPEG, PNG, GIF, WebP, AVIF or BMP");
    const vault = { read: () => Promise.resolve(bytes) };
    return await prepareAttachment(
      { path, size: bytes.length },
      site.media ?? {},
      { ...host, vault },
      () => undefined,
      stem,
    );
  } catch (cause) {
    newImages?.signal?.throwIfAborted();
    const failure = `An image from ${url.host} could not be copied: ${messageOf(cause)}.`;
    const advice = "Mend its address, or save it in the vault.";
    // Sending the page without the image would delete what may be its last copy.
    throw newImages?.isListed(stem)
      ? new Refusal("unreadable-file", `${failure} The site's own copy has changed or cannot be moved. ${advice}`)
      : new Refusal("image-not-copied", `${failure} The page lacks it. ${advice}`);
  }
}
