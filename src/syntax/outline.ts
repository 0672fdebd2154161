import { fingerprint } from "../base/hash";
import { findHeading, type Heading } from "./headings";

/** The places in a page that a link can land on. */
export interface Outline {
  /** The note's own headings, without those of its embeds. */
  readonly headings: readonly (Heading & { readonly anchor: string })[];
  /** By `^block-id`, or by an id that the author wrote in HTML. */
  readonly anchors: ReadonlyMap<string, string>;
  /** The outline was read from the ledger, which hashes some keys, since a heading can name a private note. */
  readonly hasHiddenKeys?: boolean;
}

const knownAnchors = new WeakMap<Outline, ReadonlySet<string>>();

export function anchorsOf(outline: Outline): ReadonlySet<string> {
  const anchors =
    knownAnchors.get(outline) ??
    new Set([...outline.headings.map(({ anchor }) => anchor), ...outline.anchors.values()]);
  knownAnchors.set(outline, anchors);
  return anchors;
}

/** Empty for the top of the page, and undefined when the page has no such place. */
export function anchorIn(outline: Outline, fragment: string): string | undefined {
  if (fragment === "" || fragment === "#") return "";
  if (fragment.startsWith("^")) return outline.anchors.get(fragment.toLowerCase());
  const heading = findHeading(outline.headings, fragment, outline.hasHiddenKeys ? hiddenKey : undefined);
  return heading?.anchor ?? (anchorsOf(outline).has(fragment) ? fragment : anchorLike(outline, fragment));
}

const withDashesFolded = (anchor: string): string => anchor.replace(/-+/g, "-").replace(/^-|-$/g, "");

/** A table of contents that was made for GitHub has `#a--b` where most generators have `#a-b`. */
function anchorLike(outline: Outline, fragment: string): string | undefined {
  const folded = withDashesFolded(fragment);
  return folded !== "" && anchorsOf(outline).has(folded) ? folded : undefined;
}

/** A hash of a heading's key, for the ledger. It starts with `#`, which no plain key holds. */
export function hiddenKey(key: string): string {
  return `#${fingerprint(key).slice(0, 8)}`;
}
