import type { Markup } from "../markup";

export interface SpecialSyntax {
  /** What this generator would act on in prose. The last character of each match is escaped. A line starts with `\n`. */
  readonly inProse?: RegExp;
  /** The signs that it takes a backslash off. Others become character references. */
  readonly backslashed?: RegExp;
  /** Its template syntax, which is not escaped when templates run. If this is absent, no prose is escaped then. */
  readonly template?: RegExp;
}

export type Escapes = (options: {
  readonly runsTemplates: boolean;
  readonly readsMath: boolean;
}) => Pick<Markup, "prose" | "literal" | "escape">;

/** Plain text in Obsidian, which some generator reads as a block, math, an HTML tag, strikethrough, a footnote or a dash. */
const IN_ANY_PROSE =
  /\n[#>:]|\n=(?==*(?:\s|$))|\n[*+-](?=[ \t])|\n\d{1,9}[.)](?=[ \t])|\$|\\$|<(?=[A-Za-z/])|(?<!~)~(?!~)|\[(?=\^)|(?<![^\s(])-(?=-[A-Za-z])/u;
const IN_LITERAL = /[\\`*[\]<~|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w{1,32};)|=(?==)/u;
/** No generator's syntax starts a line with a capitalised word or bold text, which spares most paragraphs being copied. */
const SAFE_START = /^(?:[A-Z][A-Za-z]*[ ,:']|\*\*)/;
const ONLY_WORDS = /^[A-Z][A-Za-z\d ,'-]*$/;
/** The signs that a backslash escapes. The pipe is left out, since a table reads it before backslashes are taken off. */
const COMMONMARK_SIGNS = /[!-/:-@[-`{}~]/;

export const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** Keeps text from being read as a generator's syntax. Its patterns are made once, and then serve every page. */
export function escapesFor({ inProse, backslashed = COMMONMARK_SIGNS, template }: SpecialSyntax): Escapes {
  const anyOf = (...patterns: (RegExp | undefined)[]): RegExp =>
    new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join("|"), "gu");
  const prose = anyOf(IN_ANY_PROSE, inProse);
  const literal = anyOf(IN_ANY_PROSE, inProse, IN_LITERAL);
  const mayChange = new RegExp(`\\n|${prose.source}`, "u");
  const templates = template && new RegExp(`(${template.source})`, "u");
  const escapeLast = (match: string): string =>
    match.slice(0, -1) + (backslashed.test(match.slice(-1)) ? `\\${match.slice(-1)}` : reference(match.slice(-1)));

  return ({ runsTemplates, readsMath }) => {
    const inMarkdown = (match: string): string => (match === "$" && !readsMath ? match : escapeLast(match));
    const escaped = (markdown: string, startsLine: boolean): string => {
      const hasSafeStart = !startsLine || SAFE_START.test(markdown);
      if (hasSafeStart && !mayChange.test(markdown)) return markdown;
      // Not every generator breaks a line at a backslash, or skips the indent of the next.
      const lines = markdown.includes("\n") ? markdown.replaceAll("\\\n", "  \n").replace(/\n[ \t]+/g, "\n") : markdown;
      const text = hasSafeStart ? lines : `\n${lines.trimStart()}`;
      return text.replace(prose, inMarkdown).slice(hasSafeStart ? 0 : 1);
    };
    const aroundTemplates: Markup["prose"] = (markdown, startsLine) =>
      templates
        ? markdown
            .split(templates)
            .map((piece, index) => (index % 2 === 1 ? piece : escaped(piece, startsLine && index === 0)))
            .join("")
        : markdown;
    return {
      prose: runsTemplates ? aroundTemplates : escaped,
      literal: (text) => (ONLY_WORDS.test(text) ? text : `\n${text}`.replace(literal, escapeLast).slice(1)),
      escape: (typed) => escapeLast(typed.slice(1)),
    };
  };
}

/** For generators that turn `:smile:` into an emoji after every escape has been taken off. */
export function withoutEmojiCodes(markdown: string): string {
  return markdown.includes(":")
    ? markdown.replace(/:(?:[a-z][\w+-]{0,50}|[+-]1|100|1234|8ball)(?=\\?:)/g, "$&<span></span>")
    : markdown;
}

export const LIQUID = /\{[{%][^]{0,1000}?[%}]\}/;
