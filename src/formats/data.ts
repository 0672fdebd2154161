import { parse as parseToml } from "smol-toml";
import { parseDocument, visit } from "yaml";
import { fromJson, isMap, type Properties, type Value, valueOf } from "../base/values";

/** JSON is read as YAML, which includes it. */
export type DataLanguage = "yaml" | "toml";

/** Reads a site's configuration, or a post's properties. Returns nothing for text that holds no names and values. */
export function readData(text: string, language: DataLanguage): Properties | undefined {
  try {
    const value = fromJson(language === "toml" ? tomlAsJson(text) : yamlAsJson(text)) ?? new Map<string, Value>();
    return isMap(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The value at a path of names, which match in any letter case. */
export function valueAt(value: Value | undefined, ...path: readonly string[]): Value | undefined {
  return path.reduce((outer, name) => (isMap(outer) ? valueOf(outer, name) : undefined), value);
}

/** Dates become text, and so do integers that are too large for a number. */
function tomlAsJson(text: string): unknown {
  const table = parseToml(text, { integersAsBigInt: "asNeeded" });
  return JSON.parse(JSON.stringify(table, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value)));
}

/** Generators forgive more than a note's reader does, such as a repeated name or a tag like `!!python/name`. */
function yamlAsJson(text: string): unknown {
  const document = parseDocument(text, { uniqueKeys: false, merge: true, logLevel: "silent" });
  visit(document, {
    Scalar(_, scalar) {
      // `slug: 007` is not 7.
      if (typeof scalar.value === "number" && String(scalar.value) !== scalar.source) scalar.value = scalar.source;
    },
  });
  return document.toJS();
}
