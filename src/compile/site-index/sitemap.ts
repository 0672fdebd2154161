import type { SiteLayout } from "../routes/site-layout";
import { type IndexedPage, xml } from "./feed";

export function writeSitemap(pages: readonly IndexedPage[], layout: SiteLayout): string {
  const entries = pages.map(({ url, summary: { updated } }) => {
    const lastmod = updated === undefined ? "" : `<lastmod>${xml(updated)}</lastmod>`;
    return `  <url><loc>${xml(layout.servedUrl(url))}</loc>${lastmod}</url>\n`;
  });
  return `<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${entries.join("")}</urlset>
`;
}
