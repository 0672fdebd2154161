import { isWithin, joinPath, pathBelow, tidyFolder, withoutExtension } from "../../base/paths";
import { textOf, textsOf, valueOf } from "../../base/values";
import { valueAt } from "../../formats/data";
import type { Post } from "../../formats/post";
import type { SiteUrl } from "../../generators/generator";
import { sourceFolderOf } from "../evidence/notes-folder";
import type { Configuration, Evidence, SiteKind } from "../site-model";
import { asSiteUrl, DATE_PARTS, datePartsOf, notesFolderInSource, replaceNames } from "./shared";

/** The folder that addresses in the main language start with. Most sites have none. */
function languagePrefixOf({ config }: Configuration): string {
  const hasPrefix = valueAt(config, "defaultContentLanguageInSubdir") === true;
  return hasPrefix ? (textOf(valueAt(config, "defaultContentLanguage")) ?? "en") : "";
}

function urlRule(evidence: Evidence): string | undefined {
  const { config } = evidence;
  const folder = notesFolderInSource(evidence).toLowerCase();
  const [section = ""] = folder.split("/");
  const permalinks = valueAt(config, "permalinks");
  const rule = textOf(valueAt(permalinks, "page", section) ?? valueAt(permalinks, section)) ?? `${folder}/{path}`;
  const names = { ...DATE_PARTS, section, sections: folder, slug: "{title}", title: "{title}" };
  const byFile = ["filename", "slugorfilename", "contentbasename", "slugorcontentbasename"].map(
    (name) => [name, "{slug}"] as const,
  );
  const url = joinPath(
    languagePrefixOf(evidence),
    tidyFolder(replaceNames(rule, { ...names, ...Object.fromEntries(byFile) })),
  );
  return valueAt(config, "uglyURLs") === true ? `${url.replace(/\.html$/, "")}.html` : url;
}

function addressOf(post: Post, site: Configuration): SiteUrl | undefined {
  const { config } = site;
  const property = (name: string): string | undefined => textOf(valueOf(post.properties, name));
  const own = property("url");
  if (own !== undefined) return asSiteUrl(/\/$|\.\w+$/.test(own) ? own : `${own}/`);
  const folders = withoutExtension(pathBelow(sourceFolderOf(site), post.path) ?? post.path)
    .replace(/\/index$/, "")
    .split("/");
  const name = folders.pop() ?? "";
  const hasDatedNames = textsOf(valueAt(config, "frontmatter", "date")).includes(":filename");
  const slug = property("slug") ?? (hasDatedNames ? /^\d{4}-\d\d-\d\d[-_ ]*(.+)/.exec(name)?.[1] : undefined);
  const [section = ""] = folders;
  const permalinks = valueAt(config, "permalinks");
  const rule =
    textOf(valueAt(permalinks, "page", section) ?? valueAt(permalinks, section || "/")) ??
    "/:sections/:slugorfilename/";
  const title = property("title") ?? "";
  const parts = {
    section,
    sections: folders.join("/"),
    title,
    slug: slug ?? title,
    filename: name,
    contentbasename: name,
    slugorfilename: slug ?? name,
    slugorcontentbasename: slug ?? name,
  };
  const inPath = (text: string): string =>
    text
      .trim()
      .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "")
      .replace(/\s*-\s*|\s+/g, "-");
  const names = {
    ...datePartsOf(post, "date", "publishDate"),
    ...Object.fromEntries(Object.entries(parts).map(([key, text]) => [key, inPath(text)])),
  };
  const path = `${languagePrefixOf(site)}/${replaceNames(rule, names)}`.replace(/\/+$/, "");
  const url = path.endsWith(".html") ? path : path + (valueAt(config, "uglyURLs") === true ? ".html" : "/");
  return asSiteUrl(valueAt(config, "disablePathToLower") === true ? url : url.toLowerCase());
}

export const hugoSites: SiteKind = {
  config: /(?:config\/_default\/)?(?:hugo|config)\.(?:toml|ya?ml|json)/,
  alsoRead: /^config\/_default\/(markup|params)\./,
  proof: (config) => (/hugo\.|_default/.test(config) ? undefined : /baseurl/i),
  source: { setting: /^contentDir\W+([\w/-]+)/im, usual: "content" },
  notesFolders: ["{source}/blog", "{source}/post", "{source}/notes", "{source}/posts"],
  assetsFolder: "static/media",
  features: {
    html: /unsafe"?\s*[:=]\s*true/,
    math: /passthrough/,
    mermaid: /render-codeblock-mermaid|language-mermaid/i,
    admonitions: /render-blockquote/,
  },
  url: ["baseURL"],
  configOrder: [/^hugo\./, /^config\./, /hugo\./],
  declaredFolders: (site) =>
    textsOf(valueAt(site.config, "params", "mainSections") ?? valueAt(site.config, "mainSections")).map((section) =>
      joinPath(sourceFolderOf(site), section),
    ),
  isPost: (path, site) => isWithin(sourceFolderOf(site), path),
  urlRule,
  addressOf,
  linkedFile: (address) => /^\{\{[<%]\s*(?:rel)?ref\s+"?([^"\s]+)"?\s*[>%]\}\}$/.exec(address)?.[1],
  date: "needed",
  addsBase: ["in-some-themes"],
};
