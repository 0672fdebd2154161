import { percentEscape } from "../../base/characters";
import { relativePath } from "../../base/paths";
import type { PageLink } from "../../generators/generator";
import type { AddressForms } from "../../settings/schema";
import { isObjectUrl } from "./bucket-place";
import type { SiteLayout } from "./site-layout";

/** The `addresses` setting for each `use` of a link. Any other use is an audio or video player. */
const KINDS = new Map<string, keyof AddressForms>([
  ["link", "links"],
  ["a", "links"],
  ["image", "images"],
  ["img", "images"],
  ["property", "properties"],
]);

/**
 * A link's address in the form that the site's `addresses` ask for, or else in the generator's. It is encoded, and has
 * no anchor.
 */
export function writeAddress(link: PageLink, layout: SiteLayout): string {
  const { site, generator, facts, origin } = layout;
  const { from, to, isPage, use } = link;
  if (isObjectUrl(to.url)) return to.url;
  const form = site.addresses?.[KINDS.get(use) ?? "players"];
  const url = isPage ? layout.served(to.url) : to.url;
  if (form === "with-base") return facts.base + encodeAddress(url);
  if (form === "without-base") return `/${encodeAddress(url)}`;
  if (form === "without-slash") return encodeAddress(url);
  if (form === "name-only" && !isPage) return encodeAddress(relativePath(from.path, to.path));
  if (form === "full") return origin + facts.base + encodeAddress(url);
  if (form === "relative" && !isPage)
    return encodeAddress(relativePath(from.path, to.path).replace(/^(?!\.\.\/)/, "./"));
  const address = generator.address(link, facts);
  // The base path comes from a URL, so it is encoded already.
  const base = address.startsWith(facts.base) ? facts.base : "";
  return base + encodeAddress(address.slice(base.length));
}

/**
 * Encodes the characters that would end an address in Markdown or HTML, or mean something else in a URL. Letters stay
 * readable.
 */
export function encodeAddress(address: string): string {
  return address.replace(/[\s"#%'()*<>?[\\\]^`{|}]/g, (character) =>
    /['()*]/.test(character) ? percentEscape(character) : encodeURIComponent(character),
  );
}
