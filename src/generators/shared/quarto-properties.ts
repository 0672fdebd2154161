import { AsTyped, isList, isMap, textsOf, type Value } from "../../base/values";
import schema from "./quarto-schema.json";

/** For each property that Quarto checks, the kinds of value that it takes. `scripts/quarto-schema.mjs` makes the list. */
const KINDS: Readonly<Record<string, string>> = schema;

/** A value in a form that Quarto's schema takes. Undefined if it has none, since it would then fail the whole build. */
export function fittingQuarto(name: string, value: Value, isMeantForSite: boolean): Value | undefined {
  const kinds = Object.hasOwn(KINDS, name) ? KINDS[name]?.split(" ") : undefined;
  if (!kinds || kinds.includes("any")) return value;
  const texts = textsOf(value);
  const takes = (kind: string): boolean => kinds.includes(kind);
  if (isMap(value) || (isList(value) && value.some(isMap))) return takes("map") ? value : undefined;
  if (!isList(value) && takes(`=${texts[0] ?? ""}`)) return value;
  if (typeof value === "boolean" && takes("flag")) return value;
  if (typeof value === "number" && takes("number")) return value;
  if (takes("list") && (isList(value) || !takes("text"))) return texts;
  // A date or a number such as 1.10 is text to Quarto only in quotes.
  if (takes("text")) return value instanceof AsTyped && typeof value.value === "string" ? value : texts.join(", ");
  // A word such as English would be taken for the name of a file. An image's address is always meant.
  return takes("file") && (isMeantForSite || name === "image") && texts.length > 0 ? value : undefined;
}
