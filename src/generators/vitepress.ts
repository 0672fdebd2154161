import { percentEscape } from "../base/characters";
import { joinPath, relativePath } from "../base/paths";
import { isList, textOf } from "../base/values";
import { escapeHtml } from "../formats/html";
import type { Generator, SiteFacts } from "./generator";
import { type Callout, fenced, htmlImage, type Markup } from "./markup";
import { colonCallout, toneOf } from "./shared/callouts";
import { escapesFor } from "./shared/escapes";
import { headingsWith, pinInBraces } from "./shared/headings";
import { htmlWith } from "./shared/html";
import { asText, ifMeantForSite, propertiesInForms, safeInScript } from "./shared/properties";
import { above, below, folderUrl, namesOf, servedFrom, withBase } from "./shared/routes";
import { explicitLink, languageOf, siteMarkup } from "./shared/site-markup";
import { vueHtmlWith } from "./shared/vue";

// `\{\{` would still run, so a brace becomes a reference.
const escapes = escapesFor({ inProse: /[{}<]|\[(?=[[!])|:(?=[^\s/\d]|100:)/, backslashed: /[!-/:;=-@[-`~]/ });

const advice = {
  footnotes: "For footnotes, install markdown-it-footnote and add markdown: { config: (md) => md.use(footnote) }.",
  tasks: "For tasks, install markdown-it-task-lists and add markdown: { config: (md) => md.use(taskLists) }.",
  math: "For math, install markdown-it-mathjax3 and add markdown: { math: true }.",
  mermaid: "For diagrams, add vitepress-plugin-mermaid.",
};

const siteProperties = propertiesInForms({
  description: asText,
  layout: ifMeantForSite(/^(doc|page)$/),
  head: (value) => (isList(value) && value.every((entry) => isList(entry)) ? value : undefined),
});

const CONTAINERS = { note: "info", tip: "tip", important: "tip", warning: "warning", danger: "danger" };

function callout({ type, title, fold, body }: Callout): string[] {
  const name = fold ? "details" : CONTAINERS[toneOf(type)];
  return colonCallout(` ${name} ${title}${fold === "open" ? " {open}" : ""}`, body);
}

/** The build fails on a link that it cannot follow: to a file of a kind that it does not know, or to localhost. */
const link: Markup["link"] = (label, address, title) => {
  if (/^(?!https?:\/\/localhost)([a-z][a-z\d+.-]*:|\/\/|#)/i.test(address("link"))) return undefined;
  const titled = title ? ` title="${escapeHtml(title.slice(1, -1))}"` : "";
  // With a target, the router leaves the link to the browser. An address in the label would be linked again.
  return `<a href="${escapeHtml(address("a"))}"${titled} target="_self">${label.replaceAll("://", "\\://")}</a>`;
};

/** Always fenced, since indented code would run. A fence loses `[!code …]` comments, which only HTML can keep. */
const codeBlock: Markup["codeBlock"] = (block) =>
  block.code.some((line) => line.includes("[!code"))
    ? [`<div class="language-"><pre v-pre><code>${block.code.map(escapeHtml).join("&#10;")}</code></pre></div>`, ""]
    : fenced(block.code, languageOf(block));

const MEDIA_TAG = /<(?:img|video|source|image|use)\s/;
/** An attachment's address is still a placeholder here, so this finds only addresses that the author typed. */
const SITE_ADDRESS = / (src|poster|srcset|href)="(\/(?!\/)[^"]*|[?{][^"]*|)"/g;

/** The build imports the file that a tag names, and fails if it is missing. It leaves a bound attribute alone. */
function withSiteFilesUnchecked(tag: string, site: SiteFacts): string {
  if (!MEDIA_TAG.test(tag)) return tag;
  return tag.replace(SITE_ADDRESS, (_, name: string, value: string) => {
    const addresses = value.split(", ").map((address) => withBase(address, site));
    return ` :${name}="'${addresses.join(", ").replace(/['\\]/g, percentEscape)}'"`;
  });
}

/** `public` lies in the folder that VitePress reads. */
function sourceOf({ assetsFolder }: SiteFacts): string {
  return above(assetsFolder, below("public", assetsFolder) ?? "").replace(/[^/]*\/$/, "");
}

export const vitepress: Generator = {
  label: "VitePress",
  notesFolder: "docs",
  assetsFolder: "docs/public/media",
  unlisted: { properties: { search: false }, listedBy: "the sitemap" },

  place(route, site) {
    const { notesFolder, urlPrefix = notesFolder.slice(sourceOf(site).length) } = route;
    const typed = namesOf(route);
    // VitePress builds no page in these folders.
    const names = typed.names.map((name, index, { length }) =>
      index < length - 1 || typed.isFolderPage ? name.replace(/^(public|dist)$/, "$1-notes") : name,
    );
    if (typed.isFolderPage)
      return { path: joinPath(notesFolder, ...names, "index.md"), url: folderUrl(urlPrefix, ...names) };
    return { path: `${joinPath(notesFolder, ...names)}.md`, url: `${joinPath(urlPrefix, ...names)}.html` };
  },

  ...servedFrom("public"),

  address({ from, to, isPage, use }, { base }) {
    if (isPage && use === "link") return relativePath(from.path, to.path);
    return (/^(image|img|video|source)$/.test(use) ? "/" : base) + to.url;
  },

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice }, site, needs);
    const unchecked = (tag: string): string => withSiteFilesUnchecked(tag, site);
    const own: Markup = {
      ...markup,
      siteImage: (image) => unchecked(htmlImage(image)),
      player: (player) => unchecked(markup.player(player)),
      link,
      url: explicitLink(markup.literal, link),
      callout,
      heading: headingsWith({ pin: pinInBraces }),
    };
    if (needs.runsTemplates) return own;
    return {
      ...own,
      ...htmlWith(markup.literal, vueHtmlWith(unchecked)),
      code: (typed) => (typed.includes("{") ? `<span v-pre>${typed}</span>` : typed),
      codeBlock,
    };
  },

  finish(page, site) {
    const properties = safeInScript(siteProperties(page, site));
    // The default theme never prints the title.
    if (/^\s*# /.test(page.body) || properties.has("layout")) return { properties, body: page.body };
    const title = escapes({ runsTemplates: false, readsMath: true }).literal(
      textOf(properties.get("title"))?.replaceAll("\n", " ") ?? "",
    );
    return { properties, body: `# ${title} {#_top}\n\n${page.body}` };
  },
};
