import { type Callout, prefixed } from "../markup";

const TONES = {
  tip: /^(tip|hint|success|check|done)$/,
  important: /^(important|question|help|faq)$/,
  warning: /^(warning|attention)$/,
  danger: /^(caution|danger|error|failure|fail|missing|bug)$/,
};

export type CalloutTone = keyof typeof TONES | "note";

/** Obsidian has many types of callout, and most generators about five. */
export function toneOf(type: string): CalloutTone {
  return (Object.keys(TONES) as (keyof typeof TONES)[]).find((tone) => TONES[tone].test(type)) ?? "note";
}

/** The type is the author's text, and goes into a class name. */
export function typeNameOf({ type }: Callout): string {
  return /^[\p{L}\p{N}-]+$/u.test(type) ? type : "note";
}

/** For a site that reads Obsidian's own callouts. */
export function obsidianCallout(callout: Callout): string[] {
  const { type, title, hasOwnTitle, fold, body } = callout;
  const name = typeNameOf(callout);
  const sign = fold === undefined ? "" : fold === "open" ? "+" : "-";
  const head = `[!${name}]${sign}${hasOwnTitle || name !== type ? ` ${title}` : ""}`;
  return prefixed(body.length > 0 ? [head, "", ...body] : [head], "> ");
}

/** Writes a callout between rows of colons, which must be longer than any row in its body. */
export function colonCallout(head: string, body: readonly string[]): string[] {
  const longest = body.reduce((most, line) => Math.max(most, /^\s*(:*)/.exec(line)?.[1]?.length ?? 0), 2);
  const colons = ":".repeat(longest + 1);
  return [colons + head, "", ...(body.length > 0 ? [...body, ""] : []), colons];
}
