import type { MediaOptions } from "../../settings/schema";
import type { Encoding, ImageEncoder } from "../host";
import type { Image } from "./image";
import { cleanRaster } from "./raster";

const PLACEHOLDER_WIDTH = 16;

/** What the site's options ask of one image. It is part of the image's name, so its shape can never change. */
export interface Conversion {
  readonly image?: Encoding;
  readonly thumbnail?: Encoding;
  readonly placeholder?: Encoding;
}

/** Gives nothing when no option applies to this image. */
export function conversionFor(image: Image, options: MediaOptions): Conversion | undefined {
  if (image.isAnimated || ["svg", "heic", "movie", "uncleanable"].includes(image.format)) return undefined;
  const format = options.webp ? "webp" : nearestFormat(image);
  const scaledTo = (maxWidth: number | undefined): Encoding =>
    maxWidth !== undefined && maxWidth < (image.width ?? Infinity) ? { format, maxWidth } : { format };
  const scaled = scaledTo(options.maxWidth);
  const changes = scaled.maxWidth !== undefined || (options.webp === true && image.format !== "webp");
  const conversion: Conversion = {
    ...(changes && { image: scaled }),
    ...(options.thumbnailWidth !== undefined && { thumbnail: scaledTo(options.thumbnailWidth) }),
    ...(options.placeholder && { placeholder: { format: "webp", maxWidth: PLACEHOLDER_WIDTH } }),
  };
  return Object.keys(conversion).length > 0 ? conversion : undefined;
}

function nearestFormat({ format }: Image): Encoding["format"] {
  if (format === "avif") return "webp";
  return format === "jpeg" || format === "webp" ? format : "png";
}

/** Checks the encoder's answer: a browser that cannot write a format gives another without saying so. */
export async function convert(image: Image, encoding: Encoding, encoder: ImageEncoder | undefined): Promise<Image> {
  if (!encoder) throw new Error("There is no image encoder here.");
  const converted = cleanRaster(await encoder(image.bytes, encoding));
  if (converted?.format !== encoding.format) throw new Error(`The encoder cannot write ${encoding.format}.`);
  return converted;
}
