import type { PageImage } from "../../generators/markup";
import { reference } from "../../generators/shared/escapes";
import type { Attachment } from "../../media/attachment";
import { OWN_BRACE } from "./placeholders";
import type { RenderOutput } from "./output";

const WITH_SRCSET =
  '<img src="{src}" srcset="{srcset}" sizes="{sizes}" alt="{alt}" title="{title}" width="{width}" height="{height}" />';

/** An attribute whose value is one name. */
const ATTRIBUTE = / [\w:-]+=["'{]?\{(\w+)\}["'}]?(?=[\s/>]|$)/g;

/** An image by the site's template, or as HTML with its other widths. */
export function renderByTemplate(
  image: PageImage,
  attachment: Attachment,
  addressOfWidth: (width: number) => string,
  caption: string,
  output: RenderOutput,
): string {
  const { narrower = [], width, placeholder } = attachment;
  const { markup, imageTemplate } = output;
  const template = imageTemplate ?? WITH_SRCSET;
  // A note's text must not end an attribute, or become the generator's code.
  const asText = (text = ""): string =>
    text.replace(/\s+/g, " ").replace(template.includes("'") ? /["&'<>\\`{}]/g : /["&<>\\`{}]/g, reference);
  const values: Partial<Record<string, () => string | number | undefined>> = {
    src: () => image.address("img"),
    srcset: () =>
      [...narrower, attachment]
        .flatMap((each) => (each.width ? `${addressOfWidth(each.width)} ${each.width}w` : []))
        .join(", "),
    sizes: () => width && `(max-width: ${image.width}px) 100vw, ${image.width}px`,
    alt: () => asText(image.alt),
    title: () => asText(image.title?.slice(1, -1).replace(/\\(?=["'()])/g, "")),
    caption: () => asText(caption),
    width: () => image.width,
    height: () => image.height,
    placeholder: () => placeholder,
  };
  const valueOf = (name: string): string | undefined =>
    Object.hasOwn(values, name) ? String(values[name]?.() ?? "") : undefined;
  const filled = template
    .replace(ATTRIBUTE, (attribute, name: string) => (name !== "alt" && valueOf(name) === "" ? "" : attribute))
    .replace(/\{(\w+)\}/g, (typed, name: string) => valueOf(name) ?? typed);
  // The plain tag goes the way of a note's own HTML, which each generator has rules for.
  const written = imageTemplate ? filled.replaceAll("{", OWN_BRACE) : markup.phrase(["", filled, ""], false);
  if (caption && !imageTemplate) return `<span>${written}</span>  \n*${markup.literal(caption)}*`;
  // One tag alone on a line opens an HTML block, which would swallow the lines below.
  return image.fillsLine && !image.isAlone && written.startsWith("<") ? `<span>${written}</span>` : written;
}
