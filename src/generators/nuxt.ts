import Slugger from "github-slugger";
import { joinPath } from "../base/paths";
import type { Generator } from "./generator";
import { markdownLink, type Markup } from "./markup";
import { escapesFor, withoutEmojiCodes } from "./shared/escapes";
import { headingsWith, showsItsText } from "./shared/headings";
import { htmlWith } from "./shared/html";
import { asDateIfOne, asText, dropped, each, propertiesInForms } from "./shared/properties";
import { below, namesOf, pinnedUrl, servedFrom } from "./shared/routes";
import { explicitLink, LOAD_MERMAID, siteMarkup } from "./shared/site-markup";
import { vueHtml } from "./shared/vue";

const escapes = escapesFor({ inProse: /[[\]{<]|:(?=[^\s/\d])|[\s(]:$/ });

const advice = {
  math: `For math, add "remark-math" and "rehype-katex" under content.build.markdown in nuxt.config, and KaTeX's style sheet.`,
  mermaid: LOAD_MERMAID,
};

const siteProperties = propertiesInForms({
  date: asDateIfOne,
  description: asText,
  ...each("path id body stem extension", dropped),
});

/** MDC reads the brackets of a link by reference as a span. It takes `.md` off a mail address, unless a `?` follows. */
const link: Markup["link"] = (label, address, title) =>
  markdownLink(label, address("link").replace(/^(?!https?:|\/).*\.md$/i, "$&?"), title);

export const nuxt: Generator = {
  label: "Nuxt Content",
  notesFolder: "content/posts",
  assetsFolder: "public/media",
  unlisted: { properties: { navigation: false }, listedBy: "your site's own lists" },

  // Nuxt drops letters that have no ASCII spelling from its routes, so each page's URL is set by `path`.
  // The router looks a page up by its encoded address.
  place(route) {
    const { names, isFolderPage } = namesOf(route);
    const url = pinnedUrl(route, below("content", route.notesFolder) ?? route.notesFolder).replace(/\/$|\.html$/, "");
    const path = `${joinPath(route.notesFolder, ...names, isFolderPage ? "index" : "")}.md`;
    return { path, url, urlProperties: new Map([["path", `/${encodeURI(url)}`]]) };
  },

  ...servedFrom("public"),

  // The router adds the base path to links, and the image component to images.
  address: ({ to, use }, { base }) => (/^(link|image|a|img)$/.test(use) ? "/" : base) + to.url,

  markup(site, needs) {
    const markup = siteMarkup({ escapes, advice }, site, needs);
    const slugger = new Slugger();
    const heading = headingsWith({
      own(typed) {
        const id = slugger.slug(typed.text).replace(/-+/g, "-").replace(/^-|-$/g, "").replace(/^\d/, "_$&");
        return showsItsText(typed) ? id || undefined : undefined;
      },
    });
    if (needs.runsTemplates) return { ...markup, heading };
    return {
      ...markup,
      ...htmlWith(markup.literal, vueHtml),
      prose: (markdown, startsLine) => withoutEmojiCodes(markup.prose(markdown, startsLine)),
      url: explicitLink(markup.literal, link),
      link,
      heading,
    };
  },

  finish: (page, site) => ({ properties: siteProperties(page, site), body: page.body }),
};
