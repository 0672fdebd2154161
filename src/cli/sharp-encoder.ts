import type { ImageEncoder } from "../vault/host";

const QUALITY = 82;

export const sharpEncoder: ImageEncoder = async (image, { format, maxWidth }) => {
  const { default: sharp } = await import("sharp").catch((cause: unknown) => {
    throw new Error('Converting images needs sharp. Run "npm install sharp" where Pressroom is installed.', { cause });
  });
  // Phones write JPEGs that draw warnings from the decoder, and that every browser shows.
  const upright = sharp(image, { autoOrient: true, failOn: "error" });
  const scaled = maxWidth === undefined ? upright : upright.resize({ width: maxWidth, withoutEnlargement: true });
  // For PNG, a quality would mean a palette.
  return scaled.toFormat(format, format === "png" ? {} : { quality: QUALITY }).toBuffer();
};
