import { type FileContent, textContent } from "../base/files";
import { blobIdOfBytes, fingerprint, utf8 } from "../base/hash";
import { bareNameOf, extensionOf, fileNameOf } from "../base/paths";
import { messageOf, type Problem, problem } from "../base/problems";
import { slugOf } from "../base/slug";
import type { MediaOptions } from "../settings/schema";
import type { Host } from "../vault/host";
import { dataUrl } from "./bytes";
import { type Conversion, conversionFor, convert, narrowerEncodings } from "./convert";
import { dimensions, type Image } from "./image";
import { keepsLocation } from "./location";
import { contentInVault, type Reader, readSource, type Source, type SourceFile } from "./source";
import { svgDimensions } from "./svg";

export interface MediaFile {
  readonly name: string;
  readonly content: FileContent;
  readonly width?: number;
  readonly height?: number;
}

export interface Attachment extends MediaFile {
  readonly thumbnail?: MediaFile;
  /** The same image at each of the site's `widths` that is less than its own. */
  readonly narrower?: readonly Attachment[];
  /** A tiny `data:` URL, to show while the image loads. */
  readonly placeholder?: string;
  /** These problems name no note or line, since every note that uses the file shares this attachment. */
  readonly problems: readonly Problem[];
}

const LONGEST_SLUG_BYTES = 80;
const HASH_DIGITS = 12;

export function mediaKindOf(path: string): "image" | "audio" | "video" | "pdf" | "other" {
  const extension = extensionOf(path);
  if (/^(avif|bmp|gif|jpe?g|png|svg|webp)$/.test(extension)) return "image";
  if (/^(3gp|flac|m4a|mp3|oga|ogg|opus|wav)$/.test(extension)) return "audio";
  if (/^(mkv|mov|mp4|ogv|webm)$/.test(extension)) return "video";
  return extension === "pdf" ? "pdf" : "other";
}

/**
 * Cleans, converts and names a file of the vault, or rejects with a Refusal. Encoders differ, so before encoding
 * anything it asks `live` for what the site already has under that stem (the name without its extension).
 * `fixedStem` is for a file that is named by something other than its content.
 */
export async function prepareAttachment(
  file: SourceFile,
  options: MediaOptions,
  host: Pick<Host, "encodeImage"> & { readonly vault: Reader },
  live: (stem: string) => Attachment | undefined,
  fixedStem?: string,
): Promise<Attachment> {
  const source = await readSource(file, host.vault);
  const name = bareNameOf(file.path);
  const warnings = cleaningProblems(`"${fileNameOf(file.path)}"`, source);
  const unconverted = (stem: string): MediaFile => ({
    name: `${stem}.${safeExtension(file)}`,
    content: contentInVault(file, host.vault, source.blob, source.bytes.length),
    ...dimensions(source.width ?? 0, source.height ?? 0),
  });
  const plain = unconverted(fixedStem ?? stemOf(name, source.blob));
  if (mediaKindOf(file.path) !== "image") return { ...plain, problems: warnings };

  const conversion = conversionFor(source, options);
  const stem =
    fixedStem ?? stemOf(name, conversion ? fingerprint(source.blob + JSON.stringify(conversion)) : source.blob);
  try {
    const attachment = conversion
      ? (live(stem) ?? (await converted(source, conversion, host, unconverted(stem))))
      : plain;
    const narrower: Attachment[] = [];
    for (const encoding of narrowerEncodings(source, options)) {
      const own = narrowerName(stem, encoding.maxWidth);
      narrower.push(
        live(own) ?? { ...(await encodedFile(own, await convert(source, encoding, host.encodeImage))), problems: [] },
      );
    }
    return { ...attachment, ...(narrower.length > 0 && { narrower }), problems: conversion?.image ? [] : warnings };
  } catch (cause) {
    // The original goes out under its unconverted name, so that a later run with an encoder converts it.
    const message = `"${fileNameOf(file.path)}" could not be converted, so it goes out at its own size and in its own format. ${messageOf(cause)}`;
    return { ...plain, problems: [problem("image-not-converted", message), ...warnings] };
  }
}

export const narrowerName = (stem: string, width: number): string => `${stem}-${width}w`;

/** The attachment for a rendered canvas or drawing. */
export function drawingAttachment(name: string, svg: string): Attachment {
  const content = textContent(svg);
  return { name: `${stemOf(name, content.blob)}.svg`, content, ...svgDimensions(svg), problems: [] };
}

async function converted(
  source: Source,
  { image, thumbnail, placeholder }: Conversion,
  { encodeImage }: Pick<Host, "encodeImage">,
  unconverted: MediaFile,
): Promise<Omit<Attachment, "problems">> {
  const stem = bareNameOf(unconverted.name);
  return {
    ...(image ? await encodedFile(stem, await convert(source, image, encodeImage)) : unconverted),
    ...(thumbnail && { thumbnail: await encodedFile(`${stem}-thumb`, await convert(source, thumbnail, encodeImage)) }),
    ...(placeholder && { placeholder: dataUrl("image/webp", (await convert(source, placeholder, encodeImage)).bytes) }),
  };
}

export async function encodedFile(stem: string, { format, bytes, width, height }: Image): Promise<MediaFile> {
  const content = { blob: await blobIdOfBytes(bytes), size: bytes.length, read: () => Promise.resolve(bytes) };
  return { name: `${stem}.${format === "jpeg" ? "jpg" : format}`, content, width, height };
}

/** An attachment's name without its extension. Published URLs depend on this, so it can never change. */
export function stemOf(name: string, hash: string): string {
  // In streaming mode the decoder holds back a letter that the cut went through.
  const slug = new TextDecoder().decode(utf8(slugOf(name)).subarray(0, LONGEST_SLUG_BYTES), { stream: true });
  return `${slug.replace(/-$/, "")}-${hash.slice(0, HASH_DIGITS)}`;
}

function safeExtension({ path }: SourceFile): string {
  const extension = extensionOf(path);
  return /^[a-z0-9]{1,16}$/.test(extension) ? extension : "bin";
}

/** `subject` starts a sentence. */
export function cleaningProblems(subject: string, image: Image): Problem[] {
  const problems: Problem[] = [];
  if (image.isDamaged || image.format === "uncleanable") {
    const cause = image.isDamaged ? "is damaged" : "is in a format that Pressroom cannot clean";
    const message = `${subject} ${cause}, so it may still say where it was taken and with what camera. Save it anew as JPEG, PNG or WebP.`;
    problems.push(problem("photo-not-cleaned", message));
  }
  if (keepsLocation(image)) {
    const message = `${subject} holds a location that Pressroom cannot remove, and goes out with it. Export it again without the location.`;
    problems.push(problem("location-kept", message));
  }
  return problems;
}
