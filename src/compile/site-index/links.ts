import { groupBy } from "../../base/group";
import type { IndexedPage } from "./feed";

type Linked = (page: IndexedPage) => IndexedPage[];

/** The pages that each page links to, and those that link to it. */
export function linksAmong(pages: readonly IndexedPage[]): { linksOf: Linked; backlinksOf: Linked } {
  // A page that has not been sent since its target moved still links to the former address.
  const byUrl = new Map(pages.flatMap((page) => [...page.formerUrls, page.url].map((url) => [url, page] as const)));
  const linksOf: Linked = ({ summary }) => [...new Set(summary.links.flatMap((url) => byUrl.get(url) ?? []))];
  const backlinks = groupBy(pages, linksOf);
  return { linksOf, backlinksOf: (page) => backlinks.get(page) ?? [] };
}
