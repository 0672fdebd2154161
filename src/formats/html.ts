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

export function tagNameOf(tag: string): string {
  return /^<\/?([A-Za-z\d-]+)/.exec(tag)?.[1]?.toLowerCase() ?? "";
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
