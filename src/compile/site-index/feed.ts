import { fingerprint } from "../../base/hash";
import type { SiteUrl } from "../../generators/generator";
import { siteName } from "../../settings/settings";
import { escapeHtml } from "../../formats/html";
import type { SiteLayout } from "../routes/site-layout";
import { withoutControls } from "../../formats/write-json";
import type { Summary } from "./summary";

export interface IndexedPage {
  readonly path: string;
  readonly url: SiteUrl;
  /** Oldest first. */
  readonly formerUrls: readonly SiteUrl[];
  readonly title: string;
  readonly summary: Summary;
}

const MOST_ENTRIES = 50;

export const xml = (text: string): string => escapeHtml(withoutControls(text));

/** An Atom feed of the newest pages. `pages` has the newest first. */
export function writeFeed(pages: readonly IndexedPage[], layout: SiteLayout): string {
  const { site } = layout;
  const newest = pages.slice(0, MOST_ENTRIES);
  const updatedOf = ({ summary }: IndexedPage): string => summary.updated ?? summary.date;
  const [updated = "1970-01-01T00:00:00Z"] = newest.map(updatedOf).sort((a, b) => Date.parse(b) - Date.parse(a));
  const entries = newest.flatMap((page) => [
    "  <entry>",
    // From the page's first address, so that a moved page does not show as a new one.
    `    <id>urn:pressroom:${site.id}:${fingerprint(page.formerUrls[0] ?? page.url)}</id>`,
    `    <title>${xml(page.title)}</title>`,
    `    <link href="${xml(layout.servedUrl(page.url))}"/>`,
    `    <published>${xml(page.summary.date)}</published>`,
    `    <updated>${xml(updatedOf(page))}</updated>`,
    `    <summary>${xml(page.summary.excerpt)}</summary>`,
    ...page.summary.tags.map((tag) => `    <category term="${xml(tag)}"/>`),
    "  </entry>",
  ]);
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    `  <id>urn:pressroom:${site.id}</id>`,
    `  <title>${xml(siteName(site))}</title>`,
    `  <author><name>${xml(siteName(site))}</name></author>`,
    `  <link href="${xml(layout.fullUrl(""))}"/>`,
    `  <updated>${xml(updated)}</updated>`,
    ...entries,
    "</feed>\n",
  ].join("\n");
}
