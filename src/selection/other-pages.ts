import type { VaultPath } from "../base/paths";
import type { SitePlace } from "../generators/generator";
import type { Outline } from "../syntax/outline";

type OtherPage = SitePlace & { readonly outline: Outline };

/** What a result depends on when it has asked for another site's page. No path or name can be this. */
export const OTHER_TITLES = "//";

const keyOf = (title: string): string => title.normalize("NFC").toLowerCase();

/** The live pages of the other sites in the repository, for links that name nothing in the vault. */
export class OtherPages {
  /** Whether a title has come or gone. Whoever acts on that resets it. */
  hasChanged = false;
  private byTitle = new Map<string, OtherPage>();

  /** A title that two pages have leads to neither. */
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

  /** Stands for the page wherever a link holds a note's path. It starts with a slash, which no real one does. */
  pathFor(link: string): VaultPath | undefined {
    const title = [link, link.replace(/\.md$/i, "")].find((each) => this.byTitle.has(keyOf(each)));
    return title && `/${title}.md`;
  }

  at(path: VaultPath): OtherPage | undefined {
    return path.startsWith("/") ? this.byTitle.get(keyOf(path.slice(1, -".md".length))) : undefined;
  }
}
