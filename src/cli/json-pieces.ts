/** Few enough that a piece is no large object to V8, which would ask the system for memory each time. */
const ITEMS_IN_PIECE = 80;
const INDENT = "  ";

/** What `JSON.stringify` gives, in pieces. The report on a large vault is many megabytes, and is never held whole. */
export function* jsonPieces(value: unknown, depth = 0): Generator<string> {
  if (!holdsLongList(value)) {
    yield jsonAt(depth, value ?? null);
    return;
  }
  const isList = Array.isArray(value);
  let before = isList ? "[" : "{";
  if (isList && value.length > ITEMS_IN_PIECE) {
    for (let from = 0; from < value.length; from += ITEMS_IN_PIECE) {
      const items = jsonAt(depth, value.slice(from, from + ITEMS_IN_PIECE));
      yield before;
      yield items.slice(1, -1).trimEnd();
      before = ",";
    }
  } else {
    for (const [name, part] of Object.entries(value)) {
      if (part === undefined && !isList) continue;
      yield `${before}\n${INDENT.repeat(depth + 1)}${isList ? "" : `${JSON.stringify(name)}: `}`;
      yield* jsonPieces(part, depth + 1);
      before = ",";
    }
  }
  yield `\n${INDENT.repeat(depth)}${isList ? "]" : "}"}`;
}

/** Puts the value in `depth` lists and cuts those off again, which is quicker than indenting each line. */
function jsonAt(depth: number, value: unknown): string {
  const inLists = (inner: unknown, lists: number): string =>
    lists === 0 ? JSON.stringify(inner, null, INDENT) : inLists([inner], lists - 1);
  const [before = "", after = ""] = inLists(0, depth).split("0");
  const text = inLists(value, depth);
  return text.slice(before.length, text.length - after.length);
}

function holdsLongList(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return (Array.isArray(value) && value.length > ITEMS_IN_PIECE) || Object.values(value).some(holdsLongList);
}
