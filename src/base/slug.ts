import { isAsciiWords } from "./characters";
import { fingerprint } from "./hash";

/** Spelt out, so that `C++`, `C#` and `C` stay three pages. */
const SPELT_OUT: Readonly<Record<string, string>> = { "+": "-plus-", "#": "-sharp-" };

/** A name as a part of an address. It keeps letters of every script and is never empty. URLs depend on it: never change it. */
export function slugOf(name: string): string {
  if (isAsciiWords(name)) return name.toLowerCase().replaceAll(" ", "-");
  const slug = name
    .normalize("NFC")
    .toLowerCase()
    .replace(/['’]|\p{Variation_Selector}|\u20e3/gu, "")
    .replace(/(?<=[\p{L}\p{N}])(\++|#)(?![\p{L}])/gu, (signs) => signs.replace(/./g, (sign) => SPELT_OUT[sign] ?? ""))
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
  return slug || `untitled-${fingerprint(name.normalize("NFC")).slice(0, 6)}`;
}
