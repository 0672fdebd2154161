import { isList, isMap, mapTexts, textsOf, type Value } from "../base/values";
import { scanInline } from "./inline";
import { bareLabel, isOutside, readAddress, readWikilink, type Reference } from "./reference";
import { type Span, walkSpans } from "./spans";
import { withoutLocalAddresses } from "./without-local-addresses";

/** The properties that readers see as words, so that a link in one becomes its label. */
export const PLAIN_TEXT_PROPERTIES =
  /^(title|subtitle|description|summary|tags|categor(y|ies)|aliases|authors?|keywords|slug|permalink|password)$/i;

type Link = Reference & { readonly label: string };

export function linkAt(span: Span, text: string): Link | undefined {
  if (span.kind === "wikilink") {
    const link = readWikilink(span.inside);
    return { ...link, label: link.label || bareLabel(link) };
  }
  if (span.kind !== "link" || isOutside(span.address)) return undefined;
  const reference = readAddress(span.address);
  return { ...reference, label: linksAsLabels(text.slice(span.label.from, span.label.to)) || bareLabel(reference) };
}

/** A text with each link into the vault as its label. */
export function linksAsLabels(typed: string): string {
  const text = withoutLocalAddresses(typed);
  if (!text.includes("[")) return text;
  let labelled = "";
  let from = 0;
  walkSpans(scanInline(text).spans, (span) => {
    const label = span.from < from ? undefined : linkAt(span, text)?.label;
    if (label === undefined) return;
    labelled += text.slice(from, span.from) + label;
    from = span.to;
  });
  return labelled + text.slice(from);
}

/** Without quotes, YAML reads `[[Note]]` as a list in a list. */
export function withWikilinksQuoted(value: Value): Value {
  if (isMap(value)) return new Map([...value].map(([name, entry]) => [name, withWikilinksQuoted(entry)]));
  if (!isList(value)) return value;
  const [inner] = value;
  const parts = value.length === 1 && isList(inner) && !inner.every((part) => typeof part === "number") ? inner : [];
  const isWikilink = parts.length > 0 && textsOf(parts).length === parts.length;
  return isWikilink ? `[[${textsOf(parts).join(", ")}]]` : value.map(withWikilinksQuoted);
}

/** Replaces each link in a value with its label, for a pattern that names a dropped or renamed property. */
export function withLinksAsLabels(value: Value = null): Value {
  return mapTexts(withWikilinksQuoted(value), linksAsLabels);
}
