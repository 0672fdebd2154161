import { isNotePath, type RepoPath, type VaultPath } from "../base/paths";
import type { Work } from "../base/work";
import { SiteLayout } from "../compile/routes/site-layout";
import { type MediaEntry, noteId, type PageEntry } from "../publish/site/ledger";
import { Ledgers } from "../publish/site/ledgers";
import type { Target } from "../publish/target";
import type { Site } from "../settings/schema";
import type { Vault } from "../vault/vault";

export interface ListedPage {
  /** Null if it has left the vault. */
  readonly note: VaultPath | null;
  readonly path: RepoPath;
  /** In full when the site has a `url`. */
  readonly url: string;
  readonly entry: PageEntry;
}

/** What a site should be serving, going by its ledger. */
export interface ExpectedSite {
  readonly layout: SiteLayout;
  readonly pages: readonly ListedPage[];
  readonly media: ReadonlyMap<RepoPath, MediaEntry>;
}

export async function readListing(site: Site, target: Target, vault: Vault, work: Work): Promise<ExpectedSite> {
  const { own, pages } = await Ledgers.read(await target.read(site.id, work), site.id, work);
  const layout = new SiteLayout(site);
  const notes = new Map<string, VaultPath>();
  await work.each("Reading notes", await vault.list(), ({ path }) => {
    if (isNotePath(path)) notes.set(noteId(site.id, path), path);
  });
  return {
    layout,
    media: own.media,
    pages: pages.map(({ path, url, entry }) => ({
      note: notes.get(entry.note) ?? null,
      path,
      url: layout.fullUrl(url),
      entry,
    })),
  };
}

/** These pages, and the attachments that they use. */
export function narrowed(listing: ExpectedSite, keep: (page: ListedPage) => boolean): ExpectedSite {
  const pages = listing.pages.filter(keep);
  const used = new Set(pages.flatMap(({ entry }) => entry.media ?? []));
  return { ...listing, pages, media: new Map([...listing.media].filter(([path]) => used.has(path))) };
}
