import { bigEndian, bigEndianBytes, joinBytes, lengthOf, latin1At, latin1Bytes } from "./bytes";
import { exifWith, orientationOf, UPRIGHT } from "./exif";
import { dimensions, type Image, MAX_PARTS } from "./image";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

const PIXELS = ["CgBI", "IHDR", "PLTE", "tRNS", "IDAT", "IEND", "pHYs"];
const COLOUR = ["gAMA", "cHRM", "sRGB", "iCCP", "sBIT", "bKGD", "hIST", "cICP", "mDCV", "cLLI"];
const ANIMATION = ["acTL", "fcTL", "fdAT"];
const KEPT_CHUNKS = new Set([...PIXELS, ...COLOUR, ...ANIMATION]);

/** Keeps the chunks that change how the image looks. A text chunk goes, and with it an Excalidraw scene. */
export function cleanPng(source: Uint8Array): Image {
  const kept = [source.subarray(0, PNG_SIGNATURE.length)];
  let header: Uint8Array | undefined;
  let orientation: number | undefined;
  let isAnimated = false;
  let hasEnded = false;

  for (let at = PNG_SIGNATURE.length, parts = 0; at < source.length && !hasEnded && parts < MAX_PARTS; parts++) {
    const name = latin1At(source, at + 4, 4);
    const end = at + 12 + bigEndian(source, at, 4);
    if (name === "IHDR") header ??= source.subarray(at + 8, end);
    isAnimated ||= name === "acTL";
    hasEnded = name === "IEND";
    if (KEPT_CHUNKS.has(name)) {
      kept.push(source.subarray(at, end));
    } else if (name === "eXIf" && orientation === undefined) {
      orientation = orientationOf(source.subarray(at + 8, end - 4));
      if (orientation !== UPRIGHT) kept.push(chunk(name, exifWith(orientation)));
    }
    at = end;
  }
  // Most screenshots have no metadata, and need no copy.
  const isUntouched = orientation === undefined && lengthOf(kept) === source.length;
  return {
    format: "png",
    bytes: isUntouched ? source : joinBytes(kept),
    ...(header && dimensions(bigEndian(header, 0, 4), bigEndian(header, 4, 4), orientation)),
    isAnimated,
    isDamaged: !hasEnded,
  };
}

function chunk(name: string, body: Uint8Array): Uint8Array {
  const checked = joinBytes([latin1Bytes(name), body]);
  return joinBytes([bigEndianBytes(body.length), checked, bigEndianBytes(crc32(checked))]);
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
