const ITEMS_IN_PIECE = 200;

/** What `JSON.stringify` gives, in pieces. The report on a large vault is many megabytes, and is never held whole. */
export function* jsonPieces(value: unknown, indent: number, depth = 0): Generator<string> {
  const newLine = (level: number): string => (indent > 0 ? `\n${" ".repeat(indent * level)}` : "");
  const whole = (part: unknown): string => JSON.stringify(part, null, indent).replaceAll("\n", newLine(depth));
  if (!holdsLongList(value)) {
    yield whole(value ?? null);
    return;
  }
  const isList = Array.isArray(value);
  let before = isList ? "[" : "{";
  if (isList && value.length > ITEMS_IN_PIECE) {
    for (let from = 0; from < value.length; from += ITEMS_IN_PIECE) {
      const items = whole(value.slice(from, from + ITEMS_IN_PIECE));
      yield before + items.slice(1, -1).trimEnd();
      before = ",";
    }
  } else {
    for (const [name, part] of Object.entries(value)) {
      if (part === undefined && !isList) continue;
      yield before + newLine(depth + 1) + (isList ? "" : `${JSON.stringify(name)}:${indent > 0 ? " " : ""}`);
      yield* jsonPieces(part, indent, depth + 1);
      before = ",";
    }
  }
  yield newLine(depth) + (isList ? "]" : "}");
}

function holdsLongList(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return (Array.isArray(value) && value.length > ITEMS_IN_PIECE) || Object.values(value).some(holdsLongList);
}
