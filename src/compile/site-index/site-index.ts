import { groupBy } from "../../base/group";
import { compareText, type RepoPath } from "../../base/paths";
import type { SiteUrl } from "../../generators/generator";
import type { SiteLayout } from "../routes/site-layout";
import { type IndexedPage, writeFeed } from "./feed";
import { json } from "../../formats/write-json";
import { linksAmong } from "./links";
import { writeNavigation } from "./navigation";
import { writeSitemap } from "./sitemap";
import { writeThemeData } from "./theme-data";

export interface IndexedMedia {
  readonly path: RepoPath;
  readonly url: SiteUrl;
  readonly size: number;
  readonly width?: number;
  readonly height?: number;
  readonly thumbnail?: SiteUrl;
  readonly placeholder?: string;
  /** The pages that use it. */
  readonly pages: readonly SiteUrl[];
}

/** One entry a line, so that a publish makes a small diff. */
function writeList(name: string, entries: readonly unknown[]): string {
  return `{"version":1,"${name}":[\n${entries.map(json).join(",\n")}\n]}\n`;
}

/** The index files that the site asks for, by path. `docs/site-index.md` describes them. */
export function writeSiteIndex(
  live: readonly IndexedPage[],
  media: () => readonly IndexedMedia[],
  layout: SiteLayout,
  otherSitesPages: readonly IndexedPage[] = [],
): Map<RepoPath, string> {
  const moments = new Map(live.map((page) => [page, Date.parse(page.summary.date)]));
  const pages = live.toSorted((a, b) => (moments.get(b) ?? 0) - (moments.get(a) ?? 0) || compareText(a.url, b.url));
  const urlOf = ({ url }: Pick<IndexedPage, "url">): string => layout.servedUrl(url);

  const writers = {
    pages: () => writeList("pages", describePages(pages, otherSitesPages, urlOf)),
    tags: () => {
      const tags = [...groupBy(pages, ({ summary }) => summary.tags)].sort(([a], [b]) => compareText(a, b));
      return writeList(
        "tags",
        tags.map(([tag, tagged]) => ({ tag, pages: tagged.map(urlOf) })),
      );
    },
    media: () =>
      writeList(
        "media",
        media().map((file) => ({
          ...file,
          url: urlOf(file),
          thumbnail: file.thumbnail && layout.fullUrl(file.thumbnail),
          pages: file.pages.map((url) => layout.servedUrl(url)),
        })),
      ),
    search: () =>
      writeList(
        "pages",
        pages.map((page) => ({
          title: page.title,
          url: urlOf(page),
          tags: page.summary.tags,
          text: page.summary.text ?? page.summary.excerpt,
        })),
      ),
    navigation: () => writeNavigation(pages, layout),
    feed: () => writeFeed(pages, layout),
    sitemap: () => writeSitemap(pages, layout),
  };
  const { id, index = {} } = layout.site;
  const kinds = ["pages", "tags", "media", "search", "navigation", "feed", "sitemap"] as const;
  return new Map([
    ...kinds.flatMap((kind) =>
      index[kind] === undefined ? [] : [[index[kind].replaceAll("{site}", id), writers[kind]()] as const],
    ),
    ...(index.theme === undefined ? [] : writeThemeData(pages, media(), layout, index.theme)),
  ]);
}

function describePages(
  pages: readonly IndexedPage[],
  otherSitesPages: readonly IndexedPage[],
  urlOf: (page: IndexedPage) => string,
): unknown[] {
  const { linksOf, backlinksOf } = linksAmong([...otherSitesPages, ...pages]);
  const neighbours = new Map<IndexedPage, { previous?: IndexedPage; next?: IndexedPage }>();
  for (const section of groupBy(pages, ({ summary }) => [summary.section]).values()) {
    section.forEach((page, position) =>
      neighbours.set(page, { previous: section[position + 1], next: section[position - 1] }),
    );
  }
  return pages.map((page) => {
    const { section, date, updated, tags, excerpt, readingTime } = page.summary;
    const { previous, next } = neighbours.get(page) ?? {};
    return {
      ...{ title: page.title, url: urlOf(page), path: page.path, section, date, updated, tags, excerpt, readingTime },
      properties: page.summary.properties,
      links: linksOf(page).map(urlOf),
      backlinks: backlinksOf(page).map(urlOf),
      previous: previous ? urlOf(previous) : null,
      next: next ? urlOf(next) : null,
    };
  });
}
