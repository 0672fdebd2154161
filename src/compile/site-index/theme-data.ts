import { groupBy } from "../../base/group";
import { fingerprint } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { folderOf } from "../../base/paths";
import { withoutControls, json } from "../../formats/write-json";
import { writeProperties } from "../../formats/write-yaml";
import type { SiteUrl } from "../../generators/generator";
import { lookFilesOf } from "../../selection/look-files";
import { tagKey, MOST_LEVELS, LIST_PAGES } from "../routes/list-pages";
import type { SiteLayout } from "../routes/site-layout";
import type { IndexedPage } from "./feed";
import { linksAmong } from "./links";
import { folderTree, writeMap } from "./navigation";

const idOf = (path: RepoPath): string => fingerprint(path).slice(0, 8);

/** A tag, and each one that it is nested in. */
function withParents(tag: string): string[] {
  const names = withoutControls(tag).split("/").filter(Boolean);
  return names.slice(0, MOST_LEVELS).map((_, level) => names.slice(0, level + 1).join("/"));
}

function listPage(properties: Readonly<Record<string, string>>): readonly [RepoPath, string] {
  return [
    `${LIST_PAGES}/${fingerprint(properties.permalink ?? "")}.html`,
    writeProperties(new Map([["layout", "list"], ...Object.entries(properties)])),
  ];
}

/**
 * What the starter's theme looks up, in many small files, so that one edit changes few bytes. No key in them is a
 * note's own text, since Pages reads them as YAML. `pages` has the newest first.
 */
export function writeThemeData(
  pages: readonly IndexedPage[],
  media: readonly { readonly path: RepoPath }[],
  layout: SiteLayout,
  folder: RepoPath,
): Map<RepoPath, string> {
  const { site, origin, facts } = layout;
  const ids = new Map(pages.map((page) => [page, idOf(page.path)]));
  const idsOf = (some: readonly IndexedPage[]): string[] => [...new Set(some.map((page) => ids.get(page) ?? ""))];
  const pathOf = (url: SiteUrl): string => layout.fullUrl(url).slice(origin.length);
  const { linksOf, backlinksOf } = linksAmong(pages);
  const { folders, places } = folderTree(pages, site.look?.menuOrder);
  const describe = (page: IndexedPage): object => {
    const { summary, formerUrls, url } = page;
    const sentenceIn = ({ summary: { links, sentences } }: IndexedPage): string | undefined =>
      withoutControls(sentences?.[links.findIndex((link) => link === url || formerUrls.includes(link))] ?? "") ||
      undefined;
    return {
      title: withoutControls(page.title),
      path: page.path,
      url: pathOf(url),
      firstUrl: formerUrls[0] && pathOf(formerUrls[0]),
      date: summary.date,
      updated: summary.updated,
      aliases: summary.aliases?.map(withoutControls) ?? [],
      tags: summary.tags
        .filter((tag) => withParents(tag).length > 0)
        .map((tag) => ({ name: withoutControls(tag), key: tagKey(withoutControls(tag)) })),
      excerpt: withoutControls(summary.excerpt),
      readingTime: summary.readingTime,
      folders: places.get(page)?.folders,
      links: idsOf(linksOf(page)),
      backlinks: backlinksOf(page).map((other) => ({ id: ids.get(other), sentence: sentenceIn(other) })),
    };
  };
  const tagNames = new Map(
    pages
      .flatMap(({ summary }) => summary.tags.flatMap(withParents))
      .sort()
      .map((name) => [tagKey(name), name]),
  );
  const tagged = groupBy(pages, ({ summary }) => summary.tags.flatMap(withParents).map(tagKey));
  const tags = Array.from(tagNames, ([key, name]) => ({
    key,
    name,
    parent: folderOf(key),
    pages: idsOf(tagged.get(key) ?? []),
  }));
  const lookFiles = [...lookFilesOf(site)].flatMap(([use, { name }]) => {
    const { path, url } = layout.placeOfAttachment(name);
    return media.some((file) => file.path === path) ? [[use, pathOf(url)] as const] : [];
  });
  const { name = site.name, description, color, lang } = site.look ?? {};
  const texts = { name: name && withoutControls(name), description: description && withoutControls(description) };
  const files = new Map<string, string>([
    ["look", json({ origin, base: facts.base, ...texts, color, lang, ...Object.fromEntries(lookFiles) })],
    ["newest", json(idsOf(pages))],
    ["folders", writeMap(Array.from(folders, ([key, each]) => [key, { ...each, pages: each.pages.map(idOf) }]))],
    ["tags", `[${tags.map(json).join(",\n")}]`],
  ]);
  // The theme's templates cannot hash a path but can measure it, so the ids are split into files by the length of the
  // path.
  for (const [length, some] of groupBy(pages, ({ path }) => [Array.from(path).length]))
    files.set(`ids-${length}`, writeMap(some.map((page) => [page.path, ids.get(page)])));
  for (const [start, some] of groupBy(pages, (page) => [ids.get(page)?.slice(0, 2) ?? ""]))
    files.set(`notes-${start}`, writeMap(some.map((page) => [ids.get(page) ?? "", describe(page)])));
  return new Map([
    ...Array.from(files, ([file, text]) => [`${folder}/${file}.json`, `${text}\n`] as const),
    ...[...folders].flatMap(([key, each]) =>
      key === "/" ? [] : [listPage({ permalink: `/-/folders${key}/`, title: each.name, folder: key })],
    ),
    ...tags.map((tag) => listPage({ permalink: `/-/tags/${tag.key}/`, title: `#${tag.name}`, tag_key: tag.key })),
  ]);
}
