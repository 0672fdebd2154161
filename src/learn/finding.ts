import { isRecord } from "../base/values";
import type { Site } from "../settings/schema";

export type LearntSettings = Partial<Omit<Site, "id" | "target">>;

/** One thing that set-up learnt about a site, or could not. */
export interface Finding {
  /** Whole sentences, for the author. One that is unknown says what to do. */
  readonly text: string;
  readonly settings?: LearntSettings;
  /** "confirmed" was seen in the site's own posts, or on the live site. What a configuration says is "guessed". */
  readonly certainty: "confirmed" | "guessed" | "unknown";
}

export const confirmed = (text: string, settings?: LearntSettings): Finding[] => [
  { text, settings, certainty: "confirmed" },
];

export const guessed = (text: string, settings?: LearntSettings): Finding[] => [
  { text, settings, certainty: "guessed" },
];

export const unknown = (text: string, settings?: LearntSettings): Finding[] => [
  { text, settings, certainty: "unknown" },
];

/** Maps are merged at any depth and lists are joined, so nothing that `settings` has is taken away. */
export function withSettings<T extends LearntSettings>(settings: T, added: LearntSettings = {}): T {
  return merged(settings, added) as T;
}

function merged(old: unknown, added: unknown): unknown {
  if (Array.isArray(old) && Array.isArray(added)) return [...new Set([old, added].flat())];
  if (!isRecord(old) || !isRecord(added)) return added ?? old;
  const entries = Object.entries(added).filter(([, value]) => value !== undefined);
  return { ...old, ...Object.fromEntries(entries.map(([key, value]) => [key, merged(old[key], value)])) };
}

/** `"a", "b" and "c"`. */
export function quotedList(names: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(names.map((name) => `"${name}"`));
}
