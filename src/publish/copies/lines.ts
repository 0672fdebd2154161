import { diffArrays } from "diff";
import { lineHash, unpackLines, wordedLines } from "../../base/line-hashes";
import { openingWords } from "../site/posts";

/** Past this many differing lines, two texts count as one replacing the other. */
const MOST_DIFFERENCES = 2000;

/** Which part of another copy's change this copy lacks. */
export interface MissedChange {
  /** "added" is a line of the site's. "removed" is a line of this copy's that the site has lost. */
  readonly kind: "added" | "removed";
  readonly line: string;
}

/**
 * Compares a page three ways. `agreed` has the hashes of its lines when this copy last agreed with the site. Gives
 * nothing if `mine` has all of the site's change since then, or has rewritten the lines that it changed.
 */
export function missedChange(agreed: string, site: string, mine: string): MissedChange | undefined {
  const [siteLines, myLines] = [wordedLines(site), wordedLines(mine)];
  const [base, theirs, own] = [unpackLines(agreed), siteLines.map(lineHash), myLines.map(lineHash)];
  const [inBase, inTheirs, inOwn] = [countEach(base), countEach(theirs), countEach(own)];
  const textOf = new Map([...siteLines, ...myLines].map((line) => [lineHash(line), line]));
  const rewritten = myLines.filter((_, at) => inBase(own[at] ?? "") + inTheirs(own[at] ?? "") === 0).map(openingWords);
  const isRewritten = (hash: string): boolean => {
    const words = openingWords(textOf.get(hash) ?? "");
    return rewritten.some(
      (other) => [...words].filter((word) => other.has(word)).length * 2 > Math.max(words.size, other.size / 2),
    );
  };

  for (const { removed, added } of changesBetween(base, theirs)) {
    const kept = removed.find((hash) => inOwn(hash) > inTheirs(hash) && inBase(hash) > inTheirs(hash));
    const lacking = added.find(
      (hash) => inOwn(hash) <= inBase(hash) && inOwn(hash) < inTheirs(hash) && !isRewritten(hash),
    );
    // Where both have replaced the same lines, this copy's edit may well have come after sync.
    if (lacking !== undefined && (kept !== undefined || added.length > removed.length))
      return { kind: "added", line: textOf.get(lacking) ?? "" };
    if (kept !== undefined) return { kind: "removed", line: textOf.get(kept) ?? "" };
  }
  return undefined;
}

function changesBetween(before: string[], after: string[]): { removed: string[]; added: string[] }[] {
  const parts = diffArrays(before, after, { maxEditLength: MOST_DIFFERENCES });
  if (!parts) return [{ removed: before, added: after }];
  const changes = [{ removed: Array<string>(), added: Array<string>() }];
  for (const { added, removed, value } of parts) {
    if (added || removed) changes.at(-1)?.[added ? "added" : "removed"].push(...value);
    else changes.push({ removed: [], added: [] });
  }
  return changes;
}

export function countEach(hashes: readonly string[]): (hash: string) => number {
  const counts = new Map<string, number>();
  for (const hash of hashes) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  return (hash) => counts.get(hash) ?? 0;
}
