import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { escapesFor, LIQUID } from "./shared/escapes";
import { headingsWith } from "./shared/headings";
import { asDate, asList, dropped, each, ifMeantForSite, propertiesInForms } from "./shared/properties";
import { fromHostRoot, htmlFileOf, namesOf, pinnedUrl, redirectingPage } from "./shared/routes";
import { explicitLink, LOAD_MATH, LOAD_MERMAID, siteMarkup, withoutIndentedCode } from "./shared/site-markup";

const escapes = escapesFor({ template: LIQUID });

const amend = (plugin: string): string =>
  `install ${plugin} and add config.amendLibrary("md", (md) => md.use(plugin)) with it.`;

const advice = {
  footnotes: `For footnotes, ${amend("markdown-it-footnote")}`,
  tasks: `For tasks, ${amend("markdown-it-task-lists")}`,
  math: `For math, ${amend("a math plugin for markdown-it")} ${LOAD_MATH}`,
  mermaid: LOAD_MERMAID,
};

const siteProperties = propertiesInForms({
  date: asDate,
  tags: asList,
  ...each("content page collections eleventy pkg pagination", dropped),
  ...each("layout templateengineoverride eleventycomputed", ifMeantForSite()),
});

/** The usual names for the folder that Eleventy reads. */
const INPUT = /^(src|content|site)(\/|$)/;

export const eleventy: Generator = {
  label: "Eleventy",
  notesFolder: "posts",
  assetsFolder: "media",
  unlisted: { properties: { eleventyExcludeFromCollections: true } },
  addressProperty: "permalink",
  offSwitches: ["permalink"],

  place(route) {
    const { names, isFolderPage } = namesOf(route);
    const url = pinnedUrl(route, route.notesFolder.replace(INPUT, ""));
    const path = `${joinPath(route.notesFolder, ...names, isFolderPage ? "index" : "")}.md`;
    return { path, url, urlProperties: new Map([["permalink", `/${url}`]]) };
  },

  assetUrl: (path) => path.replace(INPUT, "").replace(/^public\//, ""),

  address: fromHostRoot,

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice }, site, needs);
    return {
      ...markup,
      url: explicitLink(markup.literal),
      codeBlock: withoutIndentedCode,
      heading: headingsWith({ own: () => undefined }),
    };
  },

  finish(page, site) {
    const properties = siteProperties(page, site);
    if (!page.runsTemplates) properties.set("templateEngineOverride", "md");
    return { properties, body: page.body };
  },

  htmlPage: (url, _, notesFolder) => ({
    path: (INPUT.exec(`${notesFolder}/`)?.[0] ?? "") + url,
    url,
    head: `---\npermalink: ${JSON.stringify(`/${url}`)}\nlayout: false\ntemplateEngineOverride: false\neleventyExcludeFromCollections: true\n---\n`,
  }),
  stub: (formerUrl, to, site) => ({
    path: (INPUT.exec(to.path)?.[0] ?? "") + htmlFileOf(formerUrl),
    text: `---
permalink: ${JSON.stringify(`/${htmlFileOf(formerUrl)}`)}
layout: false
eleventyExcludeFromCollections: true
---
${redirectingPage(to, site.addsBaseToLinks ? { ...site, base: "/" } : site)}`,
  }),
};
