import { unknown } from "../finding";
import { folderOf, joinPath, tidyFolder } from "../../base/paths";
import { count } from "../../base/problems";
import { slugOf } from "../../base/slug";
import { textsOf, valueOf } from "../../base/values";
import { exampleUrl } from "../../compile/routes/example-url";
import { SiteLayout } from "../../compile/routes/site-layout";
import type { Post } from "../../formats/post";
import type { SiteUrl } from "../../generators/generator";
import { generators } from "../../generators/index";
import { ownAddressOf, routedAddressOf } from "../../publish/plan/post-address";
import { urlKey } from "../../publish/plan/urls";
import type { Site } from "../../settings/schema";
import { confirmed, guessed } from "../finding";
import type { Evidence, Topic } from "../site-model";
import { datePartsOf } from "../sites/shared";

/** A rule says where a site serves its posts, in the names of `route`: `blog/{year}/{slug}`. */
type UrlSettings = Pick<Site, "urlPrefix" | "route">;

function settingsOf(rule: string, site: Site): UrlSettings | undefined {
  const [, prefix = "", typed] = /^(?:([^{]*)\/)?(.*\{(?:slug|title|path)\}.*)$/.exec(tidyFolder(rule)) ?? [];
  if (!typed || /[:[]/.test(rule)) return undefined;
  const route = typed === "{path}" ? undefined : typed;
  const isUsualPrefix = exampleUrl({ ...site, urlPrefix: prefix, route }) === exampleUrl({ ...site, route });
  return { urlPrefix: isUsualPrefix ? undefined : prefix, route };
}

/** The rules that could have put a post at this address. */
function rulesGiving(url: SiteUrl, post: Post): string[] {
  const date = datePartsOf(post, "date", "pubDate", "publishDate");
  const folders = folderOf(url.replace(/\/$/, ""));
  const dated = date
    ? `/${folders}/`.replace(
        new RegExp(`/${date.year}(/${date.month}(/${date.day})?)?(?=/)`),
        (_, month, day) => `/{year}${month ? "/{month}" : ""}${day ? "/{day}" : ""}`,
      )
    : folders;
  const categorised = ["categories", "category"].flatMap((name) => {
    const typed = textsOf(valueOf(post.properties, name)).map(slugOf).join("/");
    return typed && dated.includes(typed) ? dated.replace(typed, `{${name}?}`) : [];
  });
  const ending = url.endsWith(".html") ? ".html" : "";
  return [dated, ...categorised].flatMap((start) =>
    ["{slug}", "{title}"].map((last) => joinPath(tidyFolder(start), last + ending)),
  );
}

/** The addresses that the site's posts are known to have: on the live site, or else by their own properties. */
function knownAddresses({ posts, liveAddresses, generator }: Evidence, layout: SiteLayout): Map<Post, SiteUrl> {
  const known = posts.flatMap((post) => {
    const own = generators[generator].addressProperty === undefined ? undefined : ownAddressOf(post, layout);
    const url = liveAddresses ? liveAddresses.get(post.path) : own;
    return url === undefined ? [] : [[post, url] as const];
  });
  // One post that sets its own address is an exception, and says nothing of the rest.
  return new Map(liveAddresses || (known.length > 1 && known.length * 2 > posts.length) ? known : []);
}

export const urls: Topic = (evidence, site) => {
  const configured = evidence.kind.urlRule?.(evidence);
  const fromConfiguration = configured === undefined ? {} : settingsOf(configured, site);
  const known = knownAddresses(evidence, new SiteLayout(site));
  const countFitting = (settings: UrlSettings): number => {
    const layout = new SiteLayout({ ...site, ...settings });
    const routed = (post: Post): SiteUrl =>
      routedAddressOf({ ...post, path: evidence.root + post.path }, layout.rulesFor("note.md"), layout).url;
    return [...known].filter(([post, url]) => urlKey(routed(post)) === urlKey(url)).length;
  };
  const inferred = [...new Set([...known].flatMap(([post, url]) => rulesGiving(url, post)))].flatMap(
    (rule) => settingsOf(rule, site) ?? [],
  );
  // The sort is stable, so the configuration's rule wins a tie.
  const [best] = [...(fromConfiguration ? [fromConfiguration] : []), ...inferred]
    .map((settings) => ({ settings, fitting: countFitting(settings) }))
    .sort((a, b) => b.fitting - a.fitting);
  const example = (settings: UrlSettings = {}): string => exampleUrl({ ...site, ...settings });
  if (best && best.fitting * 2 > known.size) {
    const source = evidence.liveAddresses ? "on the live site" : "in their properties";
    return confirmed(
      `A page will be at ${example(best.settings)}. That rule gives the address of ${best.fitting} of ${count(known.size, "post")} ${source}.`,
      best.settings,
    );
  }
  const advice =
    "Test the site's build, or check a page's address after you publish, and set the URL prefix and pattern if it differs.";
  if (!fromConfiguration)
    return unknown(
      `Pressroom found no rule for URLs that it can follow, and takes a page to be at ${example()}. ${advice}`,
    );
  if (known.size > 0)
    return unknown(
      `The site's configuration gives addresses such as ${example(fromConfiguration)}, and most of its posts are elsewhere. ${advice}`,
      fromConfiguration,
    );
  return guessed(
    `Going by the site's configuration, a page will be at ${example(fromConfiguration)}.`,
    fromConfiguration,
  );
};
