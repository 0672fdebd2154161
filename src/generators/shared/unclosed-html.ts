import { isContainer, walk } from "../../syntax/blocks";
import { EMPTY_ELEMENTS, HTML_TAG, tagNameOf } from "../../formats/html";
import { scanInline } from "../../syntax/inline";
import { parseBlocks } from "../../syntax/parse-blocks";
import { walkSpans } from "../../syntax/spans";

const TAG = new RegExp(HTML_TAG, "g");
/** A tag that its block ends in the middle of. */
const CUT_OFF = /<([a-z][a-z\d-]*)[^>]{0,1000}$/i;

function tagsIn(markdown: string): string[] {
  const tags: string[] = [];
  walk(parseBlocks(markdown).children, (block) => {
    if (isContainer(block) || /fence|code|math/.test(block.kind)) return;
    const text = block.lines.join("\n");
    if (block.kind !== "html") {
      walkSpans(scanInline(text).spans, ({ kind, from, to }) => kind === "html" && tags.push(text.slice(from, to)));
      return;
    }
    for (const [tag] of text.matchAll(TAG)) tags.push(tag);
    // The first closing tag only supplies the missing `>`.
    const name = CUT_OFF.exec(text)?.[1];
    if (name) tags.push(`<${name}>`, `<${name}>`);
  });
  return tags;
}

/** The closing tags that some Markdown lacks, innermost first. */
export function missingClosingTags(markdown: string): string {
  if (!markdown.includes("<")) return "";
  const open: string[] = [];
  for (const tag of tagsIn(markdown)) {
    const name = tagNameOf(tag);
    const opener = tag.startsWith("</") ? open.lastIndexOf(name) : undefined;
    // Outside SVG and MathML, a browser ignores the slash in `<a/>`.
    const isEmpty =
      EMPTY_ELEMENTS.has(name) ||
      (tag.endsWith("/>") && [...open, name].some((outer) => outer === "svg" || outer === "math"));
    if (opener === undefined && !isEmpty && open.length < 100) open.push(name);
    else if (opener !== undefined && opener >= 0) open.length = opener;
  }
  return open.reduceRight((tags, name) => `${tags}</${name}>`, "");
}
