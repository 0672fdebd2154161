import { unicodeEscape } from "../base/characters";

/** A site may put this in a script, so no tag can end it. Jekyll reads JSON as YAML, which refuses the other signs. */
export function json(value: unknown): string {
  return JSON.stringify(value).replace(/[<\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** XML has no way to hold most control characters, not even escaped. */
export function withoutControls(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "");
}
