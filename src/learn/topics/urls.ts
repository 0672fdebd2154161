import { fileNameOf, joinPath, pathBelow, tidyFolder } from "../../base/paths";
import { isList, textOf } from "../../base/values";
import { exampleUrl } from "../../compile/routes/example-url";
import type { GeneratorName } from "../../generators/index";
import { valueAt } from "../../formats/data";
import type { Evidence } from "../evidence/evidence";
import { sourceFolderOf } from "../evidence/notes-folder";
import { majority } from "../evidence/posts";
import { objectAfter, textFrom } from "../evidence/script";
import { learnt, type Topic, unknown } from "../finding";

/** Where a site serves its posts, in the names of `route`: `blog/{year}/{slug}`. Nothing where the generator's way holds. */
type UrlRule = (evidence: Evidence) => string | undefined;

/** A rule with a `:` left in it cannot be followed. */
const UNUSABLE = ":";

const DATE_PARTS = { year: "{year}", month: "{month}", day: "{day}" };

/** Puts our patterns for a generator's `:names`. One that has none stays, and makes the rule unusable. */
const translated = (rule: string, names: Readonly<Record<string, string>>): string =>
  rule.replace(/:(\w+)/g, (whole, name: string) => (Object.hasOwn(names, name) ? (names[name] ?? "") : whole));

const inSource = (evidence: Evidence): string =>
  pathBelow(sourceFolderOf(evidence), evidence.notesFolder) ?? evidence.notesFolder;

const hugo: UrlRule = (evidence) => {
  const { config } = evidence;
  const folder = inSource(evidence).toLowerCase();
  const [section = ""] = folder.split("/");
  const permalinks = valueAt(config, "permalinks");
  const rule = textOf(valueAt(permalinks, "page", section) ?? valueAt(permalinks, section)) ?? `${folder}/{path}`;
  const names = { ...DATE_PARTS, section, sections: folder, slug: "{title}", title: "{title}" };
  const byFile = ["filename", "slugorfilename", "contentbasename", "slugorcontentbasename"].map(
    (name) => [name, "{slug}"] as const,
  );
  const hasLanguage = valueAt(config, "defaultContentLanguageInSubdir") === true;
  const language = hasLanguage ? (textOf(valueAt(config, "defaultContentLanguage")) ?? "en") : "";
  const url = joinPath(language, tidyFolder(translated(rule, { ...names, ...Object.fromEntries(byFile) })));
  return valueAt(config, "uglyURLs") === true ? `${url.replace(/\.html$/, "")}.html` : url;
};

const JEKYLL_STYLES = new Map([
  ["date", ":categories/:year/:month/:day/:title.html"],
  ["pretty", ":categories/:year/:month/:day/:title/"],
  ["none", ":categories/:title.html"],
  ["ordinal", ":categories/:year/:y_day/:title.html"],
  ["weekdate", ":categories/:year/W:week/:short_day/:title.html"],
]);

const jekyll: UrlRule = (evidence) => {
  const { config, notesFolder, posts } = evidence;
  const rule =
    textOf(
      jekyllDefault(evidence, "permalink") ??
        valueAt(config, "collections", "posts", "permalink") ??
        config.get("permalink"),
    ) ?? "date";
  const category =
    majority(posts, ({ properties }) => (properties.has("category") ? "category" : undefined)) ?? "categories";
  // The folders above `_posts` are categories too.
  const categories = joinPath(notesFolder.replace(/(^|\/)_.*/, ""), `{${category}?}`);
  const names = {
    ...DATE_PARTS,
    categories,
    slugified_categories: categories,
    title: "{slug}",
    slug: "{slug}",
    output_ext: ".html",
    collection: "posts",
  };
  return translated(JEKYLL_STYLES.get(rule) ?? rule, names);
};

/** What the `defaults` of a Jekyll site give its posts. */
export function jekyllDefault({ config }: Evidence, name: string): string | undefined {
  const entries = config.get("defaults");
  const forPosts = (isList(entries) ? entries : []).filter(
    (entry) =>
      (valueAt(entry, "scope", "type") ?? "posts") === "posts" &&
      /^(\.?|_posts\/?)$/.test(textOf(valueAt(entry, "scope", "path")) ?? ""),
  );
  return forPosts.map((entry) => textOf(valueAt(entry, "values", name))).findLast(Boolean);
}

const eleventy: UrlRule = (evidence) => {
  const { folderData } = evidence;
  if (!folderData.includes("permalink")) return `${inSource(evidence)}/{path}`;
  const rule = /permalink["']?\s*[:(=][^"'`]{0,200}(["'`])((?:\\.|(?!\1)[^\\\n])*)/.exec(folderData)?.[2] ?? UNUSABLE;
  return rule.replace(/\/index\.html$/, "").replace(/\{\{(.*?)\}\}|\$\{(.*?)\}/g, (whole) => {
    if (whole.includes("filePathStem")) return `${inSource(evidence)}/{path}`;
    const date = /%Y(\/%m(\/%d)?)?|yyyy(\/(MM|LL)(\/dd)?)?/i.exec(whole)?.[0].split("/");
    if (date) return Object.values(DATE_PARTS).slice(0, date.length).join("/");
    return /\btitle\b/.test(whole) ? "{title}" : /slug/i.test(whole) ? "{slug}" : UNUSABLE;
  });
};

/**
 * The route file with a parameter that shows the posts. A site's own code makes the parameter, and often changes a
 * folder's name or takes no folder at all, so the pages are kept side by side.
 */
const byRouteFile: UrlRule = ({ templates, notesFolder, collection, configText }) => {
  if (configText.includes("starlight") || /^(src\/)?pages\//.test(notesFolder)) return undefined;
  const names = [collection?.name ?? "", fileNameOf(notesFolder).replace(/^_/, "")].filter(Boolean);
  const routes = [...templates].flatMap(([path, text]) => {
    const route = path.replace(/\([^/]*\)\//g, "");
    const [, prefix, parameter = ""] =
      /^(?:src\/)?(?:pages|app)\/(.*?)\[+(?:\.\.\.)?(\w+)\]+(?:\/(?:index|page))?\.\w+$/.exec(route) ?? [];
    if (prefix === undefined || /page|tag|categor|author|series/i.test(parameter) || /\bpaginate\(/.test(text))
      return [];
    const signs = [
      /render\(|<Content\b|MDX|PostDetails/.test(text),
      names.some((name) => text.includes(`"${name}"`) || text.includes(`'${name}'`)),
      names.some((name) => prefix.includes(name)),
      /blog|post|article/.test(prefix),
    ];
    return [{ prefix, score: signs.filter(Boolean).length }];
  });
  const [best] = routes.sort((a, b) => b.score - a.score);
  // An optional language comes to nothing for the site's first.
  return best ? `${best.prefix.replace(/\[(\.\.\.|\[).*?\]+\//g, "")}{slug}` : UNUSABLE;
};

const docusaurus: UrlRule = ({ configText, notesFolder }) => {
  const options = objectAfter(new RegExp(String.raw`\b${notesFolder === "blog" ? "blog" : "docs"}:\s*\{`), configText);
  const prefix = textFrom(options.get("routeBasePath") ?? "", []);
  return prefix === undefined ? undefined : `${prefix}/{path}`;
};

const mkdocs: UrlRule = ({ config }) => (config.get("use_directory_urls") === false ? UNUSABLE : undefined);

const RULES: Partial<Record<GeneratorName, UrlRule>> = {
  hugo,
  jekyll,
  eleventy,
  astro: byRouteFile,
  next: byRouteFile,
  docusaurus,
  mkdocs,
};

/** The pattern of the URLs that most posts give themselves. */
const ownUrls: UrlRule = ({ posts }) =>
  majority(posts.length > 1 ? posts : [], ({ properties }) =>
    textOf(properties.get("permalink") ?? properties.get("url"))
      ?.match(/^\/[\w./-]+$/)?.[0]
      .replace(/\/(index\.html)?$/, "")
      .replace(/[^/]+?(?=(\.html)?$)/, "{slug}")
      .replace(
        /\/\d{4}(\/\d\d){0,2}(?=\/)/,
        (date) =>
          `/${Object.values(DATE_PARTS)
            .slice(0, date.split("/").length - 1)
            .join("/")}`,
      ),
  );

export const urls: Topic = (evidence, site) => {
  const canPin = ["hugo", "jekyll", "eleventy"].includes(evidence.generator);
  const rule = (canPin ? ownUrls(evidence) : undefined) ?? RULES[evidence.generator]?.(evidence);
  if (rule === undefined) return learnt(`A page will be at ${exampleUrl(site)}.`);
  const [, prefix = "", route] = /^(?:([^{]*)\/)?(.*\{(?:slug|title|path)\}.*)$/.exec(tidyFolder(rule)) ?? [];
  if (!route || /[:[]/.test(rule)) {
    const advice = "Check a page's address after you publish, and set the URL prefix and pattern if it differs.";
    return unknown(
      `Pressroom found no rule for URLs that it can follow, and takes a page to be at ${exampleUrl(site)}. ${advice}`,
    );
  }
  const settings = { urlPrefix: prefix, route: route === "{path}" ? undefined : route };
  const example = exampleUrl({ ...site, ...settings });
  const isUsualPrefix = example === exampleUrl({ ...site, route });
  return learnt(`Your posts are at addresses such as ${example}, and new pages will be too.`, {
    ...settings,
    urlPrefix: isUsualPrefix ? undefined : prefix,
  });
};
