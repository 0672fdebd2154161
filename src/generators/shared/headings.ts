import Slugger, { slug } from "github-slugger";
import type { Markup, PageHeading } from "../markup";

export interface HeadingIds {
  /** The id that the generator gives a heading by itself, where that is certain. It is called for each heading, in order. */
  readonly own?: (heading: PageHeading) => string | undefined;
  /** The heading's Markdown with this id. */
  readonly pin?: (markdown: string, id: string, level: number) => string;
  /** What the generator needs an id to start with. */
  readonly start?: RegExp;
  /** The characters that the generator does not allow in an id. */
  readonly drops?: RegExp;
}

/** Plain words, which every generator that gives ids treats alike. */
export function idOfPlainWords({ markdown }: PageHeading): string | undefined {
  const isPlain = /^[A-Za-z][A-Za-z\d ]*$/.test(markdown) && !markdown.includes("  ");
  return isPlain ? markdown.toLowerCase().replaceAll(" ", "-") : undefined;
}

/** Whether `text` is surely what the generator will see: no HTML, math, footnote, image or dash to be made. */
export function showsItsText({ markdown }: PageHeading): boolean {
  return !/[<${]|--|\[\^|!\[|&\w/.test(markdown);
}

/** GitHub's rule, for one page. */
export function gitHubIds(): (heading: PageHeading) => string | undefined {
  let slugger: Slugger | undefined;
  return (heading) => {
    const id = (slugger ??= new Slugger()).slug(heading.text);
    return showsItsText(heading) && /[^-]$/.test(slug(heading.text)) ? id : undefined;
  };
}

export const pinInSpan = (markdown: string, id: string): string => `<span id="${id}"></span>${markdown}`;
export const pinInBraces = (markdown: string, id: string): string => `${markdown} {#${id}}`;

/** Writes one page's headings. Each keeps the generator's own id where that is known, and is otherwise given one. */
export function headingsWith({
  own = idOfPlainWords,
  pin = pinInSpan,
  start = /^./,
  drops = /^$/,
}: HeadingIds): Markup["heading"] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return (heading) => {
    // Outside CommonMark, a last # closes the heading even without a space before it.
    const markdown = heading.markdown.endsWith("#")
      ? heading.markdown.replace(/(?<=[^\\])#$/, "\\#")
      : heading.markdown;
    const known = own(heading);
    const words =
      known || slug(heading.text.trim()).replace(drops, "").replace(/-+/g, "-").replace(/^-|-$/g, "") || "section";
    const stem = known || start.test(words) ? words : `section-${words}`;
    let anchor = stem;
    while (taken.has(anchor)) {
      repeats.set(stem, (repeats.get(stem) ?? 0) + 1);
      anchor = `${stem}-${repeats.get(stem) ?? 0}`;
    }
    taken.add(anchor);
    return { markdown: anchor === known ? markdown : pin(markdown, anchor, heading.level), anchor };
  };
}
