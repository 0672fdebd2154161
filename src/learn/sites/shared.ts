import { unknown } from "../finding";
import { fileNameOf, pathBelow } from "../../base/paths";
import { textOf, valueOf } from "../../base/values";
import type { Post } from "../../formats/post";
import type { SiteUrl } from "../../generators/generator";
import { withIsoDate } from "../../selection/properties";
import { sourceFolderOf } from "../evidence/notes-folder";
import type { Finding } from "../finding";
import type { Evidence } from "../site-model";

/** For a site that uses remark: the names of the plugins that add each feature. */
export const REMARK_FEATURES = {
  math: /remark-?math/i,
  mermaid: /mermaid/i,
  admonitions: /(remark|rehype)-(obsidian-)?callouts?\b/,
};

/** A rule with a `:` left in it cannot be followed. */
export const UNUSABLE = ":";

export const DATE_PARTS = { year: "{year}", month: "{month}", day: "{day}" };

/**
 * Replaces each `:name` in a generator's rule for addresses. One that `names` lacks stays, and makes the rule unusable.
 */
export const replaceNames = (rule: string, names: Readonly<Record<string, string>>): string =>
  rule.replace(/:(\w+)/g, (whole, name: string) => (Object.hasOwn(names, name) ? (names[name] ?? "") : whole));

export const notesFolderInSource = (evidence: Evidence): string =>
  pathBelow(sourceFolderOf(evidence), evidence.notesFolder) ?? evidence.notesFolder;

/** The date of a post, from its properties or else its file's name. */
export function datePartsOf(
  { path, properties }: Post,
  ...names: string[]
): Record<"year" | "month" | "day", string> | undefined {
  const typed = names.map((name) => textOf(valueOf(properties, name))).find(Boolean) ?? "";
  const [, year, month = "", day = ""] =
    /^(\d{4})-(\d\d?)-(\d\d?)/.exec(textOf(withIsoDate("date", typed)) ?? "") ??
    /(\d{4})-(\d\d?)-(\d\d?)[^/]*(\/index\.\w+)?$/.exec(path) ??
    [];
  return year === undefined ? undefined : { year, month: month.padStart(2, "0"), day: day.padStart(2, "0") };
}

/** A filled-in rule as an address. Nothing if it has a name that could not be filled in. */
export const asSiteUrl = (filled: string): SiteUrl | undefined =>
  /:[a-z]/.test(filled) ? undefined : filled.replace(/\/+/g, "/").replace(/^\/|(?<=\/)index\.html$/g, "");

/** For a site whose menu is a list that the author keeps. */
export const menuAdvice = (file: string, line: string): Finding[] =>
  unknown(`Your site's menu is a list in ${file}, and a new page is not in it until you add ${line} there.`);

/**
 * The route file with a parameter that shows the posts. A site's own code makes the parameter, and often changes a
 * folder's name or takes no folder at all, so the pages are kept side by side.
 */
export function byRouteFile({ templates, notesFolder, collection, configText }: Evidence): string | undefined {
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
  // A route's optional language is left out of the addresses of the site's main language.
  return best ? `${best.prefix.replace(/\[(\.\.\.|\[).*?\]+\//g, "")}{slug}` : UNUSABLE;
}
