/** Longer lists are written this many entries at a time. */
const ENTRIES_IN_PIECE = 100;

/** `JSON.stringify(value, null, 2)` in pieces, since the report on a large vault is too long to hold whole. */
export function* jsonPieces(value: unknown, indent = ""): Generator<string> {
  const whole = (part: unknown): string => JSON.stringify(part, null, 2).replaceAll("\n", `\n${indent}`);
  if (!holdsLongList(value)) yield whole(value);
  else if (Array.isArray(value) && value.length > ENTRIES_IN_PIECE) {
    for (let at = 0; at < value.length; at += ENTRIES_IN_PIECE)
      yield `${at === 0 ? "[" : ","}${whole(value.slice(at, at + ENTRIES_IN_PIECE))
        .slice(1, -1)
        .trimEnd()}`;
    yield `\n${indent}]`;
  } else {
    const [opening, closing] = Array.isArray(value) ? ["[", "]"] : ["{", "}"];
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    for (const [at, [name, member]] of members.entries()) {
      yield `${at === 0 ? opening : ","}\n${indent}  ${Array.isArray(value) ? "" : `${JSON.stringify(name)}: `}`;
      yield* jsonPieces(member, `${indent}  `);
    }
    yield `\n${indent}${closing}`;
  }
}

function holdsLongList(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return (Array.isArray(value) && value.length > ENTRIES_IN_PIECE) || Object.values(value).some(holdsLongList);
}
