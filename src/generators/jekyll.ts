import { fileNameOf, joinPath } from "../base/paths";
import { AsTyped, type Value } from "../base/values";
import { codeIn } from "../syntax/spans";
import type { Generator } from "./generator";
import { apart, type Callout, fenced, hanging, type Layout, quotedCallout } from "./markup";
import { typeNameOf } from "./shared/callouts";
import { escapesFor, LIQUID } from "./shared/escapes";
import { headingsWith } from "./shared/headings";
import { htmlWith, withMarkdownInside } from "./shared/html";
import { inlineHtmlForKramdown, isPlainWords } from "./shared/kramdown-html";
import { asDate, asList, dropped, each, ifMeantForSite, propertiesInForms } from "./shared/properties";
import { fromHostRoot, htmlFileOf, namesOf, pinnedUrl, redirectingPage } from "./shared/routes";
import {
  cellWithBarePipesInCode,
  explicitLink,
  languageOf,
  LOAD_MATH,
  LOAD_MERMAID,
  siteMarkup,
} from "./shared/site-markup";

const escapes = escapesFor({
  inProse: /[|<]|>(?=>)|\{(?=[:#])|\n\^|\n\*(?=\[)/,
  backslashed: /[\\.*_+`<>()[\]{}#!:|"'$=-]/,
  template: LIQUID,
});

const commonMarkEscapes = escapesFor({ template: LIQUID });

const advice = { math: `For math: ${LOAD_MATH}`, mermaid: LOAD_MERMAID };

const siteProperties = propertiesInForms({
  date: asDate,
  ...each("tags categories", asList),
  layout: ifMeantForSite(/^(post|page|default)$/),
  ...each("published render_with_liquid excerpt_separator", dropped),
});

const layout: Layout = {
  item(marker, lines, opensList) {
    const start = opensList ? parseInt(marker) : NaN;
    // Until an item's first blank line, kramdown takes any line with a marker for an inner list, in a fence too. `^` shows nothing.
    const opensWithFence =
      /^(```|~~~)/.test(lines[0] ?? "") && lines.some((line) => /^ {0,3}([-+*]|\d+\.)\s/.test(line));
    const content = opensWithFence ? ["^", "", ...lines] : lines;
    return [...(start > 1 ? [`{: start="${start}"}`] : []), ...hanging(marker.replace(")", "."), content)];
  },
};

/** Kramdown ends a code span at the first run of backticks that is long enough, so the fence must be the longest. */
function code(typed: string): string {
  const shown = codeIn(typed);
  const longest = (shown.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longest + 1);
  // A lone backtick between spaces is text to it.
  if (longest === 0) return /^`\s/.test(typed) ? `\`\` ${shown} \`\`` : typed;
  return `${fence} ${shown} ${fence}`;
}

function htmlCallout(callout: Callout, hasClasses: boolean): string[] {
  const { title, body, fold } = callout;
  const [outer, inner] = fold ? ["details", "summary"] : ["div", "p"];
  const attributes = hasClasses ? ` class="callout" data-callout="${typeNameOf(callout)}"` : "";
  const head = [
    `<${outer}${attributes}${fold === "open" ? ' open="open"' : ""} markdown="1">`,
    `<${inner}${hasClasses ? ' class="callout-title"' : ""} markdown="span">${title}</${inner}>`,
  ];
  return apart(head, body, [`</${outer}>`]);
}

function inlineMath(typed: string, hasClasses: boolean): string {
  // A pipe would make a table of the line. Among an array's columns it must stay, and an element around it hides it.
  const tex = typed.replace(/\\begin\{array\}\s*\{[^{}]*\}|\\?\|/g, (found) =>
    found === "|" ? "\\vert " : found === "\\|" ? "\\Vert " : found,
  );
  const math = `$$${tex.replace(/^\$\$?|\$\$?$/g, "")}$$`;
  if (hasClasses) return `<span class="math${typed.startsWith("$$") ? " math-block" : ""}">${math}</span>`;
  return tex.includes("|") ? `<span>${math}</span>` : math;
}

/** Kramdown reads two backslashes at the end of a line as a line break, even where the first escapes the second. */
const withoutLineBreaks = (escaped: string): string => escaped.replace(/\\\\(?=\n|$)/g, "&#92;");

/** Liquid runs in code too, and GitHub Pages has no property that turns it off. */
function withLiquidEscaped(body: string, isInCollection: boolean): string {
  const escaped = body.replace(/\{[{%]/g, '{{ "$&" }}');
  // Outside collections, GitHub Pages also rewrites what looks like a link to a Markdown file, in code too.
  return isInCollection ? escaped : escaped.replace(/\](?=(?:\(|: )[^):\s]{1,300}\.(?:md|markdown)\b)/g, ']{{ "" }}');
}

/** Jekyll takes the start of `10-20-30-rule.md` for a date, and fails the build unless the page has one of its own. */
function startsWithFalseDate(name: string): boolean {
  const [, month, day] = /^\d{2,4}-(\d{1,2})-(\d{1,2})-/.exec(name)?.map(Number) ?? [];
  return month !== undefined && day !== undefined && (month < 1 || month > 12 || day < 1 || day > 31);
}

/** GitHub Pages can serve a site from `docs`. */
const SOURCE = /^(docs|site|src)(\/|$)/;

export const jekyll: Generator = {
  label: "Jekyll",
  notesFolder: "_posts",
  assetsFolder: "assets/media",
  unlisted: { properties: { hidden: true, sitemap: false }, listedBy: "your theme's lists and feed" },
  addressProperty: "permalink",
  offSwitches: ["published"],

  place(route) {
    const { names, isFolderPage } = namesOf(route);
    const url = pinnedUrl(route, route.notesFolder.replace(SOURCE, "").replace(/(^|\/)_/g, "$1"), ["assets"]);
    const urlProperties = new Map<string, Value>([["permalink", `/${url}`]]);
    const file = [...names, ...(isFolderPage ? ["index"] : [])];
    if (route.notesFolder.split("/").includes("_posts")) {
      // Jekyll skips a post without a date in its name, and one whose date is still to come.
      const earlier = route.earlierDate?.();
      if (earlier) urlProperties.set("date", new AsTyped(earlier.day));
      file.push(`${(earlier ?? route.date()).day}-${file.pop() ?? ""}`);
    }
    return { path: `${joinPath(route.notesFolder, ...file)}.md`, url, urlProperties };
  },

  assetUrl: (path) => path.replace(SOURCE, ""),

  address: fromHostRoot,

  markup(site, needs) {
    if (site.features.has("commonmark")) return siteMarkup({ escapes: commonMarkEscapes, advice }, site, needs);
    const markup = siteMarkup({ escapes, advice }, site, needs);
    const hasMath = site.features.has("math");
    const hasClasses = site.features.has("obsidian-classes");
    return {
      ...markup,
      ...(needs.runsTemplates
        ? {}
        : htmlWith(markup.literal, { inline: inlineHtmlForKramdown, block: withMarkdownInside })),
      needsRowBelowHeader: true,
      highlight: (markdown) =>
        isPlainWords(markdown) ? markup.highlight(markdown) : `<mark markdown="span">${markdown}</mark>`,
      layout,
      listDivider: "^",
      code,
      cell: cellWithBarePipesInCode,
      url: explicitLink(markup.literal),
      escape: (typed) => withoutLineBreaks(markup.escape(typed)),
      math: (typed) => (hasMath ? inlineMath(typed, hasClasses) : withoutLineBreaks(markup.math(typed))),
      mathBlock(typed) {
        const lines = markup.mathBlock(typed);
        if (!hasMath) return lines.map(withoutLineBreaks);
        return hasClasses ? [...lines, "{: .math}"] : lines;
      },
      codeBlock: (block) => fenced(block.code, languageOf(block)),
      callout: (callout) =>
        callout.fold || hasClasses
          ? htmlCallout(callout, hasClasses)
          : site.features.has("admonitions")
            ? markup.callout(callout)
            : quotedCallout(callout),
      heading: headingsWith({ pin: (markdown, id) => `${markdown}\n{: id="${id}"}` }),
    };
  },

  finish(page, site) {
    const properties = siteProperties(page, site);
    const isInCollection = /(^|\/)_/.test(page.place.path);
    if (isInCollection && !properties.has("date") && startsWithFalseDate(fileNameOf(page.place.path)))
      properties.set("date", new AsTyped("1970-01-01"));
    return { properties, body: page.runsTemplates ? page.body : withLiquidEscaped(page.body, isInCollection) };
  },

  stub: (formerUrl, to, site) => ({
    path: (SOURCE.exec(site.assetsFolder)?.[0] ?? "") + htmlFileOf(formerUrl),
    text: redirectingPage(to, site),
  }),
};
