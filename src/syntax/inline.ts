import { matchAt } from "../base/characters";
import { HTML_TAG } from "../formats/html";
import { SENT_COMMENT } from "./comments/sent";
import { endOfMatch, readDestination, referenceKey } from "./destination";
import { isLocalAddress, isOnlyLocalAddress, LOCAL_SCHEME } from "./local-address";
import { WIKILINK_SOURCE } from "./reference";
import type { Definition, LinkAddress, Phrase, Range, Span } from "./spans";

/** A note's link definitions, by `referenceKey`. */
export type Definitions = ReadonlyMap<string, Definition>;

/** The one character at which a span could start, or a link end. */
const TRIGGER = /[\\`$[\]<#]|=(?==)|:(?=\/)|\.(?<=www\.)/g;
const ESCAPE = /\\[!-/:-@[-`{-~]/y;
const DISPLAY_MATH_END = /(?<!\\)\$\$/g;
const DOLLAR = /(?<!\\)\$/g;
/** The first alternative is a quicker pattern for the usual wikilink, which the second matches too. */
const WIKILINK = new RegExp(String.raw`\[\[[^[\]\n\r\u2028\u2029]{1,2000}\]\]|${WIKILINK_SOURCE}`, "y");
const FOOTNOTE = /\[\^[^\][\s]{1,200}\]/y;
const REFERENCE = /\[((?:[^\][\\]|\\.){0,1000})\]/y;
const AUTOLINK = /<(?:[a-z][a-z\d+.-]{1,31}:[^\s<>]*|[\w.+-]+@[a-z\d.-]+)>/iy;
const HTML = new RegExp(HTML_TAG, "y");
const COMMENT = new RegExp(SENT_COMMENT, "y");
const SCHEME = /(?<=(?<![\p{L}\p{N}])(https?)):\/\/[^\s<>[\]`]+/iuy;
const WWW = /(?<=(?<![^\s(*_~])(www))\.[\w-]+\.[^\s<>[\]`]+/y;
const LOCAL_URL = new RegExp(
  String.raw`(?<=(?<![a-z\d-])(?=${LOCAL_SCHEME})([a-z-]{2,20})):\/+[\p{L}\p{N}~%][^\s<>[\]\x60]*`,
  "iuy",
);
// Local addresses are often pasted with their spaces. Left as text, the part after a space would be published.
const LOCAL_IN_ANGLES = new RegExp(String.raw`<${LOCAL_SCHEME}\/[^\n<>]{1,2000}>`, "iy");
const REST_OF_PARENTHESES = /\(((?:[^\n()]|\([^\n()]{0,200}\)){1,2000})\)/y;
const TAG = /#(?:[\w/-]|[^\p{ASCII}\s\u2000-\u206f\u2e00-\u2e7f])+/uy;
const MOST_OPEN_BRACKETS = 30;
const NO_SPANS: readonly Span[] = [];

/** A `==` that is not yet paired with another. */
type Mark = Range & { readonly kind: "mark" };

/** What follows a link's label. */
type LinkEnd = LinkAddress & { readonly to: number; readonly definition: Definition | undefined };

const isSpan = (found: Span | Mark): found is Span => found.kind !== "mark";

/** Whether what stands in `[[…]]` names something in the vault. */
type IsInVault = (inside: string) => boolean;

const isNoNumber: IsInVault = (inside) => /\D/.test(inside);

/** Finds the spans of one paragraph, heading or cell, in time that follows its length. */
export function scanInline(text: string, definitions?: Definitions, isInVault = isNoNumber): Phrase {
  const first = nextTrigger(text, 0);
  const spans = first < 0 ? NO_SPANS : new Scanner(text, definitions, isInVault).scan(first);
  return { from: 0, to: text.length, spans };
}

const nextTrigger = (text: string, from: number): number => endOfMatch(TRIGGER, text, from) - 1;

function endOfBackticks(text: string, from: number): number {
  let to = from + 1;
  while (to < text.length && text[to] === "`") to++;
  return to;
}

class Scanner {
  private readonly found: (Span | Mark)[] = [];
  /** Each `[` that is still open, with the number of spans before it. */
  private readonly brackets: { readonly at: number; readonly before: number }[] = [];
  /** The offset of the last run of backticks of each length. Made after one search for a closer fails, to keep scanning linear. */
  private lastRuns?: Map<number, number>;
  private hasDisplayMathEnd = true;
  private marks = 0;

  constructor(
    private readonly text: string,
    private readonly definitions: Definitions | undefined,
    private readonly isInVault: IsInVault,
  ) {}

  scan(first: number): Span[] {
    for (let at = first; at >= 0;) {
      const span = this.spanAt(at);
      if (typeof span === "object") this.found.push(span);
      at = nextTrigger(this.text, typeof span === "object" ? span.to : (span ?? at + 1));
    }
    return this.withHighlights(this.found);
  }

  /** A span, or the offset to go on from. */
  private spanAt(at: number): Span | Mark | number | undefined {
    switch (this.text[at]) {
      case "\\":
        return this.matching("escape", ESCAPE, at);
      case "`":
        return this.code(at);
      case "$":
        return this.text[at + 1] === "$" ? this.displayMath(at) : this.math(at);
      case "[":
        return this.wikilink(at) ?? this.matching("footnote", FOOTNOTE, at) ?? this.openBracket(at);
      case "]":
        return this.closeBracket(at);
      case "<":
        return this.autolink(at) ?? this.matching("html", HTML, at) ?? this.matching("comment", COMMENT, at);
      case "#":
        return this.tag(at);
      case "=":
        return this.mark(at);
      default:
        return this.url(at);
    }
  }

  private matching(
    kind: "escape" | "footnote" | "autolink" | "html" | "tag" | "local-address" | "comment",
    pattern: RegExp,
    from: number,
  ): Span | undefined {
    const to = endOfMatch(pattern, this.text, from);
    return to > 0 ? { kind, from, to } : undefined;
  }

  private endOfLastSpan(): number {
    return this.found.at(-1)?.to ?? 0;
  }

  private follows(character: string, at: number): boolean {
    return this.endOfLastSpan() < at && this.text[at - 1] === character;
  }

  private autolink(at: number): Span | undefined {
    const span = this.matching("autolink", AUTOLINK, at);
    if (!span) return this.matching("local-address", LOCAL_IN_ANGLES, at);
    return isLocalAddress(this.text.slice(at + 1, span.to - 1))
      ? { kind: "local-address", from: at, to: span.to }
      : span;
  }

  private code(from: number): Span | number {
    const { text } = this;
    const length = endOfBackticks(text, from) - from;
    if (this.lastRuns && (this.lastRuns.get(length) ?? 0) <= from) return from + length;
    for (let at = text.indexOf("`", from + length); at >= 0;) {
      const to = endOfBackticks(text, at);
      if (to - at === length) return { kind: "code", from, to };
      at = text.indexOf("`", to);
    }
    this.lastRuns = new Map(Array.from(text.matchAll(/`+/g), (run) => [run[0].length, run.index]));
    return from + length;
  }

  private displayMath(from: number): Span | number {
    if (this.text.startsWith("$$", from + 2)) return from + 4;
    const end = this.hasDisplayMathEnd ? matchAt(DISPLAY_MATH_END, this.text, from + 3) : null;
    if (end) return { kind: "math", from, to: end.index + 2 };
    this.hasDisplayMathEnd = false;
    return from + 2;
  }

  private math(from: number): Span | undefined {
    const end = matchAt(DOLLAR, this.text, from + 1)?.index;
    if (end === undefined || /\d/.test(this.text.charAt(end + 1))) return undefined;
    return /^\s|`|\s$/.test(this.text.slice(from + 1, end)) ? undefined : { kind: "math", from, to: end + 1 };
  }

  private wikilink(at: number): Span | undefined {
    const to = this.text[at + 1] === "[" ? endOfMatch(WIKILINK, this.text, at) : 0;
    const inside = to > 0 ? this.text.slice(at + 2, to - 2) : "";
    // In `[[[Note]]]` the link is the inner pair.
    if (!inside.trim() || (inside.startsWith("[") && !inside.includes("]"))) return undefined;
    const isEmbed = this.follows("!", at);
    // Clipped pages cite with `[[1]](https://…)`, which is a link labelled `[1]`.
    const mayCite = !isEmbed && this.text.startsWith("(http", to) && !/[/#|]/.test(inside);
    if (mayCite && !this.isInVault(inside)) return undefined;
    return { kind: "wikilink", from: isEmbed ? at - 1 : at, to, isEmbed, inside };
  }

  private openBracket(at: number): number {
    const isPrefixed = this.follows("!", at) || this.follows("^", at);
    this.brackets.push({ at: isPrefixed ? at - 1 : at, before: this.found.length });
    if (this.brackets.length > MOST_OPEN_BRACKETS) this.brackets.shift();
    return at + 1;
  }

  private closeBracket(at: number): Span | undefined {
    const open = this.brackets.pop();
    if (!open) return undefined;
    const opener = this.text[open.at];
    const start = open.at + (opener === "[" ? 1 : 2);
    const inside = (): Phrase => ({ from: start, to: at, spans: this.withHighlights(this.found.splice(open.before)) });
    const isEmbed = opener === "!";
    const destination = this.inlineDestination(at + 1) ?? this.reference(start, at, isEmbed ? Infinity : open.before);
    if (destination) {
      const from = opener === "^" ? open.at + 1 : open.at;
      const { address, title, to, definition } = destination;
      const typed = inside();
      const label = isOnlyLocalAddress(this.text.slice(start, at)) ? { from: at, to: at, spans: NO_SPANS } : typed;
      return { kind: "link", from, to, isEmbed, address, title, definition, label };
    }
    return opener === "^" && at > start
      ? { kind: "inline-footnote", from: open.at, to: at + 1, content: inside() }
      : undefined;
  }

  private inlineDestination(at: number): LinkEnd | undefined {
    if (this.text[at] !== "(") return undefined;
    const inline = readDestination(this.text, at + 1);
    if (inline && this.text[inline.to] === ")")
      return { address: inline.address, title: inline.title, to: inline.to + 1, definition: undefined };
    if (!isLocalAddress(this.text.slice(at + 1, at + 80))) return undefined;
    const address = matchAt(REST_OF_PARENTHESES, this.text, at)?.[1];
    return address ? { address, title: undefined, to: at + address.length + 2, definition: undefined } : undefined;
  }

  /** Brackets that hold a link make no link by reference. `firstInside` is the index of the first span in them. */
  private reference(labelFrom: number, at: number, firstInside: number): LinkEnd | undefined {
    if (!this.definitions?.size) return undefined;
    const reference = matchAt(REFERENCE, this.text, at + 1);
    const definition = this.definitions.get(referenceKey(reference?.[1] || this.text.slice(labelFrom, at)));
    if (!definition || this.found.slice(firstInside).some((span) => span.kind === "link" && !span.isEmbed))
      return undefined;
    const { address, title } = definition;
    return { address, title, to: at + 1 + (reference?.[0].length ?? 0), definition };
  }

  private tag(at: number): Span | undefined {
    const canStart = this.endOfLastSpan() === at || /\s/.test(this.text.charAt(at - 1));
    const tag = canStart ? this.matching("tag", TAG, at) : undefined;
    return tag && /\D/.test(this.text.slice(at + 1, tag.to)) ? tag : undefined;
  }

  private mark(at: number): Mark | number {
    let to = at + 2;
    while (this.text[to] === "=") to++;
    if (to > at + 2) return to;
    this.marks++;
    return { kind: "mark", from: at, to };
  }

  private url(at: number): Span | undefined {
    const web = matchAt(SCHEME, this.text, at) ?? matchAt(WWW, this.text, at);
    const [rest, scheme] = web ?? matchAt(LOCAL_URL, this.text, at) ?? [];
    if (!rest || !scheme || at - scheme.length < this.endOfLastSpan()) return undefined;
    let end = this.marks % 2 === 1 && rest.includes("==") ? rest.lastIndexOf("==") : rest.length;
    let unopened = rest.split(")").length - rest.split("(").length;
    while (end > 3 && (".,:;!?*_~'\"".includes(rest.charAt(end - 1)) || (rest[end - 1] === ")" && unopened-- > 0)))
      end--;
    return { kind: web ? "url" : "local-address", from: at - scheme.length, to: at + end };
  }

  private withHighlights(found: (Span | Mark)[]): Span[] {
    if (found.every(isSpan)) return found;
    const spans: Span[] = [];
    let open: { readonly mark: Mark; readonly before: number } | undefined;
    for (const span of found) {
      if (isSpan(span)) spans.push(span);
      else if (open && /\S/.test(this.text.charAt(span.from - 1))) {
        const content = { from: open.mark.to, to: span.from, spans: spans.splice(open.before) };
        spans.push({ kind: "highlight", from: open.mark.from, to: span.to, content });
        open = undefined;
      } else if (/\S/.test(this.text.charAt(span.to))) open = { mark: span, before: spans.length };
    }
    return spans;
  }
}
