import { joinPath, relativePath } from "../base/paths";
import type { Value } from "../base/values";
import type { Generator } from "./generator";
import { type Callout, fenced, foldedCallout, markdownLink, type Markup } from "./markup";
import { colonCallout, toneOf } from "./shared/callouts";
import { escapesFor, withoutEmojiCodes } from "./shared/escapes";
import { gitHubIds, headingsWith, pinInSpan } from "./shared/headings";
import { MDX_SIGNS, mdxMarkup } from "./shared/mdx";
import {
  asDate,
  asFlag,
  asList,
  asMap,
  asNumber,
  asText,
  dropped,
  each,
  ifMeantForSite,
  propertiesInForms,
  safeInScript,
} from "./shared/properties";
import { above, below, namesOf, servedFrom, withBase } from "./shared/routes";
import { languageOf, siteMarkup, withoutIndentedCode } from "./shared/site-markup";

const escapes = escapesFor({ inProse: new RegExp(`${MDX_SIGNS.source}|:(?=[a-zA-Z])|[[\\]]`) });

const advice = {
  math: "For math, add remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex] under docs, and KaTeX's style sheet.",
  mermaid: 'For diagrams, add markdown: { mermaid: true }, themes: ["@docusaurus/theme-mermaid"].',
};

const siteProperties = propertiesInForms({
  ...each("description sidebar_label image", asText),
  ...each("tags keywords", asList),
  ...each("unlisted hide_title hide_table_of_contents", asFlag),
  date: asDate,
  sidebar_position: asNumber,
  last_update: asMap,
  ...each("id slug mdx", dropped),
  ...each("authors pagination_next pagination_prev displayed_sidebar", ifMeantForSite()),
});

function callout(typed: Callout): string[] {
  if (typed.fold) return foldedCallout(typed);
  const { type, title, hasOwnTitle, body } = typed;
  const name = type === "info" ? type : toneOf(type).replace("important", "info");
  return colonCallout(name + (hasOwnTitle || name !== type ? `[${title}]` : ""), body);
}

const TYPED_ID = /\{(?:\/\* )?#([^\s{}]+)(?: \*\/)?\}$/;

/** The build fails on a link or an image within the site that it cannot find, unless the address starts like this. */
const UNCHECKED = "pathname://";

const link: Markup["link"] = (label, address, title) =>
  /^\/(?!\/)/.test(address("link")) ? markdownLink(label, UNCHECKED + address("link"), title) : undefined;

export const docusaurus: Generator = {
  label: "Docusaurus",
  notesFolder: "docs",
  assetsFolder: "static/media",
  hidesDrafts: true,
  unlisted: { properties: { unlisted: true } },
  native: "mdx",

  place(route) {
    const { notesFolder, isNative } = route;
    const { names, isFolderPage } = namesOf(route);
    const inPlugin = below("docs|blog", notesFolder) ?? "";
    const plugin = above(notesFolder, inPlugin).split("/").at(-2) ?? "";
    const url = joinPath(route.urlPrefix ?? joinPath(plugin, inPlugin), ...names);
    // Without its number, `01-plan` would have the id of `02-plan`.
    const urlProperties = new Map<string, Value>([["slug", `/${joinPath(inPlugin, ...names)}`]]);
    if (names.some((name) => /^\d/.test(name))) urlProperties.set("parse_number_prefixes", false);
    return {
      path: `${joinPath(notesFolder, ...names, isFolderPage ? "index" : "")}.${isNative ? "mdx" : "md"}`,
      url,
      urlProperties,
    };
  },

  ...servedFrom("static"),

  address({ from, to, isPage, use }, { base, features }) {
    if (isPage && use === "link") return relativePath(from.path, to.path).replace(/^(?!\.\.\/)/, "./");
    // Outside MDX, a link in HTML is checked like any other.
    const isMdx = from.path.endsWith(".mdx") || features.has("templates");
    if (!isPage && (use === "link" || (use === "a" && !isMdx))) return `${UNCHECKED}/${to.url}`;
    return (use === "image" || (use === "property" && !isPage) ? "/" : base) + to.url;
  },

  markup(site, needs) {
    const isMdx = needs.isNative || needs.runsTemplates;
    const markup = isMdx ? mdxMarkup(advice, site, needs) : siteMarkup({ escapes, advice }, site, needs);
    const gitHubId = gitHubIds();
    return {
      ...markup,
      prose: (markdown, startsLine) => withoutEmojiCodes(markup.prose(markdown, startsLine)),
      link,
      siteImage: (image) =>
        markup.image({
          ...image,
          address: (use) => (use === "image" ? UNCHECKED : "") + withBase(image.address(use), site),
        }),
      callout,
      // Comments such as `highlight-next-line` vanish, unless the fence names the lines to highlight.
      codeBlock: (block) =>
        block.code.some((line) => /highlight-(next-line|start|end)/.test(line)) ||
        /^mdx-code-block/.test(block.info ?? "")
          ? fenced(
              block.code,
              `${languageOf(block).replace("mdx-code-block", "") || "text"} {${block.code.length + 1}}`,
            )
          : withoutIndentedCode(block),
      // A heading of level 1 shows no id of its own.
      heading: headingsWith({
        own(heading) {
          const id = (heading.isNative ? TYPED_ID.exec(heading.markdown)?.[1] : undefined) ?? gitHubId(heading);
          return heading.level > 1 ? id : undefined;
        },
        pin: (markdown, id, level) => (level > 1 ? `${markdown} \\{#${id}}` : pinInSpan(markdown, id)),
      }),
    };
  },

  finish(page, site) {
    const properties = safeInScript(siteProperties(page, site));
    if (!page.runsTemplates) properties.set("mdx", new Map([["format", "md"]]));
    return { properties, body: page.body };
  },
};
