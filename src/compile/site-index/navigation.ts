import { groupBy } from "../../base/group";
import { compareText, type RepoPath } from "../../base/paths";
import type { SiteLayout } from "../routes/site-layout";
import type { IndexedPage } from "./feed";
import { json, withoutControls } from "../../formats/write-json";
import { MOST_LEVELS, shortSlugOf } from "../routes/list-pages";
import { linksAmong } from "./links";

interface Folder {
  readonly name: string;
  readonly folders: string[];
  readonly pages: RepoPath[];
  /** Its pages and those of the folders in it. */
  count: number;
}

const ROOT = "/";

/** Sorts "Day 2" before "day 10", the same on every machine. */
const sortKey = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"));

function sortedByName<T>(entries: readonly T[], nameOf: (entry: T) => string, first: readonly string[]): T[] {
  const keys = first.map(sortKey);
  const rankOf = (key: string): number => (keys.includes(key) ? keys.indexOf(key) : keys.length);
  return entries
    .map((entry) => ({ entry, key: sortKey(nameOf(entry)) }))
    .sort((a, b) => rankOf(a.key) - rankOf(b.key) || compareText(a.key, b.key))
    .map(({ entry }) => entry);
}

/** Each folder by its key, and for each page the keys of its folders, outermost first, and its place in the last. */
export function folderTree(
  pages: readonly IndexedPage[],
  first: readonly string[] = [],
): {
  folders: Map<string, Folder>;
  places: Map<IndexedPage, { folders: string[]; position: number }>;
} {
  const root: Folder = { name: "", folders: [], pages: [], count: pages.length };
  const folders = new Map([[ROOT, root]]);
  const places = new Map<IndexedPage, { folders: string[]; position: number }>();
  for (const page of sortedByName(pages, ({ title }) => title, first)) {
    const keys: string[] = [];
    let parent = root;
    for (const name of page.summary.folders?.slice(0, MOST_LEVELS) ?? []) {
      const key = `${keys.at(-1) ?? ""}/${shortSlugOf(name)}`;
      const folder = folders.get(key) ?? { name: withoutControls(name), folders: [], pages: [], count: 0 };
      if (!folders.has(key)) parent.folders.push(key);
      folders.set(key, folder);
      folder.count++;
      keys.push(key);
      parent = folder;
    }
    places.set(page, { folders: keys, position: parent.pages.push(page.path) - 1 });
  }
  for (const [key, folder] of folders) {
    folders.set(key, {
      ...folder,
      folders: sortedByName(folder.folders, (inner) => folders.get(inner)?.name ?? "", first),
    });
  }
  return { folders, places };
}

/** One entry a line, in an order that a new page does not disturb. */
export function writeMap(entries: Iterable<readonly [string, unknown]>): string {
  const sorted = [...entries].sort(([a], [b]) => compareText(a, b));
  return `{\n${sorted.map(([key, value]) => `${json(key)}: ${json(value)}`).join(",\n")}\n}`;
}

/** What a theme looks up while it builds a page, keyed so that no template has to search. `pages` has the newest first. */
export function writeNavigation(pages: readonly IndexedPage[], layout: SiteLayout): string {
  const origin = layout.site.url === undefined ? "" : new URL(layout.site.url).origin;
  const { linksOf, backlinksOf } = linksAmong(pages);
  const { folders, places } = folderTree(pages);
  const pathsOf = (some: readonly IndexedPage[]): RepoPath[] => some.map(({ path }) => path);
  // Pages reads this file as YAML, where the key "<<" fails the build.
  const tagsOf = ({ summary }: IndexedPage): string[] =>
    summary.tags.map(withoutControls).filter((tag) => tag !== "<<");
  const describe = (page: IndexedPage): object => ({
    title: withoutControls(page.title),
    url: layout.servedUrl(page.url).slice(origin.length),
    date: page.summary.date,
    updated: page.summary.updated,
    tags: tagsOf(page),
    excerpt: withoutControls(page.summary.excerpt),
    readingTime: page.summary.readingTime,
    ...places.get(page),
    links: pathsOf(linksOf(page)),
    backlinks: pathsOf(backlinksOf(page)),
  });
  const tags = [...groupBy(pages, tagsOf)].map(([tag, tagged]) => [tag, pathsOf(tagged)] as const);
  return `{"version":1,"origin":${json(origin)},"base":${json(layout.facts.base)},
"pages":${writeMap(pages.map((page) => [page.path, describe(page)]))},
"folders":${writeMap(folders)},
"tags":${writeMap(tags)},
"newest":[\n${pathsOf(pages).map(json).join(",\n")}\n]}\n`;
}
