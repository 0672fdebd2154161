import Slugger from "github-slugger";
import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { commonMarkup, markdownImage, quotedCallout } from "./markup";

const below = (folder: string, path: string): string => path.replace(new RegExp(`^(.*/)?${folder}(/|$)`), "");

const escapeShortcodes = (text: string): string => text.replace(/\{\{([<%])([^]*?)([>%])\}\}/g, "{{$1/*$2*/$3}}");

export const hugo: Generator = {
  label: "Hugo",
  notesFolder: "content/posts",
  assetsFolder: "static/media",
  signs: {
    config: /hugo\.(toml|ya?ml|json)/,
    notesFolders: ["content/posts"],
    assetsFolder: "static/media",
    url: ["baseURL"],
  },

  place({ notesFolder, urlPrefix, segments, isFromRoot, isBundle }) {
    const isFolderPage = segments.at(-1) === "index";
    const names = isFolderPage ? segments.slice(0, -1) : segments;
    const file = isFolderPage ? ["_index"] : isBundle ? ["index"] : [];
    const atRoot = isFromRoot && names.length > 0 && !["tags", "categories"].includes(names[0] ?? "");
    const urlBelow = (prefix: string): string => `${joinPath(prefix, ...names)}/`.toLowerCase().replace(/^\/$/, "");
    const natural = below("content", notesFolder);
    const url = urlBelow(atRoot ? "" : (urlPrefix ?? natural));
    const pins = new Map(url === urlBelow(natural) ? [] : [["url", `/${url}`]]);
    return { path: `${joinPath(notesFolder, ...names, ...file)}.md`, url, pins, isBundle };
  },

  assetUrl: (path) => below("static", path),

  address: ({ to }, { base }) => base + to.url,

  markup({ features }) {
    const slugger = new Slugger();
    const common = commonMarkup();
    const withoutHtml = {
      highlight: (markdown: string) => `**${markdown}**`,
      image: markdownImage,
      callout: quotedCallout,
      anchored: (anchor: string, markdown: string, task: string) =>
        task ? `${task}${markdown}\n###### {#${anchor}}` : `###### {#${anchor}}\n${markdown}`.trimEnd(),
      breakInLine: " ",
    };
    return {
      ...common,
      ...(features.has("html") ? {} : withoutHtml),
      heading({ markdown, text }) {
        const anchor = slugger.slug(Slugger.prototype.slug.call(new Slugger(), text) ? text : "heading");
        return { markdown: markdown === text && /^[\w ]+$/.test(text) ? markdown : `${markdown} {#${anchor}}`, anchor };
      },
    };
  },

  finish({ properties, body, formerUrls, runsTemplates }) {
    const own = new Map([...properties].filter(([name]) => !["aliases", "slug", "permalink"].includes(name)));
    if (formerUrls.length > 0)
      own.set(
        "aliases",
        formerUrls.map((url) => `/${url}`),
      );
    return { properties: own, body: runsTemplates ? body : escapeShortcodes(body) };
  },
};
