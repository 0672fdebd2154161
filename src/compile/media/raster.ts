import { bigEndian, hasTag, littleEndian, tagAt } from "./bytes";
import { dimensions, type Image } from "./image";
import { cleanJpeg } from "./jpeg";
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

/** Tells the format by content, since a phone's `.png` may be a JPEG. Gives nothing for what is no raster image. */
export function cleanRaster(bytes: Uint8Array): Image | undefined {
  if (hasTag(bytes, 0, "\xff\xd8\xff")) return cleanJpeg(bytes);
  if (hasTag(bytes, 0, PNG_SIGNATURE)) return cleanPng(bytes);
  if (hasTag(bytes, 0, "RIFF") && hasTag(bytes, 8, "WEBP")) return cleanWebp(bytes);
  if (hasTag(bytes, 0, "GIF87a") || hasTag(bytes, 0, "GIF89a")) return readGif(bytes);
  if (hasTag(bytes, 0, "BM") && littleEndian(bytes, 14, 4) <= 124 && bytes.length > 26) return readBmp(bytes);
  if (hasTag(bytes, 4, "ftyp")) {
    const brands = tagAt(bytes, 8, Math.min(bigEndian(bytes, 0, 4) - 8, 64));
    if (/avi[fs]/.test(brands)) return readAvif(bytes, brands.includes("avis"));
    if (/hei[cx]|mif1|msf1|crx /.test(brands)) return { format: "uncleanable", bytes };
  }
  return UNCLEANABLE_SIGNATURES.some((tag) => hasTag(bytes, 0, tag)) ? { format: "uncleanable", bytes } : undefined;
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

/** Thumbnails and tiles state their sizes too. The picture's is the widest. */
function readAvif(bytes: Uint8Array, isAnimated: boolean): Image {
  const CONTAINER_HEADERS = new Map([
    ["meta", 12],
    ["iprp", 8],
    ["ipco", 8],
  ]);
  let [width, height, isOnItsSide] = [0, 0, false];
  for (let at = 0; bigEndian(bytes, at, 4) >= 8;) {
    const box = tagAt(bytes, at + 4, 4);
    if (box === "ispe" && bigEndian(bytes, at + 12, 4) > width) {
      [width, height] = [bigEndian(bytes, at + 12, 4), bigEndian(bytes, at + 16, 4)];
    }
    if (box === "irot") isOnItsSide = bigEndian(bytes, at + 8, 1) % 2 === 1;
    at += CONTAINER_HEADERS.get(box) ?? bigEndian(bytes, at, 4);
  }
  return {
    format: "avif",
    bytes,
    ...(isOnItsSide ? dimensions(height, width) : dimensions(width, height)),
    isAnimated,
  };
}
