import { latin1Of } from "./bytes";
import type { Image } from "./image";

/** Forms in which files hold a location. Each is long enough not to turn up by chance in compressed data. */
const LOCATION = new RegExp(
  [
    String.raw`GPS(?:Latitude|Coordinates)(?:>|=["'])\s*[+-]?\d`, // XMP
    String.raw`[+-]\d\d\.\d{3,}[+-]\d{3}\.\d{3}`, // ISO 6709, as QuickTime, Matroska and Ogg have it
    String.raw`\$G[PN](?:RMC|GGA),\d{6}|freeGPS `, // Dashboard cameras
    String.raw`\[latitude ?: ?-?\d`, // A drone's subtitles
    // Exif's entry for a latitude, three fractions, followed by that for east or west, in both byte orders.
    String.raw`\x02\0\x05\0\x03\0\0\0[^]{4}\x03\0\x02\0\x02\0\0\0[EW]`,
    String.raw`\0\x02\0\x05\0\0\0\x03[^]{4}\0\x03\0\x02\0\0\0\x02[EW]`,
  ].join("|"),
);

/** Whether a file still holds a location after cleaning. */
export function keepsLocation({ format, bytes, isDamaged, holdsLocation }: Image): boolean {
  // Undamaged files of these formats are rebuilt from their picture data alone.
  if (["jpeg", "png", "webp"].includes(format) && !isDamaged) return false;
  return holdsLocation === true || namesLocation(bytes);
}

/** Whether a file of any format holds a location in one of the usual forms. Compressed metadata is not seen. */
function namesLocation(bytes: Uint8Array): boolean {
  const [STRIDE, OVERLAP] = [1 << 20, 64];
  for (let at = 0; at < bytes.length; at += STRIDE)
    if (LOCATION.test(latin1Of(bytes.subarray(at, at + STRIDE + OVERLAP)))) return true;
  return false;
}
