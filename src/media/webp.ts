import { joinBytes, lengthOf, littleEndian, littleEndianBytes, latin1At, latin1Bytes } from "./bytes";
import { exifWith, orientationOf, UPRIGHT } from "./exif";
import { dimensions, type Image, MAX_PARTS } from "./image";

const KEPT_CHUNKS = new Set(["VP8X", "VP8 ", "VP8L", "ALPH", "ICCP", "ANIM", "ANMF"]);
const FIRST_CHUNK = 12;
/** Where the extended header, which is always the first chunk, says what else the file holds. */
const FLAGS = 20;
const HAS_EXIF = 0x08;
const HAS_XMP = 0x04;

export function cleanWebp(source: Uint8Array): Image {
  const declaredEnd = 8 + littleEndian(source, 4, 4);
  const kept: Uint8Array[] = [];
  let orientation: number | undefined;
  let isAnimated = false;

  let at = FIRST_CHUNK;
  for (let parts = 0; at < Math.min(declaredEnd, source.length) && parts < MAX_PARTS; parts++) {
    const name = latin1At(source, at, 4);
    const length = littleEndian(source, at + 4, 4);
    const end = at + 8 + length + (length % 2);
    isAnimated ||= name === "ANIM";
    if (KEPT_CHUNKS.has(name)) {
      kept.push(source.subarray(at, end));
    } else if (name === "EXIF" && orientation === undefined) {
      orientation = orientationOf(source.subarray(at + 8, end));
      const exif = exifWith(orientation);
      if (orientation !== UPRIGHT) kept.push(latin1Bytes(name), littleEndianBytes(exif.length), exif);
    }
    at = end;
  }

  const bytes = joinBytes([latin1Bytes("RIFF"), littleEndianBytes(4 + lengthOf(kept)), latin1Bytes("WEBP"), ...kept]);
  if (latin1At(bytes, FIRST_CHUNK, 4) === "VP8X") {
    const isTurned = (orientation ?? UPRIGHT) !== UPRIGHT;
    bytes[FLAGS] = ((bytes[FLAGS] ?? 0) & ~(HAS_EXIF | HAS_XMP)) | (isTurned ? HAS_EXIF : 0);
  }
  const isDamaged = at !== declaredEnd || at > source.length;
  return { format: "webp", bytes, ...dimensions(...storedSize(bytes), orientation), isAnimated, isDamaged };
}

function storedSize(bytes: Uint8Array): [width: number, height: number] {
  const FOURTEEN_BITS = 0x3fff;
  switch (latin1At(bytes, FIRST_CHUNK, 4)) {
    case "VP8X":
      return [littleEndian(bytes, 24, 3) + 1, littleEndian(bytes, 27, 3) + 1];
    case "VP8 ":
      return [littleEndian(bytes, 26, 2) & FOURTEEN_BITS, littleEndian(bytes, 28, 2) & FOURTEEN_BITS];
    case "VP8L": {
      const packed = littleEndian(bytes, 21, 4);
      return [(packed & FOURTEEN_BITS) + 1, ((packed >>> 14) & FOURTEEN_BITS) + 1];
    }
    default:
      return [0, 0];
  }
}
