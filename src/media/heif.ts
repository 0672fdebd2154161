import { type Box, boxAt, boxesIn, childrenOf, coverWholeFile, blankBox } from "./boxes";
import { bigEndian, joinBytes, latin1At, latin1Bytes } from "./bytes";
import { exifWith, UPRIGHT } from "./exif";
import { dimensions, type Dimensions, type Image } from "./image";
import { cleanMovie } from "./movie";

/** What is written over each kind of item. Decoders refuse a file whose metadata is only zeros. */
const EMPTY_ITEMS = new Map([
  // Exif starts with the offset of its header. Its orientation is ignored in favour of the `irot` box.
  ["Exif", joinBytes([new Uint8Array(4), exifWith(UPRIGHT)])],
  ["mime", latin1Bytes('<x:xmpmeta xmlns:x="adobe:ns:meta/"/>')],
]);

/** HEIC and AVIF. Exif and XMP are overwritten where they lie, so that the picture does not move. */
export function cleanHeif(source: Uint8Array, format: "heic" | "avif", isAnimated: boolean): Image {
  const top = boxesIn(source, 0, source.length);
  // An animation is a movie too. Its top `meta` box describes the still picture.
  const { bytes } = cleanMovie(source, "meta");
  const meta = childrenOf(bytes, boxAt(bytes, top, "meta"), 4);
  const kinds = metadataItems(bytes, boxAt(bytes, meta, "iinf"));
  const cleaned = new Set<number>();
  for (const { id, spans } of itemLocations(bytes, meta)) {
    const kind = kinds.get(id);
    if (kind === undefined || spans.some(([, to]) => !(to <= bytes.length)) || cleaned.has(id)) continue;
    for (const [from, to] of spans) bytes.fill(kind === "mime" ? 0x20 : 0, from, to);
    const [from = 0, to = 0] = spans[0] ?? [];
    bytes.set(EMPTY_ITEMS.get(kind)?.subarray(0, to - from) ?? [], from);
    cleaned.add(id);
  }
  // A motion photo's video, and what Samsung adds to it.
  for (const box of top) if (box.type === "mpvd" || box.type === "sefd") blankBox(bytes, box);
  const isDamaged = !coverWholeFile(top, bytes) || cleaned.size < kinds.size || (meta.length === 0 && !isAnimated);
  return { format, bytes, ...sizeOf(bytes, meta), isAnimated, isDamaged };
}

/** The kind of each item that holds Exif or XMP, by its id. */
function metadataItems(bytes: Uint8Array, list: Box | undefined): Map<number, string> {
  const kinds = new Map<number, string>();
  for (const { body } of childrenOf(bytes, list, list && bytes[list.body] === 0 ? 6 : 8)) {
    const idLength = bytes[body] === 3 ? 4 : 2;
    const kind = latin1At(bytes, body + 6 + idLength, 4);
    if (EMPTY_ITEMS.has(kind)) kinds.set(bigEndian(bytes, body + 4, idLength), kind);
  }
  return kinds;
}

/** Reads the `iloc` box. A span that lies in another item or another file ends at NaN. */
function itemLocations(bytes: Uint8Array, meta: readonly Box[]): { id: number; spans: [number, number][] }[] {
  const table = boxAt(bytes, meta, "iloc");
  if (!table) return [];
  let at = table.body;
  const next = (length: number): number => bigEndian(bytes, (at += length) - length, length);
  const version = next(4) >>> 24;
  const lengths = next(2);
  const [offsetLength, sizeLength, baseLength] = [lengths >> 12, (lengths >> 8) & 15, (lengths >> 4) & 15];
  const idLength = version < 2 ? 2 : 4;
  const inlineData = boxAt(bytes, meta, "idat")?.body;
  const items: ReturnType<typeof itemLocations> = [];
  for (let left = sizeLength > 0 ? next(idLength) : 0; left > 0 && at < table.end; left--) {
    const id = next(idLength);
    const origin = [0, inlineData][version > 0 ? next(2) & 15 : 0] ?? NaN;
    const base = (next(2) === 0 ? origin : NaN) + next(baseLength);
    const spans: [number, number][] = [];
    for (let extents = next(2); extents > 0 && at < table.end; extents--) {
      at += version > 0 ? lengths & 15 : 0;
      const from = base + next(offsetLength);
      spans.push([from, from + (next(sizeLength) || NaN)]);
    }
    items.push({ id, spans });
  }
  return items;
}

/** The picture's size. Thumbnails and tiles state sizes too, so the widest is taken. */
function sizeOf(bytes: Uint8Array, meta: readonly Box[]): Dimensions {
  let [width, height, isOnItsSide] = [0, 0, false];
  for (const { type, body } of childrenOf(bytes, boxAt(bytes, meta, "iprp", "ipco"))) {
    if (type === "ispe" && bigEndian(bytes, body + 4, 4) > width)
      [width, height] = [bigEndian(bytes, body + 4, 4), bigEndian(bytes, body + 8, 4)];
    if (type === "irot") isOnItsSide = bigEndian(bytes, body, 1) % 2 === 1;
  }
  return isOnItsSide ? dimensions(height, width) : dimensions(width, height);
}
