import { joinPath, pathBelow, tidyFolder } from "../../base/paths";
import { textsOf } from "../../base/values";
import { isDropped } from "../../selection/properties";
import type { Site } from "../../settings/schema";
import { sourceFolderOf } from "../evidence/notes-folder";
import { majority } from "../evidence/posts";
import { objectAfter, partsAt, textFrom } from "../evidence/script";
import { type Finding, guessed } from "../finding";
import type { Evidence, SiteKind } from "../site-model";
import { addressForm } from "../topics/address-forms";
import { DATE_PARTS, notesFolderInSource, UNUSABLE } from "./shared";

function urlRule(evidence: Evidence): string | undefined {
  const { folderData } = evidence;
  if (!folderData.includes("permalink")) return `${notesFolderInSource(evidence)}/{path}`;
  const rule = /permalink["']?\s*[:(=][^"'`]{0,200}(["'`])((?:\\.|(?!\1)[^\\\n])*)/.exec(folderData)?.[2] ?? UNUSABLE;
  return rule.replace(/\/index\.html$/, "").replace(/\{\{(.*?)\}\}|\$\{(.*?)\}/g, (whole) => {
    if (whole.includes("filePathStem")) return `${notesFolderInSource(evidence)}/{path}`;
    const date = /%Y(\/%m(\/%d)?)?|yyyy(\/(MM|LL)(\/dd)?)?/i.exec(whole)?.[0].split("/");
    if (date) return Object.values(DATE_PARTS).slice(0, date.length).join("/");
    return /\btitle\b/.test(whole) ? "{title}" : /slug/i.test(whole) ? "{slug}" : UNUSABLE;
  });
}

/** Eleventy serves only the folders that its configuration names. */
function copiedFolder({ settingsFiles }: Evidence, source: string): { folder: string; served: string } | undefined {
  const scripts = [...settingsFiles.values()];
  const script = scripts.join("\n");
  const calls = [...script.matchAll(/addPassthroughCopy\(/g)].slice(0, 50);
  const copies = calls.flatMap(({ 0: opening, index }): [from: string, to?: string][] => {
    const [argument = ""] = partsAt(script, index + opening.length - 1);
    if (!argument.startsWith("{")) return [[textFrom(argument, scripts) ?? ""]];
    return Array.from(objectAfter(/\{/, argument), ([from, to]) => [from, textFrom(to, scripts)]);
  });
  const folders = copies
    .map(([from, to]) => {
      const folder = tidyFolder(from.replace(/\/\*\*(\/\*)?$/, ""));
      return { folder, served: tidyFolder(to ?? pathBelow(source, folder) ?? folder) };
    })
    .filter(
      ({ folder }) =>
        /^[\w/-]+$/.test(folder) && !/(^|\/)(node_modules|s?css|js|scripts|styles|fonts|admin)(\/|$)/.test(folder),
    );
  const [best] = [/(^|\/)media$/, /public|static|assets$/, /im(a?ge?s?)|uploads/, /./].flatMap((name) =>
    folders.filter(({ folder }) => name.test(folder)),
  );
  if (!best || /(^|\/)media$/.test(best.folder)) return best;
  return { folder: `${best.folder}/media`, served: joinPath(best.served, "media") };
}

function servedFolder(evidence: Evidence, usual: string): { folder: string; served: string } | Finding {
  const advice = `Add addPassthroughCopy("${usual}") to ${evidence.configPath}, or attachments will not be served.`;
  return (
    copiedFolder(evidence, sourceFolderOf(evidence)) ?? {
      text: `Pressroom found no folder that the site serves as it is. ${advice}`,
      certainty: "unknown",
    }
  );
}

/** Eleventy lists posts by a tag. A default applies only to what a note lacks, so the note's tags go through the pattern. */
function listingTag({ posts }: Evidence, site: Site): Finding[] {
  const tag = majority(posts, ({ properties }) =>
    textsOf(properties.get("tags")).find((each) => /^(posts?|blog|articles?)$/.test(each)),
  );
  if (!tag) return [];
  // A pattern would send tags that the author keeps back.
  const settings = isDropped("tags", site)
    ? { defaults: { tags: [tag] } }
    : { dropProperties: ["tags"], defaults: { tags: [tag, "{tags}"] } };
  return guessed(`Your posts are listed by the tag "${tag}", so every page gets it.`, settings);
}

function pluginsForAddresses({ settingsFiles, configPath }: Evidence): Finding[] {
  const config = settingsFiles.get(configPath) ?? "";
  // The feed plugin adds HtmlBasePlugin itself.
  const addsBase = /addPlugin\(\s*[\w.]*(HtmlBasePlugin|feedPlugin)/i.test(config);
  const importsImages = /addPlugin\(\s*eleventyImageTransformPlugin/.test(config);
  return [
    ...(addsBase
      ? addressForm("without-base", "links", ...(importsImages ? [] : ["images" as const]), "players", "properties")
      : []),
    ...(importsImages ? addressForm("relative", "images") : []),
  ];
}

export const eleventySites: SiteKind = {
  config: /\.eleventy\.c?js|eleventy\.config\.[cm]?[jt]s/,
  alsoRead: /^package\.json$/,
  source: { setting: /\binput:\s*["']([\w./-]+)/, usual: "" },
  notesFolders: ["{source}/blog", "{source}/notes", "{source}/posts"],
  assetsFolder: "{source}/media",
  features: {
    footnotes: /markdown-it-footnote|plugin-footnote/,
    tasks: /markdown-it-task|plugin-tasklist/,
    math: /katex|mathjax|texmath/i,
    mermaid: /mermaid/i,
    admonitions: /markdown-it-(obsidian-)?callouts/,
  },
  urlRule,
  servedFolder,
  addsBase: ["to-properties", "in-some-themes"],
  topics: [listingTag, pluginsForAddresses],
};
