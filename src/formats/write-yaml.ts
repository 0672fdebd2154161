import { unicodeEscape } from "../base/characters";
import { AsTyped, isList, isMap, type Properties, type Value } from "../base/values";

/** Text that YAML 1.1 and 1.2 both read as itself without quotes. Generators use either. */
const SAFE =
  /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[\p{L}/](?:[\p{L}\p{M}\p{N} ,.;!?'’()/&+_=%–—-]|:(?! |$))*(?<! )$/iu;

function writeText(text: string): string {
  if (text.length < 1000 && SAFE.test(text)) return text;
  // JSON leaves these as they are, but YAML takes them for line ends or refuses them.
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** A value as YAML, to go after `name:` or a list's `-`. */
function writeValue(value: Value, indent: string): string {
  if (isList(value))
    return value.length === 0
      ? " []"
      : value.map((entry) => `\n${indent}-${writeValue(entry, `${indent}  `)}`).join("");
  if (isMap(value)) return value.size === 0 ? " {}" : writeMap(value, indent);
  if (value === null) return "";
  return ` ${value instanceof AsTyped ? value.typed : typeof value === "string" ? writeText(value) : String(value)}`;
}

function writeMap(map: Properties, indent: string): string {
  return [...map].map(([name, value]) => `\n${indent}${writeText(name)}:${writeValue(value, `${indent}  `)}`).join("");
}

/** The front matter of a page, with its two `---` lines. */
export function writeProperties(properties: Properties): string {
  return `---${writeMap(properties, "")}\n---\n`;
}
