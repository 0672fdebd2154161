import { bigEndian, latin1At } from "./bytes";
import { MAX_PARTS } from "./image";

/** A part of an MP4, MOV, HEIC or AVIF file. Offsets count from the file's start, and `end` is exclusive. */
export interface Box {
  readonly type: string;
  readonly start: number;
  /** Where its content starts. */
  readonly body: number;
  readonly end: number;
}

/** The boxes that follow one another from `from`, up to the first that does not fit before `to`. */
export function boxesIn(bytes: Uint8Array, from: number, to: number): Box[] {
  const boxes: Box[] = [];
  for (let start = from; start + 8 <= to && boxes.length < MAX_PARTS;) {
    // A size of 1 says that a longer one follows the type, and 0 that the box runs to the end.
    const stated = bigEndian(bytes, start, 4);
    const body = start + (stated === 1 ? 16 : 8);
    const end = stated === 0 ? to : start + (stated === 1 ? bigEndian(bytes, start + 8, 8) : stated);
    if (end < body || end > to) break;
    boxes.push({ type: latin1At(bytes, start + 4, 4), start, body, end });
    start = end;
  }
  return boxes;
}

/** `skip` is the length of the parent's own fields, which come before its children. */
export function childrenOf(bytes: Uint8Array, parent: Box | undefined, skip = 0): Box[] {
  return parent ? boxesIn(bytes, parent.body + skip, parent.end) : [];
}

/** The box at a path of types, such as `"mdia", "hdlr"`, taking the first match at each level. */
export function boxAt(
  bytes: Uint8Array,
  boxes: readonly Box[],
  ...[type, ...below]: readonly string[]
): Box | undefined {
  const box = boxes.find((each) => each.type === type);
  return below.length === 0 ? box : boxAt(bytes, childrenOf(bytes, box), ...below);
}

/** Turns a box into padding of the same length, since the file points at its frames by their offsets. */
export function blankBox(bytes: Uint8Array, { start, body, end }: Box): void {
  bytes.set([0x66, 0x72, 0x65, 0x65], start + 4); // "free"
  bytes.fill(0, body, end);
}

export function coverWholeFile(boxes: readonly Box[], bytes: Uint8Array): boolean {
  return bytes.length - (boxes.at(-1)?.end ?? 0) < 8;
}
