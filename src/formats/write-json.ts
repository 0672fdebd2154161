import { unicodeEscape } from "../base/characters";

/**
 * JSON with `<` escaped, so that it can stand in a script, and with the characters that YAML refuses escaped, since
 * Jekyll reads JSON as YAML.
 */
export function json(value: unknown): string {
  return JSON.stringify(value).replace(/[<\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** XML has no way to hold most control characters, not even escaped. */
export function withoutControls(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "");
}
