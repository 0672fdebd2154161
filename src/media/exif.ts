import { bigEndian, hasLatin1At, littleEndian, latin1Bytes } from "./bytes";

export const EXIF_PREFIX = "Exif\0\0";
export const UPRIGHT = 1;

const ORIENTATION_TAG = 0x0112;
const LONG_TYPE = 4;
const ENTRY_LENGTH = 12;

/**
 * The orientation in an Exif block, from 1 to 8. JPEG puts a prefix before the block, and so do some writers of PNG and
 * WebP.
 */
export function orientationOf(block: Uint8Array): number {
  const exif = hasLatin1At(block, 0, EXIF_PREFIX) ? block.subarray(EXIF_PREFIX.length) : block;
  const numberAt = hasLatin1At(exif, 0, "II") ? littleEndian : bigEndian;
  const directory = numberAt(exif, 4, 4);
  const end = Math.min(exif.length, directory + 2 + numberAt(exif, directory, 2) * ENTRY_LENGTH);
  for (let entry = directory + 2; entry < end; entry += ENTRY_LENGTH) {
    if (numberAt(exif, entry, 2) !== ORIENTATION_TAG) continue;
    const orientation = numberAt(exif, entry + 8, numberAt(exif, entry + 2, 2) === LONG_TYPE ? 4 : 2);
    return orientation >= 1 && orientation <= 8 ? orientation : UPRIGHT;
  }
  return UPRIGHT;
}

/** An Exif block that says which way is up, and nothing else. Its length is even. */
export function exifWith(orientation: number): Uint8Array {
  const header = "MM\0*\0\0\0\x08";
  const entry = `\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0`;
  return latin1Bytes(`${header}\0\x01${entry}\0\0\0\0`);
}
