import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { asTyped } from "./markup";
import { obsidianCallout } from "./shared/callouts";
import { escapesFor } from "./shared/escapes";
import { asDateIfOne, asList, each, propertiesInForms } from "./shared/properties";
import { above, below, folderUrl, namesOf } from "./shared/routes";
import { siteMarkup } from "./shared/site-markup";

const escapes = escapesFor({ inProse: /\[(?=\[)|%(?=%)/ });

const siteProperties = propertiesInForms({
  ...each("date created modified", asDateIfOne),
  ...each("tags cssclasses", asList),
});

const fromContent = (path: string): string => below("content", path) ?? path;

export const quartz: Generator = {
  label: "Quartz",
  notesFolder: "content",
  assetsFolder: "content/media",
  hidesDrafts: true,
  unlisted: { properties: { unlisted: true }, listedBy: "a Quartz without the unlisted-pages plugin" },

  place(route) {
    const { notesFolder, urlPrefix = fromContent(notesFolder), isBundle } = route;
    const typed = namesOf(route);
    // Quartz 4 keeps capitals and 5 does not. Both ignore these two names, and have pages of their own under `tags`.
    const names = typed.names.map((name, index) =>
      name.toLowerCase().replace(index === 0 ? /^(private|templates|tags)$/ : /^(private|templates)$/, "$1-notes"),
    );
    // Quartz 5 would make `trips/trips` the page of `trips`.
    const hasFolder = typed.isFolderPage || isBundle || names.at(-1) === names.at(-2);
    const path = `${joinPath(notesFolder, ...names, hasFolder ? "index" : "")}.md`;
    return { path, url: (hasFolder ? folderUrl : joinPath)(urlPrefix, ...names), isBundle };
  },

  homePage: (notesFolder) => `${above(notesFolder, below("content", notesFolder) ?? "")}index.md`,

  // Quartz takes `.html` off a file in `content`.
  htmlPage: (name, _, notesFolder) => ({
    path: `${above(notesFolder, below("content", notesFolder) ?? "").replace(/content\/$/, "")}quartz/static/${name}`,
    url: `static/${name}`,
  }),
  assetUrl: fromContent,

  address: ({ to, use }, { base }) =>
    /^(property|source|track|object|embed)$/.test(use) ? base + to.url : fromContent(to.path),

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice: {} }, site, { ...needs, runsTemplates: false });
    return {
      ...markup,
      // A tag at the start of a line is Quartz's to link.
      prose: (markdown, startsLine) => markup.prose(markdown, startsLine && !markdown.startsWith("#")),
      literal: (text) => markup.literal(text).replace(/(?<=\s)#/g, "\\#"),
      escape: asTyped,
      // Quartz 4 looks for a highlight within one run of plain text.
      highlight: (markdown) => (/[*_`[<\\\n=~$\ufdd2]/.test(markdown) ? markup.highlight(markdown) : `==${markdown}==`),
      callout: obsidianCallout,
    };
  },

  finish(page, site) {
    const properties = siteProperties(page, site);
    if (page.formerUrls.length > 0)
      properties.set(
        "aliases",
        page.formerUrls.map((url) => url.replace(/(^|\/)$/, "$1index")),
      );
    return { properties, body: page.body };
  },
};
