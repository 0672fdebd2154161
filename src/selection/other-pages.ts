import type { VaultPath } from "../base/paths";
import type { SitePlace } from "../generators/generator";
import type { Outline } from "../syntax/outline";

type OtherPage = SitePlace & { readonly outline: Outline };

/** The dependency key for the titles of other sites' pages. It is no valid path or name. */
export const OTHER_TITLES = "//";

const keyOf = (title: string): string => title.normalize("NFC").toLowerCase();

/** The live pages of the other sites in the repository, for links that name nothing in the vault. */
export class OtherPages {
  /** Set when a title is added or removed. `VaultIndex.refresh` resets it. */
  hasChanged = false;
  private byTitle = new Map<string, OtherPage>();

  /** Replaces the pages. A title that two pages share is dropped, since a link to it is ambiguous. */
  update(pages: Iterable<readonly [title: string, page: OtherPage]>): void {
    const byTitle = new Map<string, OtherPage>();
    const repeated: string[] = [];
    for (const [title, page] of pages) {
      if (byTitle.has(keyOf(title))) repeated.push(keyOf(title));
      byTitle.set(keyOf(title), page);
    }
    for (const key of repeated) byTitle.delete(key);
    this.hasChanged ||= byTitle.size !== this.byTitle.size || [...byTitle.keys()].some((key) => !this.byTitle.has(key));
    this.byTitle = byTitle;
  }

  /** A made-up vault path for the page that a link names. It starts with a slash, unlike any real one. */
  pathFor(link: string): VaultPath | undefined {
    const title = [link, link.replace(/\.md$/i, "")].find((each) => this.byTitle.has(keyOf(each)));
    return title && `/${title}.md`;
  }

  at(path: VaultPath): OtherPage | undefined {
    return path.startsWith("/") ? this.byTitle.get(keyOf(path.slice(1, -".md".length))) : undefined;
  }
}
