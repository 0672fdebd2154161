import { blankBox, type Box, boxAt, boxesIn, childrenOf, coverWholeFile } from "./boxes";
import { bigEndian, latin1Of } from "./bytes";
import type { Image } from "./image";

/** Tracks of data that no player shows, where phones and action cameras record their route. */
const DATA_TRACKS = ["meta", "camm", "data"];
/** The names of the location tracks of GoPro, DJI, Sony and dashboard cameras. */
const LOCATION_TRACKS = /gpmd|camm|djmd|dbgi|rtmd|DJI\.?Subtitle|freeGPS/;

/** The standard tags, then signs of the cameras that store Exif or a format of their own. */
const PLACE_OR_CAMERA =
  /\xa9(?:xyz|mak|mod)|loci\0|\blocation|quicktime\.make|android\.model|GPS[A-Z ]|gps[ 0]|Exif\0|II\*\0|MM\0\*|[+-]\d\d\.\d{3,}[+-]\d{3}\./;

/** MP4, MOV, M4A and 3GP. Metadata is overwritten where it lies, so that no frame moves. */
export function cleanMovie(source: Uint8Array, keptAtTop = ""): Image {
  const bytes = new Uint8Array(source);
  const top = boxesIn(bytes, 0, bytes.length);
  const movie = boxAt(bytes, top, "moov");
  const tracks = childrenOf(bytes, movie).filter(({ type }) => type === "trak");
  const isFragmented = top.some(({ type }) => type === "moof");
  let holdsLocation = false;
  for (const track of tracks) {
    const handler = boxAt(bytes, childrenOf(bytes, track), "mdia", "hdlr");
    const kind = handler ? latin1Of(bytes.subarray(handler.body + 8, handler.body + 12)) : "";
    if (["vide", "soun", "pict", "auxv"].includes(kind)) continue;
    const description = latin1Of(bytes.subarray(track.body, track.end));
    const isLocation = LOCATION_TRACKS.test(description) || /location/i.test(description);
    if (!isLocation && !DATA_TRACKS.includes(kind)) continue;
    if (!isFragmented && blankSamples(bytes, track)) blankBox(bytes, track);
    else holdsLocation ||= isLocation;
  }
  for (const box of [
    top.filter(({ type }) => type !== keptAtTop),
    ...[movie, ...tracks].map((parent) => childrenOf(bytes, parent)),
  ].flat()) {
    const isMetadata = ["udta", "meta", "uuid", "gps ", "free", "skip"].includes(box.type);
    if (isMetadata && namesPlaceOrCamera(bytes, box)) blankBox(bytes, box);
  }
  // Trailing bytes that are not boxes cannot be cleaned, so they are only searched for a location.
  holdsLocation ||= !coverWholeFile(top, bytes) && /\xa9xyz|loci\0{4}/.test(latin1Of(bytes.subarray(top.at(-1)?.end)));
  return { format: "movie", bytes, holdsLocation };
}

/**
 * Whether a metadata box names a place or a camera. Any other box is kept: it may hold a title, chapters or a cover.
 */
function namesPlaceOrCamera(bytes: Uint8Array, { type, body, end }: Box): boolean {
  return type === "gps " || PLACE_OR_CAMERA.test(latin1Of(bytes.subarray(body, end)));
}

/** Overwrites a track's data. False if its tables cannot be followed. */
function blankSamples(bytes: Uint8Array, track: Box): boolean {
  const tables = childrenOf(bytes, boxAt(bytes, childrenOf(bytes, track), "mdia", "minf", "stbl"));
  const [sizes, runs] = [boxAt(bytes, tables, "stsz"), boxAt(bytes, tables, "stsc")];
  const offsets = boxAt(bytes, tables, "stco") ?? boxAt(bytes, tables, "co64");
  if (!sizes || !runs || !offsets) return false;
  const field = (box: Box, position: number): number => bigEndian(bytes, box.body + 4 * position, 4);
  const width = offsets.type === "co64" ? 8 : 4;
  const [chunks, sharedSize, samples] = [field(offsets, 1), field(sizes, 1), field(sizes, 2)];
  if (offsets.body + 8 + chunks * width > offsets.end || samples > bytes.length) return false;

  const spans: [from: number, to: number][] = [];
  let total = 0;
  for (let chunk = 0, run = 0, sample = 0; chunk < chunks; chunk++) {
    // A run is its first chunk, counted from 1, the samples in each of its chunks, and their kind.
    if (run + 1 < field(runs, 1) && field(runs, 2 + 3 * (run + 1)) === chunk + 1) run++;
    const from = bigEndian(bytes, offsets.body + 8 + chunk * width, width);
    let to = from;
    for (const last = Math.min(samples, sample + field(runs, 3 + 3 * run)); sample < last; sample++)
      to += sharedSize || field(sizes, 3 + sample);
    total += to - from;
    if (to > bytes.length || total > bytes.length) return false;
    spans.push([from, to]);
  }
  for (const [from, to] of spans) bytes.fill(0, from, to);
  return true;
}
