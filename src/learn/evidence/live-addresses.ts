import { groupBy } from "../../base/group";
import { fileNameOf } from "../../base/paths";
import { slugOf } from "../../base/slug";
import { textOf, valueOf } from "../../base/values";
import type { SiteLayout } from "../../compile/routes/site-layout";
import { siteUrlOf } from "../../compile/routes/site-url";
import { decodeEntities } from "../../formats/html";
import { type Post, titleOfPost } from "../../formats/post";
import type { SiteUrl } from "../../generators/generator";
import { urlKey } from "../../publish/plan/urls";

/** Gives the text at an address of the live site, which it asks with no token. Nothing if there is none, or no answer. */
export type AskSite = (url: string) => Promise<string | undefined>;

const LISTS = ["sitemap.xml", "sitemap-index.xml", "feed.xml", "index.xml", "atom.xml", "rss.xml"];
const MOST = { innerSitemaps: 3, pages: 12 };

/** The pages that a sitemap or a feed names, each with its title if that is given. */
function pagesIn(xml: string): Map<string, string | undefined> {
  const pages = new Map<string, string | undefined>();
  for (const [entry] of xml.matchAll(/<(url|sitemap|item|entry)\b[^]*?<\/\1>/g)) {
    const inside = (name: string): string | undefined =>
      new RegExp(String.raw`<${name}\b[^<>]*>\s*(?:<!\[CDATA\[)?([^<\]]+)`).exec(entry)?.[1]?.trim();
    const address =
      inside("loc") ||
      /<link\b(?![^<>]*rel=["'](?!alternate))[^<>]*\bhref=["']([^"']+)/.exec(entry)?.[1] ||
      inside("link");
    const title = inside("title");
    if (address) pages.set(decodeEntities(address), title && decodeEntities(title));
  }
  return pages;
}

/** The site's pages by their addresses. A list may name another host, and only the site's own is ever asked. */
async function listPages(ask: AskSite, layout: SiteLayout): Promise<Map<SiteUrl, string | undefined>> {
  const read = async (url: SiteUrl): Promise<[SiteUrl, string | undefined][]> =>
    [...pagesIn((await ask(layout.fullUrl(url))) ?? "")].flatMap(([address, title]) => {
      const own = siteUrlOf(address, layout);
      return own === undefined ? [] : [[own, title]];
    });
  for (const list of LISTS) {
    const pages = await read(list);
    for (const [url] of pages.filter(([each]) => each.endsWith(".xml")).slice(0, MOST.innerSitemaps))
      pages.push(...(await read(url)));
    if (pages.length > 0) return new Map(pages.filter(([url]) => !url.endsWith(".xml")));
  }
  return new Map();
}

const nameOf = (path: string): string =>
  slugOf(
    fileNameOf(path.replace(/\/$|(\/index)?\.(html|md|markdown|mdx|qmd)$/, "")).replace(/^\d{4}-\d\d?-\d\d?-/, ""),
  );

/**
 * Pairs posts with the live site's pages: by the address that `expected` gives, by a name that only one page has, and
 * then by title. Gives nothing if the site lists no page.
 */
export async function liveAddressesOf(
  posts: readonly Post[],
  layout: SiteLayout,
  ask: AskSite,
  expected: (post: Post) => SiteUrl | undefined,
): Promise<Map<string, SiteUrl> | undefined> {
  const pages = await listPages(ask, layout);
  if (pages.size === 0) return undefined;
  const addresses = new Map<string, SiteUrl>();
  const pairBy = (keysOfPage: (url: SiteUrl) => string[], keysOfPost: (post: Post) => (string | undefined)[]): void => {
    const byKey = groupBy([...pages.keys()], keysOfPage);
    for (const post of posts.filter(({ path }) => !addresses.has(path))) {
      const url = keysOfPost(post)
        .map((key) => byKey.get(key ?? ""))
        .find((urls) => urls?.length === 1)?.[0];
      if (url !== undefined && pages.delete(url)) addresses.set(post.path, url);
    }
  };
  const slugged = (text: string | undefined): string | undefined => text && slugOf(text);
  const keyOfUrl = (url: SiteUrl): string => urlKey(url.replace(/\.html$/, ""));
  pairBy(
    (url) => [keyOfUrl(url)],
    (post) => [expected(post)].map((url) => url && keyOfUrl(url)),
  );
  // A tag's page may be named like a post.
  for (const url of pages.keys()) if (/(^|\/)(tags?|categor(y|ies)|page)\//.test(url)) pages.delete(url);
  pairBy(
    (url) => [nameOf(url)],
    (post) => [slugged(textOf(valueOf(post.properties, "slug"))), nameOf(post.path), slugged(titleOfPost(post))],
  );
  const left = posts.filter(({ path }) => !addresses.has(path));
  const isLikely = (url: SiteUrl): boolean => left.some(({ path }) => url.includes(nameOf(path)));
  const untitled = left.length > 0 ? [...pages].flatMap(([url, title]) => (title ? [] : url)) : [];
  for (const url of untitled.sort((a, b) => Number(isLikely(b)) - Number(isLikely(a))).slice(0, MOST.pages))
    pages.set(url, decodeEntities(/<title[^<>]*>([^<]*)/i.exec((await ask(layout.fullUrl(url))) ?? "")?.[1] ?? ""));
  // A page's title may end in the site's name.
  pairBy(
    (url) => [
      ...new Set(
        [pages.get(url), pages.get(url)?.replace(/ [|·•–—-] (?!.* [|·•–—-] ).*/, "")].flatMap(
          (title) => slugged(title) || [],
        ),
      ),
    ],
    (post) => [slugged(titleOfPost(post))],
  );
  return addresses;
}
