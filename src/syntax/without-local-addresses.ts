import { scanInline } from "./inline";
import { isLocalAddress, isOnlyLocalAddress } from "./local-address";
import { type Span, walkSpans } from "./spans";

function replacement(span: Span, text: string): string | undefined {
  if (span.kind === "local-address") return "";
  if (span.kind !== "link" || !isLocalAddress(span.address) || span.address.startsWith("/")) return undefined;
  return span.isEmbed ? "" : withoutLocalAddresses(text.slice(span.label.from, span.label.to));
}

/** For text that is not rendered as Markdown, such as a property. A link to the author's computer becomes its label. */
export function withoutLocalAddresses(text: string): string {
  if (!text.includes("/") && !text.includes("\\")) return text;
  if (isOnlyLocalAddress(text)) return "";
  let kept = "";
  let from = 0;
  walkSpans(scanInline(text).spans, (span) => {
    const label = span.from < from ? undefined : replacement(span, text);
    if (label === undefined) return;
    kept += text.slice(from, span.from) + label;
    from = span.to;
  });
  return kept + text.slice(from);
}
