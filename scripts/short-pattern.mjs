const LAST_CODE_POINT = 0x10ffff;

/**
 * Source text for a global pattern that matches the same single characters as the one given. It lists the lengths of
 * the runs of characters that match and do not, in turn, which takes half the room of a class written with escapes.
 */
export function shortPattern(pattern) {
  const matching = new RegExp(`^(?:${pattern.source})$`);
  const lengths = [];
  for (let point = 0, start = 0; point <= LAST_CODE_POINT + 1; point++) {
    const matches = point <= LAST_CODE_POINT && matching.test(String.fromCodePoint(point));
    const isInMatchingRun = lengths.length % 2 === 1;
    if (matches === isInMatchingRun) continue;
    lengths.push(point - start);
    start = point;
  }
  return `(${patternOf})(${JSON.stringify(lengths)})`;
}

/** The bundle holds a copy of this function, so it refers to nothing outside itself. */
function patternOf(lengths) {
  const escaped = (point) => `\\u{${point.toString(16)}}`;
  let point = 0;
  const ends = lengths.map((length, index) => {
    point += length;
    return index % 2 === 0 ? `${escaped(point)}-` : escaped(point - 1);
  });
  return new RegExp(`[${ends.join("")}]`, "gu");
}
