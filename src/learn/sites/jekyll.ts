import { bareNameOf, isWithin, joinPath, pathBelow, tidyFolder, withoutExtension } from "../../base/paths";
import { isList, isMap, textOf, textsOf } from "../../base/values";
import { valueAt } from "../../formats/data";
import type { Post } from "../../formats/post";
import type { SiteUrl } from "../../generators/generator";
import { byFrequency, majority } from "../evidence/posts";
import { guessed } from "../finding";
import type { Configuration, Evidence, SiteKind, Topic } from "../site-model";
import { addressForm } from "../topics/address-forms";
import { asSiteUrl, DATE_PARTS, datePartsOf, replaceNames } from "./shared";

const JEKYLL_STYLES = new Map([
  ["date", ":categories/:year/:month/:day/:title.html"],
  ["pretty", ":categories/:year/:month/:day/:title/"],
  ["none", ":categories/:title.html"],
  ["ordinal", ":categories/:year/:y_day/:title.html"],
  ["weekdate", ":categories/:year/W:week/:short_day/:title.html"],
]);

const collectionsFolderOf = ({ config }: Configuration): string =>
  tidyFolder(textOf(config.get("collections_dir")) ?? "");

/** The collections that Jekyll makes pages of. */
function collectionsOf({ config }: Configuration): string[] {
  const declared = config.get("collections");
  return [
    "posts",
    ...(isMap(declared)
      ? [...declared].flatMap(([name, settings]) => (valueAt(settings, "output") === true ? name : []))
      : []),
  ];
}

function collectionOf(path: string, site: Configuration): string | undefined {
  const name = /(?:^|\/)_([^/]+)\//.exec(path)?.[1];
  return collectionsOf(site).find((each) => each === name);
}

/** Its posts, or else a collection. A site that has neither keeps its pages in plain folders. */
function declaredFolders(site: Configuration, postPaths: readonly string[]): string[] {
  const folders = byFrequency(
    postPaths.flatMap((path) => (collectionOf(path, site) ? (/^(.*?\/)??_[^/]+/.exec(path)?.[0] ?? []) : [])),
  );
  const isForPages = (folder: string): boolean => /_(pages|tabs|authors|data)$/.test(folder);
  const forPosts = folders.filter((folder) => !isForPages(folder));
  // Posts in a folder below the top are one category of the blog.
  if (forPosts.length > 0)
    return forPosts.includes("_posts") && forPosts[0]?.endsWith("/_posts") ? ["_posts"] : forPosts;
  const pages = postPaths.filter((path) => !/^[._]|\/_/.test(path));
  const hasBlogLayout = site.files.some((path) => /^_posts\/|^_layouts\/post\./.test(path));
  const plain =
    pages.length < 4 || hasBlogLayout ? [] : byFrequency(pages.map((path) => /^[^/]+(?=\/)/.exec(path)?.[0] ?? ""));
  return plain.length > 0 ? plain : [joinPath(collectionsFolderOf(site), "_posts")];
}

/** What the site's `defaults` give a file. */
function defaultFor(path: string, site: Configuration, name: string): string | undefined {
  const entries = site.config.get("defaults");
  const type = collectionOf(path, site) ?? "pages";
  const applying = (isList(entries) ? entries : []).filter((entry) => {
    const folder = tidyFolder(textOf(valueAt(entry, "scope", "path")) ?? "").replace(/\/?\*.*/, "");
    return (
      (valueAt(entry, "scope", "type") ?? type) === type &&
      isWithin(folder, pathBelow(collectionsFolderOf(site), path) ?? path)
    );
  });
  return applying.map((entry) => textOf(valueAt(entry, "values", name))).findLast(Boolean);
}

function permalinkFor(path: string, site: Configuration): string {
  const collection = collectionOf(path, site);
  const typed = textOf(site.config.get("permalink")) ?? "date";
  const forPosts = JEKYLL_STYLES.get(typed) ?? typed;
  const ending = forPosts.endsWith("/") ? "/" : /\.html$|:output_ext$/.test(forPosts) ? ".html" : "";
  const usual = collection === "posts" ? forPosts : `${collection ? ":collection/" : ""}:path${ending}`;
  const rule =
    defaultFor(path, site, "permalink") ??
    textOf(valueAt(site.config, "collections", collection ?? "", "permalink")) ??
    usual;
  return JEKYLL_STYLES.get(rule) ?? rule;
}

function urlRule(evidence: Evidence): string {
  const { notesFolder, posts } = evidence;
  const path = joinPath(notesFolder, "note.md");
  const collection = collectionOf(path, evidence);
  const category =
    majority(posts, ({ properties }) => (properties.has("category") ? "category" : undefined)) ?? "categories";
  // The folders above `_posts` are categories too.
  const above = pathBelow(collectionsFolderOf(evidence), notesFolder) ?? notesFolder;
  const categories = joinPath(above.replace(/(^|\/)_.*/, ""), `{${category}?}`);
  const names = {
    ...DATE_PARTS,
    categories,
    slugified_categories: categories,
    title: "{slug}",
    slug: "{slug}",
    name: "{slug}",
    path: collection ? "{path}" : joinPath(notesFolder, "{path}"),
    output_ext: ".html",
    collection: collection ?? "",
  };
  return replaceNames(permalinkFor(path, evidence), names);
}

function addressOf(post: Post, site: Configuration): SiteUrl | undefined {
  const { path, properties } = post;
  const collection = collectionOf(path, site);
  const name = bareNameOf(path);
  const slug = textOf(properties.get("slug")) ?? name.replace(/^\d{2,4}-\d\d?-\d\d?-/, "");
  const slugged = (text: string, others: RegExp): string => text.replace(others, "-").replace(/^-|-$/g, "");
  const plain = (text: string): string => slugged(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();
  const typed = properties.get("categories");
  const above = (pathBelow(collectionsFolderOf(site), path) ?? path).replace(/(^|\/)_.*/, "").split("/");
  const categories = [
    ...new Set(
      [
        ...above,
        ...textsOf(properties.get("category")),
        ...(typeof typed === "string" ? typed.split(/\s+/) : textsOf(typed)),
      ].map((each) => each.toLowerCase()),
    ),
  ];
  const date = datePartsOf(post, "date");
  const names = {
    ...date,
    ...(date && {
      i_month: String(Number(date.month)),
      i_day: String(Number(date.day)),
      short_year: date.year.slice(2),
    }),
    categories: categories.join("/"),
    slugified_categories: categories.map(plain).join("/"),
    title: slugged(slug, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
    slug: plain(slug),
    name: plain(name),
    path: withoutExtension(path.replace(/^(.*?\/)??_[^/]+\//, "")),
    output_ext: ".html",
    collection: collection ?? "",
  };
  return asSiteUrl(replaceNames(textOf(properties.get("permalink")) ?? permalinkFor(path, site), names));
}

/** Jekyll serves a post that names no layout as bare text. */
function layout(evidence: Evidence): string | undefined {
  if (defaultFor(joinPath(evidence.notesFolder, "note.md"), evidence, "layout")) return undefined;
  const has = (name: string): boolean => evidence.files.includes(`_layouts/${name}.html`);
  const isPost = evidence.notesFolder.endsWith("_posts");
  const usual = !isPost || (evidence.themes.length === 0 && has("default")) ? "default" : "post";
  return ["post", "single"].find(has) ?? evidence.knownTheme?.layout ?? usual;
}

const markdownEngine: Topic = ({ config }) =>
  /^(gfm|commonmark)/i.test(textOf(config.get("markdown")) ?? "")
    ? guessed("Your site reads CommonMark, not kramdown, so pages are written for that.", { features: ["commonmark"] })
    : [];

const imagesWithoutBase: Topic = ({ templates, knownTheme }) => {
  const rewritesImages = [...templates.values()].some(
    (text) =>
      /content[^]*\| *(replace|split):[^\n]*(src=|<img)/.test(text.slice(0, 10_000)) && text.includes("baseurl"),
  );
  return rewritesImages || knownTheme?.addsBaseToImages ? addressForm("without-base", "images") : [];
};

export const jekyllSites: SiteKind = {
  config: /_config\.(?:ya?ml|toml)/,
  proof: () => /^(?![^]*\b(source_dir|public_dir):)/,
  notesFolders: ["_posts"],
  assetsFolder: "assets/media",
  features: { math: /mathjax|katex/i, mermaid: /mermaid/i },
  url: ["url", "baseurl"],
  withoutConfig: /^((?:docs\/)?)_(?:posts|layouts)\//,
  declaredFolders,
  isPost: (path, site) => collectionOf(path, site) !== undefined,
  urlRule,
  addressOf,
  layout,
  linkedFile: (address) =>
    /^(?:\{\{ ?site\.(?:base)?url ?\}\}\/?)*\{%-?\s*(?:post_url|link)\s+(\S+)\s*-?%\}$/.exec(address)?.[1],
  // Jekyll serves every folder at its path from the site's root, wherever that is in the repository.
  servedFolder: (_, usual) => ({ folder: usual, served: usual }),
  date: "unused",
  showsMathByScript: true,
  addsBase: ["to-properties", "in-some-themes"],
  topics: [markdownEngine, imagesWithoutBase],
};
