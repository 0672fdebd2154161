import { matchAt } from "../base/characters";

const ATTRIBUTE = String.raw`\s+([A-Za-z_:@][\w:.-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'=<>\x60]+)))?`;
const ATTRIBUTES = new RegExp(ATTRIBUTE, "g");

/** The source of a pattern for one opening or closing tag. */
export const HTML_TAG = String.raw`<[A-Za-z][A-Za-z\d-]*(?:${ATTRIBUTE}){0,100}\s*\/?>|<\/[A-Za-z][A-Za-z\d-]*\s*>`;

/** These have no content and no closing tag. */
export const EMPTY_ELEMENTS: ReadonlySet<string> = new Set(
  "area base br col embed hr img input link meta source track wbr".split(" "),
);

export interface Attribute {
  /** In lower case. */
  readonly name: string;
  readonly value: string;
  /** With the space before it. */
  readonly typed: string;
}

/** The name and the attributes of a tag that a browser takes, however it is typed. It may lack its last `>`. */
const LOOSE_NAME = /<\/?[a-z][^\s/>]*/iy;
const LOOSE_ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/y;
/** A tag's start, or what a browser takes for a comment: `<!…>`, `<?…>` and `</ …>`. */
const MARKUP_START = /(<\/?[a-z])|<[!?/][^>]*/gi;

/** A browser reads no tags in these, so nothing in them can hide their closing tag. */
const HOLDS_RAW_TEXT = /^(script|style|textarea|title|xmp|iframe|noembed|noframes|noscript)$/;

export interface ScannedTag {
  readonly from: number;
  readonly typed: string;
  /** By name in lower case, with the values as typed. Of two with one name, a browser takes the first. */
  readonly attributes: ReadonlyMap<string, string>;
}

/** The tags of some HTML as a browser reads them. `HTML_TAG` is stricter, since Markdown is. */
export function scanTags(html: string): ScannedTag[] {
  const tags: ScannedTag[] = [];
  /** The end of the raw text that the scan is in. */
  let rawEnd = 0;
  for (let start, at = 0; (start = matchAt(MARKUP_START, html, at));) {
    const from = start.index;
    const part = from < rawEnd ? html.slice(0, rawEnd) : html;
    at = Math.min(part.length, from + (matchAt(LOOSE_NAME, part, from) ?? start)[0].length);
    if (!start[1]) continue;
    const attributes = new Map<string, string>();
    for (let found; (found = matchAt(LOOSE_ATTRIBUTE, part, at)); at += found[0].length) {
      const [, name = "", double, single, bare] = found;
      if (!attributes.has(name.toLowerCase())) attributes.set(name.toLowerCase(), double ?? single ?? bare ?? "");
    }
    at = part.indexOf(">", at) + 1 || part.length;
    const typed = html.slice(from, at);
    tags.push({ from, typed, attributes });
    if (from >= rawEnd && typed[1] !== "/" && HOLDS_RAW_TEXT.test(tagNameOf(typed)))
      rawEnd = matchAt(new RegExp(`</${tagNameOf(typed)}`, "gi"), html, at)?.index ?? html.length;
  }
  return tags;
}

/** A placeholder may follow the name at once, and is made of noncharacters. */
export function tagNameOf(tag: string): string {
  return /^<\/?([A-Za-z][^\s/>\p{Noncharacter_Code_Point}]*)/u.exec(tag)?.[1]?.toLowerCase() ?? "";
}

/** The tag with each attribute replaced by what `rewrite` gives for it. */
export function rewriteAttributes(tag: string, rewrite: (attribute: Attribute) => string): string {
  return tag.replace(ATTRIBUTES, (typed, name: string, double?: string, single?: string, bare?: string) =>
    rewrite({ name: name.toLowerCase(), value: decodeEntities(double ?? single ?? bare ?? ""), typed }),
  );
}

const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
  ndash: "–",
  mdash: "—",
  hellip: "…",
  copy: "©",
  reg: "®",
  trade: "™",
  larr: "←",
  rarr: "→",
  times: "×",
};

const ACCENTS: Readonly<Record<string, string>> = {
  grave: "\u0300",
  acute: "\u0301",
  circ: "\u0302",
  tilde: "\u0303",
  uml: "\u0308",
  ring: "\u030a",
  cedil: "\u0327",
};

/** Numeric references and the named ones that people type. Any other stays as it is. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|([a-z]{2,8}));/gi, (typed, number?: string, name: string = "") => {
    const codePoint = Number(`0${number ?? ""}`);
    if (codePoint > 0 && codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
    if (Object.hasOwn(ENTITIES, name)) return ENTITIES[name] ?? typed;
    const accent = Object.hasOwn(ACCENTS, name.slice(1)) && ACCENTS[name.slice(1)];
    return accent ? `${name.charAt(0)}${accent}`.normalize("NFC") : typed;
  });
}

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}
