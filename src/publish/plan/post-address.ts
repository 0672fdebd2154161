import { readDate, type TypedDate } from "../../base/dates";
import { folderOf, pathBelow, type RepoPath, tidyFolder, withoutExtension } from "../../base/paths";
import { slugOf } from "../../base/slug";
import { fillText, namesIn } from "../../base/patterns";
import { textOf, textsOf, valueOf } from "../../base/values";
import type { SiteLayout } from "../../compile/routes/site-layout";
import { siteUrlOf } from "../../compile/routes/site-url";
import type { SiteUrl } from "../../generators/generator";
import type { PageRules } from "../../settings/settings";
import type { KnownAddress } from "../report";
import type { PostSummary } from "../site/posts";

export interface PostAddress {
  readonly url: SiteUrl;
  /** What puts a page there: a route below the notes' prefix, or with a first slash a permalink. */
  readonly route: string;
}

/** The same for files that a generator would take for one page, such as `Hello World.md` and `hello-world/index.md`. */
export function pageKeyOf(path: RepoPath): string {
  return segmentsOf(path).map(slugOf).join("/");
}

/** Without the extension, a last `index`, and the date that a post's name starts with in a `_posts` folder. */
function segmentsOf(path: RepoPath): string[] {
  const bare = withoutExtension(path).replace(/\/_?index$/i, "");
  return bare.replace(/(?<=(?:^|\/)_posts\/(?:.*\/)?)\d{4}-\d\d-\d\d-(?=[^/]*$)/, "").split("/");
}

/** The address that a post gives itself. */
export function ownAddressOf({ properties }: Pick<PostSummary, "properties">, layout: SiteLayout): SiteUrl | undefined {
  const typed = textOf(valueOf(properties, "url")) ?? textOf(valueOf(properties, "permalink"));
  return typed === undefined || /[{:]\w*([ /}]|$)/.test(typed) ? undefined : siteUrlOf(typed, layout);
}

/** The addresses that redirect to a post, by the properties that generators have for that. */
export function redirectsOf({ properties }: PostSummary, layout: SiteLayout): SiteUrl[] {
  const typed = ["aliases", "redirect_from"].flatMap((name) => textsOf(valueOf(properties, name)));
  return typed.flatMap((address) => (address.includes("/") && siteUrlOf(address, layout)) || []);
}

/** Where the site serves a post: where that is `known`, where it says itself, or else where the site's route would put it. */
export function addressOfPost(
  post: PostSummary,
  rules: PageRules,
  layout: SiteLayout,
  known?: KnownAddress,
): PostAddress & KnownAddress {
  const own = ownAddressOf(post, layout);
  const routed = routedAddressOf(post, rules, layout);
  const url = known?.url ?? own ?? routed.url;
  return {
    url,
    route: url === routed.url ? routed.route : `/${url}`,
    isConfirmed: known?.isConfirmed ?? own !== undefined,
  };
}

export function routedAddressOf(
  { path, properties }: Pick<PostSummary, "path" | "properties">,
  rules: PageRules,
  layout: SiteLayout,
): PostAddress {
  const property = (name: string): string | undefined => textOf(valueOf(properties, name));
  const names = segmentsOf(path);
  const below = pathBelow(rules.notesFolder, names.join("/"));
  const date: TypedDate = readDate((property("date") ?? /\d{4}-\d\d-\d\d/.exec(path)?.[0] ?? "").slice(0, 10)) ?? {
    day: "1970-01-01",
  };
  const urlOf = (segments: readonly string[], notesFolder = rules.notesFolder): SiteUrl => {
    const urlPrefix = below === undefined || rules.urlPrefix === undefined ? undefined : tidyFolder(rules.urlPrefix);
    const route = { notesFolder, urlPrefix, segments, isFromRoot: false, isBundle: false, isNative: false };
    return layout.generator.place({ ...route, date: () => date }, layout.facts).url;
  };
  const tidy = (name: string): string => (/^[\p{L}\p{N}_.-]+$/u.test(name) ? name : slugOf(name));
  const slug = tidy(property("slug") ?? names.at(-1) ?? "");
  if (below === undefined) {
    const url = urlOf([slug], folderOf(names.join("/")));
    return { url, route: `/${url}` };
  }
  const folders = folderOf(below).split("/").filter(Boolean).map(tidy);
  const [year, month, day] = date.day.split("-");
  const known: Record<string, string | undefined> = { year, month, day, slug, name: slug };
  Object.assign(known, { path: [...folders, slug].join("/"), folders: folders.join("/") });
  const pattern = rules.route ?? "{path}";
  const filled = fillText(pattern, (name) => {
    const values = textsOf(valueOf(properties, name.replace(/\?$/, ""))).map(slugOf);
    return known[name] ?? (name.endsWith("?") ? values.join("/") : (values[0] ?? slug));
  });
  const segments = below === "" ? ["index"] : filled.split("/").filter(Boolean);
  // As for a note, a post's own slug replaces a last segment that the route makes from its title.
  if (property("slug") && below !== "" && !namesIn(pattern).includes("slug"))
    segments.splice(-1, 1, slug + (pattern.endsWith(".html") ? ".html" : ""));
  return { url: urlOf(segments), route: segments.join("/") };
}
