import { momentOf, readDate, stampOf, type TypedDate } from "../base/dates";
import { joinPath } from "../base/paths";
import { AsTyped, textOf, type Value } from "../base/values";
import type { Generator, SiteFacts } from "./generator";
import { fenced } from "./markup";
import { escapesFor } from "./shared/escapes";
import { headingsWith } from "./shared/headings";
import {
  asFlag,
  asList,
  asText,
  dropped,
  each,
  ifMeantForSite,
  propertiesInForms,
  type PropertyForm,
} from "./shared/properties";
import { fromHostRoot, htmlFileOf, namesOf, pinnedUrl, redirectingPage, servedFrom } from "./shared/routes";
import { explicitLink, languageOf, LOAD_MATH, siteMarkup } from "./shared/site-markup";

const NUNJUCKS = /\{[{%#][^]{0,1000}?[#%}]\}/;

// Hexo makes a description list of a line that starts with a colon, even after a backslash.
const escapes = escapesFor({ backslashed: /[!-/;-@[-`{}~]/, template: NUNJUCKS });

const advice = {
  footnotes: "For footnotes, install hexo-renderer-markdown-it in place of hexo-renderer-marked.",
  math: `For math, install hexo-renderer-markdown-it with a math plugin. ${LOAD_MATH}`,
  mermaid: "For diagrams, install hexo-filter-mermaid-diagrams, or turn Mermaid on in the theme.",
};

/** Hexo reads a time as the site's own, and misreads one that names a zone. */
function inSiteTime(date: TypedDate, { timeZone }: SiteFacts): AsTyped {
  if (!date.time) return new AsTyped(date.day);
  return new AsTyped(stampOf(momentOf(date, timeZone), timeZone).slice(0, 19).replace("T", " "));
}

const asSiteTime: PropertyForm = (value, site) => {
  const date = readDate(textOf(value) ?? "");
  return date && inSiteTime(date, site);
};

const siteProperties = propertiesInForms({
  ...each("date updated", asSiteTime),
  ...each("tags tag categories category photos photo", asList),
  ...each("excerpt link", asText),
  comments: asFlag,
  layout: ifMeantForSite(/^(post|page)$/),
  ...each("engine markdown", ifMeantForSite()),
  ...each("published disablenunjucks _id _content content more raw source path asset_dir full_source", dropped),
});

const SOURCE = /^(.*\/)?source(\/|$)/;

export const hexo: Generator = {
  label: "Hexo",
  notesFolder: "source/_posts",
  assetsFolder: "source/media",
  unlisted: { properties: { sitemap: false }, listedBy: "your theme's lists and feed" },
  addressProperty: "permalink",
  offSwitches: ["published"],

  place(route, site) {
    const { names, isFolderPage } = namesOf(route);
    const url = pinnedUrl(route, route.notesFolder.replace(SOURCE, "").replace(/(^|\/)_/g, "$1"));
    const urlProperties = new Map<string, Value>([["permalink", `/${url}`]]);
    // A post with no date would get that of its file, which is new in every checkout.
    if (route.notesFolder.split("/").includes("_posts")) urlProperties.set("date", inSiteTime(route.date(), site));
    // Hexo skips a file or a folder whose name starts with an underscore or a dot.
    const file = [...names, isFolderPage ? "index" : ""].map((name) => name.replace(/^[_.]/, "-$&"));
    return { path: `${joinPath(route.notesFolder, ...file)}.md`, url, urlProperties };
  },

  assetUrl: servedFrom("source").assetUrl,

  // Hexo adds the base path to a Markdown image, and a theme adds it to a property.
  address: (link, site) => fromHostRoot(link, /^(image|property)$/.test(link.use) ? { ...site, base: "/" } : site),

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice }, site, needs);
    return {
      ...markup,
      url: explicitLink(markup.literal),
      // Hexo finds fences before it parses, in indented code too, and takes what follows the language for HTML.
      codeBlock: (block) => fenced(block.code, languageOf(block)),
      // The ids that Hexo gives depend on the site's renderer and its settings.
      heading: headingsWith({ own: () => undefined }),
    };
  },

  finish(page, site) {
    const properties = siteProperties(page, site);
    if (!page.runsTemplates) properties.set("disableNunjucks", true);
    return { properties, body: page.body };
  },

  htmlPage: (url, _, notesFolder) => ({
    path: `${SOURCE.exec(notesFolder)?.[1] ?? ""}source/${url}`,
    url,
    head: "---\nlayout: false\nsitemap: false\ndisableNunjucks: true\n---\n",
  }),
  stub: (formerUrl, to, site) => ({
    path: joinPath(SOURCE.exec(to.path)?.[1]?.slice(0, -1) ?? "", "source", htmlFileOf(formerUrl)),
    text: `---\nlayout: false\nsitemap: false\n---\n${redirectingPage(to, site)}`,
  }),
};
