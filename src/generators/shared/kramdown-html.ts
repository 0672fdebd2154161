import { BLOCK_ELEMENTS } from "../../formats/html-elements";
import type { Tag, Token } from "./tags";

/** Kramdown reads Markdown in these by itself. In any other element it must be asked to. */
const READS_MARKDOWN =
  /^(a|abbr|b|bdo|big|button|cite|del|dfn|em|i|ins|label|q|rp|rt|ruby|small|span|strong|sub|sup|tt)$/;
const HOLDS_NO_MARKDOWN = /^(script|style|textarea|svg|math|audio|video|iframe|picture|select)$/;

/** At the start of a line, any element but these opens a block of HTML. */
const STAYS_IN_LINE = new RegExp(`${READS_MARKDOWN.source}|^(br|code|img|input|kbd|mark|samp|time|u|var)$`);

export const isPlainWords = (markdown: string): boolean => /^[\p{L}\p{M}\p{N} ,.;:?!'’()/+-]*$/u.test(markdown);

/** A paragraph's own HTML, written so that kramdown reads the text between its tags as CommonMark would. */
export function inlineHtmlForKramdown(tokens: readonly Token[], isParagraph: boolean): string {
  let rawElement: Tag["element"] | undefined;
  const written = tokens.map((token, index) => {
    if (typeof token === "string") return token;
    const isRaw = rawElement !== undefined;
    if (token.element === rawElement) rawElement = undefined;
    else if (token.kind === "open" && HOLDS_NO_MARKDOWN.test(token.name)) rawElement ??= token.element;
    if (isRaw || token.kind === "close" || BLOCK_ELEMENTS.has(token.name)) return token.typed;
    const [before, inside, closer] = [tokens[index - 1], tokens[index + 1], tokens[index + 2]];
    const holdsOnlyWords =
      typeof inside === "string" &&
      isPlainWords(inside) &&
      typeof closer === "object" &&
      closer.element === token.element;
    const mustAsk =
      token.kind === "open" &&
      !rawElement &&
      !holdsOnlyWords &&
      !READS_MARKDOWN.test(token.name) &&
      !token.typed.includes("markdown=");
    const startsLine = isParagraph && (before === undefined || (typeof before === "string" && /\n\s*$/.test(before)));
    const opensBlock = startsLine && !rawElement && !STAYS_IN_LINE.test(token.name);
    return (
      (opensBlock ? "<span></span>" : "") + (mustAsk ? token.typed.replace(/>$/, ' markdown="span">') : token.typed)
    );
  });
  return written.join("");
}
