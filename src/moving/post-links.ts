import type { Range } from "../syntax/spans";
import { groupBy } from "../base/group";
import { fileNameOf, type RepoPath } from "../base/paths";
import type { SiteLayout } from "../compile/routes/site-layout";
import { siteUrlOf } from "../compile/routes/site-url";
import { isPostPath } from "../formats/post";
import type { SiteUrl } from "../generators/generator";
import { mediaKindOf } from "../media/attachment";
import { urlKey } from "../publish/plan/urls";
import { literalFinder, literalsIn } from "../syntax/comments/literals";
import { parseBlocks } from "../syntax/parse-blocks";
import { isOutside, readAddress } from "../syntax/reference";
import type { SitePost, SitePosts } from "./site-posts";

/** An address in a Markdown link or image. One that is a generator's own syntax may have spaces. */
const LINK = /(?<=\]\()[ \t]*((?:\{\{.{0,300}?\}\}|\{%.{0,300}?%\}|[^\s(){}<>])+)(?=(?:[ \t]+"[^"\n]*")?[ \t]*\))/g;
const SITE_ROOT = /^(\{\{-? ?site\.(base)?url ?-?\}\}\/?)+/;
const THROUGH_FILTER = /^\{\{-? ?["']([^"']+)["'] ?\| ?(?:relative_url|absolute_url|prepend: ?site\.baseurl) ?-?\}\}$/;
const SERVED_FROM = ["", "static/", "public/", "assets/", "source/", "docs/", "src/", "content/"];

/** Finds what the links and images of a site's posts lead to. */
export class PostLinks {
  private readonly byUrl: ReadonlyMap<string, SitePost>;
  private readonly byName: ReadonlyMap<string, SitePost[]>;

  constructor(
    private readonly site: SitePosts,
    private readonly layout: SiteLayout,
  ) {
    this.byUrl = new Map(site.posts.map((post) => [PostLinks.keyOf(post.url), post]));
    this.byName = groupBy(site.posts, ({ path }) => [fileNameOf(PostLinks.stemOf(path))]);
  }

  private static keyOf(url: SiteUrl): string {
    return urlKey(url.replace(/(\/index)?\.html$/, ""));
  }

  private static stemOf(path: string): string {
    return path.replace(/(\/index)?\.(md|mdx|qmd|markdown|mdown)$|\/$/i, "").toLowerCase();
  }

  /** Each link outside code that leads to a post or to an image in the repository, in order. */
  in(
    post: SitePost,
    text: string,
  ): (Range & { readonly post?: SitePost; readonly image?: RepoPath; readonly anchor: string })[] {
    const codeAt = literalFinder(literalsIn(parseBlocks(text), (line) => line.includes("`")));
    return [...text.matchAll(LINK)].flatMap(({ 0: typed, 1: whole = "", index }) => {
      if (codeAt(index)) return [];
      const [, address = "", anchor = ""] = /^(.*?)(#[^\s"{}]*)?$/.exec(whole) ?? [];
      const found = address === "" ? undefined : this.find(address, post);
      return found ? [{ from: index, to: index + typed.length, anchor, ...found }] : [];
    });
  }

  private find(typed: string, from: SitePost): { post?: SitePost; image?: RepoPath } | undefined {
    const { layout, site } = this;
    const named = site.configuration?.kind.linkedFile?.(typed);
    if (named !== undefined) return this.postNamed(named);
    const address = (THROUGH_FILTER.exec(typed)?.[1] ?? typed).replace(SITE_ROOT, "/");
    const page = new URL(layout.fullUrl(from.url), "https://site.invalid");
    if (/[{?]/.test(address) || !URL.canParse(address, page.href)) return undefined;
    const url = new URL(address, page);
    const own = url.host === page.host ? siteUrlOf(url.href, layout) : undefined;
    if (own === undefined) return undefined;
    const post = this.byUrl.get(PostLinks.keyOf(own));
    if (post) return post === from ? undefined : { post };
    const beside =
      isOutside(address) || address.startsWith("/")
        ? undefined
        : readAddress(new URL(address, `https://site.invalid/${encodeURI(from.path)}`).pathname).path.slice(1);
    if (isPostPath(own)) return beside === undefined ? undefined : this.postNamed(beside);
    const root = site.configuration?.root ?? "";
    const image = [beside ?? "", ...SERVED_FROM.map((folder) => root + folder + own)].find((path) =>
      site.files.has(path),
    );
    return image !== undefined && mediaKindOf(image) === "image" ? { image } : undefined;
  }

  private postNamed(name: string): { post: SitePost } | undefined {
    const stem = PostLinks.stemOf(name.replace(/^\.?\//, ""));
    const [post, rival] =
      this.byName.get(fileNameOf(stem))?.filter(({ path }) => `/${PostLinks.stemOf(path)}`.endsWith(`/${stem}`)) ?? [];
    return post && !rival ? { post } : undefined;
  }
}
