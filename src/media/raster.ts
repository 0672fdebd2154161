import { bigEndian, hasLatin1At, littleEndian, latin1At } from "./bytes";
import { cleanHeif } from "./heif";
import { dimensions, type Image } from "./image";
import { cleanJpeg } from "./jpeg";
import { cleanMovie } from "./movie";
import { cleanPng, PNG_SIGNATURE } from "./png";
import { cleanWebp } from "./webp";

/** TIFF and the raw formats built on it, Fujifilm's raw, JPEG XL and JPEG 2000, Photoshop. */
const UNCLEANABLE_SIGNATURES = [
  "II*\0",
  "MM\0*",
  "II+\0",
  "IIRO",
  "IIU\0",
  "FUJIFILM",
  "\0\0\0\fJXL",
  "\0\0\0\fjP",
  "8BPS",
];

/**
 * Tells the format by content, since a phone's `.png` may be a JPEG. Undefined for what is no raster image or movie.
 */
export function cleanRaster(bytes: Uint8Array): Image | undefined {
  if (hasLatin1At(bytes, 0, "\xff\xd8\xff")) return cleanJpeg(bytes);
  if (hasLatin1At(bytes, 0, PNG_SIGNATURE)) return cleanPng(bytes);
  if (hasLatin1At(bytes, 0, "RIFF") && hasLatin1At(bytes, 8, "WEBP")) return cleanWebp(bytes);
  if (hasLatin1At(bytes, 0, "GIF87a") || hasLatin1At(bytes, 0, "GIF89a")) return readGif(bytes);
  if (hasLatin1At(bytes, 0, "BM") && littleEndian(bytes, 14, 4) <= 124 && bytes.length > 26) return readBmp(bytes);
  if (hasLatin1At(bytes, 4, "ftyp")) {
    const brands = latin1At(bytes, 8, Math.min(bigEndian(bytes, 0, 4) - 8, 64));
    if (/avi[fs]/.test(brands)) return cleanHeif(bytes, "avif", brands.includes("avis"));
    if (/hei[cx]|mif1|msf1/.test(brands)) return cleanHeif(bytes, "heic", brands.includes("msf1"));
    return brands.includes("crx ") ? { format: "uncleanable", bytes } : cleanMovie(bytes);
  }
  // Older QuickTime files have no `ftyp`.
  if (bigEndian(bytes, 0, 4) <= bytes.length && ["moov", "mdat", "wide"].includes(latin1At(bytes, 4, 4)))
    return cleanMovie(bytes);
  return UNCLEANABLE_SIGNATURES.some((tag) => hasLatin1At(bytes, 0, tag))
    ? { format: "uncleanable", bytes }
    : undefined;
}

function readGif(bytes: Uint8Array): Image {
  const EXTENSION = 0x21;
  const FRAME = 0x2c;
  const paletteLength = (flags = 0): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let frames = 0;
  for (let at = 13 + paletteLength(bytes[10]); frames < 2 && (bytes[at] === EXTENSION || bytes[at] === FRAME); at++) {
    if (bytes[at] === FRAME) frames++;
    at += bytes[at] === FRAME ? 11 + paletteLength(bytes[at + 9]) : 2;
    // Then blocks that each start with their length, until an empty one.
    while (bytes[at]) at += 1 + (bytes[at] ?? 0);
  }
  const size = dimensions(littleEndian(bytes, 6, 2), littleEndian(bytes, 8, 2));
  return { format: "gif", bytes, ...size, isAnimated: frames > 1 };
}

function readBmp(bytes: Uint8Array): Image {
  const fieldLength = littleEndian(bytes, 14, 4) === 12 ? 2 : 4;
  // A negative height means that the rows are stored from the top.
  const field = (position: number): number =>
    Math.abs(littleEndian(bytes, 18 + position * fieldLength, fieldLength) | 0);
  return { format: "bmp", bytes, ...dimensions(field(0), field(1)) };
}
