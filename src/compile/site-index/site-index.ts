import { compareText, type RepoPath } from "../../base/paths";
import type { SiteUrl } from "../../generators/generator";
import type { SiteLayout } from "../site-layout";
import { type IndexedPage, writeFeed } from "./feed";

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

/** One entry a line, so that a publish makes a small diff. A site may put this in a script, so no tag can end it. */
function writeList(name: string, entries: readonly unknown[]): string {
  const lines = entries.map((entry) => JSON.stringify(entry).replaceAll("<", "\\u003c"));
  return `{"version":1,"${name}":[\n${lines.join(",\n")}\n]}\n`;
}

export function groupBy<T>(entries: readonly T[], keysOf: (entry: T) => readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const entry of entries) {
    for (const key of keysOf(entry)) {
      if (groups.has(key)) groups.get(key)?.push(entry);
      else groups.set(key, [entry]);
    }
  }
  return groups;
}

/** The index files that the site asks for, by path. `docs/site-index.md` describes them. */
export function writeSiteIndex(
  live: readonly IndexedPage[],
  media: () => readonly IndexedMedia[],
  layout: SiteLayout,
): Map<RepoPath, string> {
  const moments = new Map(live.map((page) => [page, Date.parse(page.summary.date)]));
  const pages = live.toSorted((a, b) => (moments.get(b) ?? 0) - (moments.get(a) ?? 0) || compareText(a.url, b.url));
  const urlOf = ({ url }: Pick<IndexedPage, "url">): string => layout.fullUrl(url);

  const writers = {
    pages: () => writeList("pages", describePages(pages, urlOf)),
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
          pages: file.pages.map((url) => layout.fullUrl(url)),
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
    feed: () => writeFeed(pages, layout),
  };
  const { id, index = {} } = layout.site;
  const kinds = ["pages", "tags", "media", "search", "feed"] as const;
  return new Map(
    kinds.flatMap((kind) =>
      index[kind] === undefined ? [] : [[index[kind].replaceAll("{site}", id), writers[kind]()] as const],
    ),
  );
}

function describePages(pages: readonly IndexedPage[], urlOf: (page: IndexedPage) => string): unknown[] {
  // A page that has not been sent since its target moved still links to the former address.
  const byUrl = new Map(pages.flatMap((page) => [...page.formerUrls, page.url].map((url) => [url, page] as const)));
  const linksOf = ({ summary }: IndexedPage): IndexedPage[] => [
    ...new Set(summary.links.flatMap((url) => byUrl.get(url) ?? [])),
  ];
  const backlinks = groupBy(pages, (page) => linksOf(page).map(({ url }) => url));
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
      links: linksOf(page).map(urlOf),
      backlinks: backlinks.get(page.url)?.map(urlOf) ?? [],
      previous: previous ? urlOf(previous) : null,
      next: next ? urlOf(next) : null,
    };
  });
}
