import { parseDocument } from "yaml";
import { fromJson, isMap, type Properties, type Value, valueOf } from "../../base/values";
import { partsAt } from "./script";

/** YAML, JSON or TOML. What cannot be read is left out. */
export function readData(text: string, isToml: boolean): Properties {
  if (isToml) return readToml(text);
  try {
    const value = fromJson(parseDocument(text, { uniqueKeys: false, logLevel: "silent" }).toJS());
    return isMap(value) ? value : new Map();
  } catch {
    return new Map();
  }
}

/** The value at a path of names, which match in any letter case. */
export function valueAt(value: Value | undefined, ...path: readonly string[]): Value | undefined {
  return path.reduce((outer, name) => (isMap(outer) ? valueOf(outer, name) : undefined), value);
}

/** Tables, and keys with texts, flags, lists and inline tables: all that a site's conventions are written in. */
function readToml(text: string): Properties {
  const root = new Map<string, Value>();
  let table: string[] = [];
  for (const { 0: line, 1: heading, 2: key = "", index } of text.matchAll(
    /^[ \t]*(?:\[+([\w.\- "']{1,200})\]+[ \t]*(?:#.*)?$|([\w."'-]{1,200})[ \t]*=[ \t]*)/gm,
  )) {
    if (heading) table = namesIn(heading);
    else setAt(root, [...table, ...namesIn(key)], tomlValue(text.slice(index + line.length).slice(0, 2000), 0));
  }
  return root;
}

const namesIn = (key: string): string[] => key.replace(/["' ]/g, "").split(".");

function tomlValue(typed: string, depth: number): Value {
  const parts = /^[[{]/.test(typed) && depth < 2 ? partsAt(typed, 0) : [];
  if (typed.startsWith("[")) return parts.map((part) => tomlValue(part, depth + 1));
  if (typed.startsWith("{")) {
    const entries = parts.map((part) => part.split(/\s*=\s*([^]*)/));
    return new Map(entries.map(([key = "", value = ""]) => [namesIn(key).join("."), tomlValue(value, depth + 1)]));
  }
  const [, , quoted, bare = ""] = /^(?:(["'])(.*?)\1|([^\s#]*))/.exec(typed) ?? [];
  return quoted ?? (/^(true|false)$/.test(bare) ? bare === "true" : bare);
}

function setAt(map: Map<string, Value>, [name = "", ...rest]: readonly string[], value: Value): Map<string, Value> {
  const inner = map.get(name);
  return map.set(name, rest.length > 0 ? setAt(new Map(isMap(inner) ? inner : []), rest, value) : value);
}
