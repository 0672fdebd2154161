import { percentEscape } from "../../base/characters";
import { scanInline } from "../../syntax/inline";
import type { Feature, PageNeeds, SiteFacts } from "../generator";
import { type CodeBlock, commonMarkup, fenced, hanging, markdownImage, markdownLink, type Markup } from "../markup";
import { obsidianCallout } from "./callouts";
import { type Escapes, reference } from "./escapes";
import { gitHubIds, headingsWith } from "./headings";
import { htmlFigure, htmlPlayer, htmlWith, htmlYouTube } from "./html";
import { withDollarsApart } from "./math";

export interface Dialect {
  readonly escapes: Escapes;
  /** What a stock site lacks, each with the lines that add it. */
  readonly advice: Readonly<Partial<Record<Feature, string>>>;
}

const INDENTED_FENCE = /^[ \t]+(?:`{3,}|~{3,})[ \t]*$/;

export const LOAD_MATH = "Load KaTeX or MathJax in the layout.";
export const LOAD_MERMAID = "For diagrams, load Mermaid in the layout.";

/** Gives a function that says whether the site has a feature that the page needs, and warns if it has not. */
export function featuresOf(
  advice: Dialect["advice"],
  site: SiteFacts,
  needs: PageNeeds,
): (feature: Feature) => boolean {
  return (feature) => {
    const lines = advice[feature];
    if (lines === undefined || site.features.has(feature)) return true;
    needs.lacks(feature, lines);
    return false;
  };
}

/** What suits most sites: CommonMark with HTML, and a stand-in for each thing that the site lacks. */
export function siteMarkup({ escapes, advice }: Dialect, site: SiteFacts, needs: PageNeeds): Markup {
  const markup = commonMarkup();
  const { task, math, image: sizedImage } = markup;
  const has = (feature: Feature): boolean => advice[feature] === undefined || site.features.has(feature);
  const needed = featuresOf(advice, site, needs);
  const text = escapes({ runsTemplates: needs.runsTemplates, readsMath: has("math") });
  const asText = (tex: string): string => text.literal(tex).replace(/['"]|-(?=-)|\.(?=\.\.)|^[-+=]$/gm, reference);
  const html = needs.runsTemplates ? {} : htmlWith(text.literal);
  const footnotes = has("footnotes") ? {} : footnotesAsList(() => needed("footnotes"));
  const own: Partial<Markup> = {
    math: (typed) => (needed("math") ? math(typed) : asText(typed)),
    mathBlock: (typed) =>
      needed("math") ? withDollarsApart(typed) : typed.flatMap((line) => asText(line.trim()) || []),
    setsMathApart: has("math"),
    onDiagram: () => needed("mermaid"),
    task: (mark) => (needed("tasks") ? task(mark) : mark === " " ? "☐ " : "☑ "),
    image: (image) => (image.width ? sizedImage(image) : markdownImage(image, text.literal)),
    // Not every generator takes a letter outside ASCII for part of a bare address.
    url: (typed) => (/^(?!<).*[^ -~]/.test(typed) ? explicitLink(text.literal)(typed) : typed),
    figure: htmlFigure,
    player: htmlPlayer,
    youTube: htmlYouTube,
    callout: site.features.has("admonitions") ? obsidianCallout : markup.callout,
    heading: headingsWith({ own: gitHubIds() }),
  };
  // A spread would give each page's markup a shape of its own, which slows every call to it.
  return Object.assign(markup, text, Object.assign(html, footnotes), own);
}

function footnotesAsList(onUse: () => void): Pick<Markup, "footnoteMark" | "footnotes"> {
  return {
    footnoteMark(label, number) {
      onUse();
      return `<sup><a href="#fn-${label}">${number}</a></sup>`;
    },
    footnotes(notes) {
      const items = notes.map(({ label, lines }, index) => {
        const anchor = `<span id="fn-${label}"></span>`;
        const [first = "", ...rest] = lines;
        const startsBlock = /^(\s|[>#|<]|[*+-] |```|~~~|\$\$|:::|!!!|\d+[.)] )/.test(first);
        return hanging(`${index + 1}. `.padEnd(4), startsBlock ? [anchor, "", ...lines] : [anchor + first, ...rest]);
      });
      return ["***", ...items.flatMap((lines) => ["", ...lines])];
    },
  };
}

/** For generators that do not link a bare address, or fail on angle brackets. */
export function explicitLink(literal: Markup["literal"], link: Markup["link"] = () => undefined): Markup["url"] {
  return (typed) => {
    const shown = typed.replace(/^<|>$/g, "");
    const safe = shown.replace(/[(){}|\\"]/g, percentEscape);
    const address = /^www\.[^@]*$/i.test(shown) ? `http://${safe}` : shown.includes(":") ? safe : `mailto:${safe}`;
    return link(literal(shown), () => address) ?? markdownLink(literal(shown), address);
  };
}

/** For a parser without indented code. There, fence marks close a fence however far they are indented. */
export const withoutIndentedCode: Markup["codeBlock"] = ({ typed, code, info }) =>
  info === undefined || code.some((line) => INDENTED_FENCE.test(line))
    ? fenced(code, info?.replaceAll("`", ""))
    : typed;

/** Outside CommonMark a fence takes one word. `{python}` gives `python`. */
export function languageOf({ info = "" }: CodeBlock): string {
  return /^[{.]*([\w#+.-]*)/.exec(info)?.[1] ?? "";
}

/** Changes a text's code spans, or all that lies outside them. */
export function mapCode(markdown: string, inCode: (code: string) => string, outside: (text: string) => string): string {
  let mapped = "";
  let at = 0;
  for (const { kind, from, to } of markdown.includes("`") ? scanInline(markdown).spans : []) {
    if (kind !== "code") continue;
    mapped += outside(markdown.slice(at, from)) + inCode(markdown.slice(from, to));
    at = to;
  }
  return mapped + outside(markdown.slice(at));
}

/** Outside CommonMark a pipe in code does not end a cell, and a backslash before it shows. */
export function cellWithBarePipesInCode(markdown: string): string {
  if (!markdown.includes("|")) return markdown;
  return mapCode(
    markdown,
    (code) => code.replaceAll("\\|", "|"),
    (text) => text.replace(/(?<!\\)\|/g, "\\|"),
  );
}
