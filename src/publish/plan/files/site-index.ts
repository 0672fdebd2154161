import { groupBy } from "../../../base/group";
import { compareText, type RepoPath } from "../../../base/paths";
import type { IndexedPage } from "../../../compile/site-index/feed";
import { type IndexedMedia, writeSiteIndex } from "../../../compile/site-index/site-index";
import type { SiteLayout } from "../../../compile/routes/site-layout";
import type { Ledger, PageEntry } from "../../site/ledger";
import { diffFiles } from "./diff";
import { wantTextFiles } from "./text-files";
import type { FileSource } from "./wanted";

/** The index is made from the next ledger alone, so it covers the pages that stay as well as those that are sent. */
export const siteIndex: FileSource = async (_, context, earlier) => {
  const { compiler, repository } = context;
  if (!compiler.layout.hasIndex) return { files: [] };
  const { writes, ledger } = await diffFiles(earlier, context);
  const isLive = (path: RepoPath): boolean => writes.has(path) || repository.has(path);
  const others = [...repository.ledgers.others.values()].flatMap(({ pages }) => indexedAmong([...pages]));
  return wantTextFiles(indexFilesOf(await ledger(), isLive, compiler.layout, others), context, { isIndex: true });
};

function indexedAmong(pages: readonly (readonly [RepoPath, PageEntry])[]): IndexedPage[] {
  return pages.flatMap(([path, { url, formerUrls = [], title = "", summary }]) =>
    summary ? [{ path, url, formerUrls, title, summary }] : [],
  );
}

/** A draft, and a page with a password, have no summary there. They are left out with their media. */
function indexFilesOf(
  { pages, media }: Ledger,
  isLive: (path: RepoPath) => boolean,
  layout: SiteLayout,
  otherSitesPages: readonly IndexedPage[],
): Map<RepoPath, string> {
  const open = [...pages]
    .filter(([path, { summary }]) => summary !== undefined && isLive(path))
    .sort(([a], [b]) => compareText(a, b));

  function indexedMedia(): IndexedMedia[] {
    const users = groupBy(open, ([, entry]) => entry.media ?? []);
    const used = [...media]
      .filter(([path, { mirrored }]) => mirrored === true || users.has(path))
      .sort(([a], [b]) => compareText(a, b));
    return used.map(([path, { url, size, width, height, thumbnail = "", placeholder }]) => {
      const pagesUsingIt = users.get(path)?.map(([, page]) => page.url) ?? [];
      return { path, url, size, width, height, thumbnail: media.get(thumbnail)?.url, placeholder, pages: pagesUsingIt };
    });
  }
  return writeSiteIndex(indexedAmong(open), indexedMedia, layout, otherSitesPages);
}
