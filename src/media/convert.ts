import type { MediaOptions } from "../settings/schema";
import type { Encoding, ImageEncoder } from "../vault/host";
import type { Image } from "./image";
import { cleanRaster } from "./raster";

const PLACEHOLDER_WIDTH = 16;

/** What the site's options ask of one image. It is part of the image's name, so its shape can never change. */
export interface Conversion {
  readonly image?: Encoding;
  readonly thumbnail?: Encoding;
  readonly placeholder?: Encoding;
}

/** Returns undefined when no option applies to this image. */
export function conversionFor(image: Image, options: MediaOptions): Conversion | undefined {
  const format = formatFor(image, options);
  if (!format) return undefined;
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

/** An encoding for each of the site's `widths` below the published image's width, the narrowest first. */
export function narrowerEncodings(image: Image, options: MediaOptions): Required<Encoding>[] {
  const { widths, maxWidth = Infinity } = options;
  const format = widths && formatFor(image, options);
  if (!format) return [];
  const narrower = [...new Set(widths)].filter((width) => width < Math.min(image.width ?? 0, maxWidth));
  return narrower.sort((a, b) => a - b).map((width) => ({ format, maxWidth: width }));
}

/** The format to convert an image to. Undefined for an image that is never converted. */
function formatFor({ format, isAnimated }: Image, { webp }: MediaOptions): Encoding["format"] | undefined {
  if (isAnimated || ["svg", "heic", "movie", "uncleanable"].includes(format)) return undefined;
  if (webp || format === "avif") return "webp";
  return format === "jpeg" || format === "webp" ? format : "png";
}

/** Checks the encoder's answer: a browser that cannot write a format gives another without saying so. */
export async function convert(image: Image, encoding: Encoding, encoder: ImageEncoder | undefined): Promise<Image> {
  if (!encoder) throw new Error("There is no image encoder here.");
  const converted = cleanRaster(await encoder(image.bytes, encoding));
  if (converted?.format !== encoding.format) throw new Error(`The encoder cannot write ${encoding.format}.`);
  return converted;
}
