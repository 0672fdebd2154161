import { bigEndian, hasLatin1At, joinBytes, latin1Bytes } from "./bytes";
import { EXIF_PREFIX, exifWith, orientationOf, UPRIGHT } from "./exif";
import { dimensions, type Image, MAX_PARTS } from "./image";

const START_OF_IMAGE = 0xd8;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const APP0 = 0xe0;
const APP1 = 0xe1;
const APP2 = 0xe2;
const APP14 = 0xee;
/** The length of a JFIF header without its thumbnail. */
const JFIF_LENGTH = 12;

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7;
const isForDecoder = (marker: number): boolean => marker >= 0xc0 && marker < APP0;
const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

/** Keeps the segments that a decoder needs. It drops all after the end mark, such as a motion photo's video. */
export function cleanJpeg(source: Uint8Array): Image {
  const kept = [source.subarray(0, 2)];
  let frame: Uint8Array | undefined;
  let orientation: number | undefined;
  let hasStrayBytes = false;
  let hasEnded = false;

  for (let at = 2, parts = 0; at < source.length && !hasEnded && parts < MAX_PARTS; parts++) {
    const start = nextMarker(source, at);
    hasStrayBytes ||= source.subarray(at, start).some((byte) => byte !== 0xff);
    const marker = source[start + 1];
    if (marker === undefined || marker === START_OF_IMAGE) break;
    hasEnded = marker === END_OF_IMAGE;
    at = start + 2 + (hasEnded ? 0 : bigEndian(source, start + 2, 2));
    if (marker === START_OF_SCAN) at = nextMarker(source, at);
    const body = source.subarray(start + 4, at);

    if (isFrame(marker)) frame ??= body;
    if (isForDecoder(marker) || isAboutColour(marker, body)) {
      kept.push(source.subarray(start, at));
    } else if (marker === APP0 && hasLatin1At(body, 0, "JFIF\0")) {
      kept.push(segment(APP0, body.subarray(0, JFIF_LENGTH), Uint8Array.of(0, 0)));
    } else if (marker === APP1 && hasLatin1At(body, 0, EXIF_PREFIX) && orientation === undefined) {
      orientation = orientationOf(body);
      if (orientation !== UPRIGHT) kept.push(segment(APP1, latin1Bytes(EXIF_PREFIX), exifWith(orientation)));
    }
  }
  return {
    format: "jpeg",
    bytes: joinBytes(kept),
    ...(frame && dimensions(bigEndian(frame, 3, 2), bigEndian(frame, 1, 2), orientation)),
    isDamaged: hasStrayBytes || !hasEnded,
  };
}

function isAboutColour(marker: number, body: Uint8Array): boolean {
  return (
    (marker === APP2 && hasLatin1At(body, 0, "ICC_PROFILE\0")) || (marker === APP14 && hasLatin1At(body, 0, "Adobe"))
  );
}

/** The offset of the next marker. It skips a stuffed `FF 00`, a restart and padding. */
function nextMarker(source: Uint8Array, from: number): number {
  for (let at = source.indexOf(0xff, from); at >= 0; at = source.indexOf(0xff, at + 1)) {
    const marker = source[at + 1] ?? 0;
    if (marker !== 0 && marker !== 0xff && !isRestart(marker)) return at;
  }
  return source.length;
}

function segment(marker: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([Uint8Array.of(0xff, marker, 0, body.length + 2), body]);
}
