import { fingerprint } from "../base/hash";
import { findHeading, type Heading } from "../syntax/headings";

/** The places in a page that a link can land on. */
export interface Outline {
  /** The note's own. A key from the ledger may be the key's fingerprint: a heading can name a private note. */
  readonly headings: readonly (Heading & { readonly anchor: string })[];
  /** By `^block-id`, or by an id that the author wrote in HTML. */
  readonly anchors: ReadonlyMap<string, string>;
}

/** Empty for the top of the page, and nothing when the page has no such place. */
export function anchorIn({ headings, anchors }: Outline, fragment: string): string | undefined {
  if (/^#*$/.test(fragment)) return "";
  if (fragment.startsWith("^")) return anchors.get(fragment.toLowerCase());
  const heading =
    findHeading(headings, fragment) ??
    findHeading(
      headings,
      fragment,
      ({ key }, wanted) => key === wanted || (key.startsWith("#") && key === hiddenKey(wanted)),
    ) ??
    headings.find(({ anchor }) => anchor === fragment);
  return heading?.anchor ?? anchors.get(fragment);
}

/** No key holds a `#`, so this form cannot be taken for one. */
export function hiddenKey(key: string): string {
  return `#${fingerprint(key).slice(0, 8)}`;
}
