/** Offsets count UTF-16 units in the text that was scanned; `to` is exclusive. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A stretch of text with the spans in it. What lies between them is prose. */
export interface Phrase extends Range {
  readonly spans: readonly Span[];
}

export interface LinkAddress {
  /** Without angle brackets and backslash escapes. */
  readonly address: string;
  /** As typed, with its quotes. */
  readonly title?: string;
}

/** `[label]: address` */
export interface Definition extends LinkAddress {
  /** In the note's public text. */
  readonly line: number;
  /** It stands in a list, a quote or a footnote. */
  readonly isNested: boolean;
}

export interface WikilinkSpan extends Range {
  readonly kind: "wikilink";
  readonly isEmbed: boolean;
  /** What stands between the brackets. */
  readonly inside: string;
}

export interface LinkSpan extends Range, LinkAddress {
  readonly kind: "link";
  readonly isEmbed: boolean;
  readonly label: Phrase;
  /** For a link by reference. */
  readonly definition: Definition | undefined;
}

export type Span =
  | WikilinkSpan
  | LinkSpan
  | (Range & { readonly kind: "escape" | "code" | "math" | "html" | "autolink" | "url" | "tag" | "footnote" })
  /** An HTML comment that the site reads. Every other is gone before spans are looked for. */
  | (Range & { readonly kind: "comment" })
  /** An address on the author's computer, bare or in angle brackets. */
  | (Range & { readonly kind: "local-address" })
  /** A letter that would keep the emphasis beside it from being seen. Only `emphasis.ts` finds these. */
  | (Range & { readonly kind: "letter" })
  | (Range & { readonly kind: "highlight" | "inline-footnote"; readonly content: Phrase });

/** Visits these spans and all within them, in reading order. */
export function walkSpans(spans: readonly Span[], visit: (span: Span) => void): void {
  for (const span of spans) {
    visit(span);
    if (span.kind === "link") walkSpans(span.label.spans, visit);
    else if ("content" in span) walkSpans(span.content.spans, visit);
  }
}

/** What a code span shows, given the span with its backticks. */
export function codeIn(span: string): string {
  let fence = 0;
  while (span[fence] === "`") fence++;
  const code = (span.includes("\n") ? span.replaceAll("\n", " ") : span).slice(fence, -fence);
  return code.startsWith(" ") && code.endsWith(" ") && code.trim() ? code.slice(1, -1) : code;
}
