import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Scalar } from "yaml";
import { looksLikeDate } from "../base/dates";
import { LIMITS, pastLimit } from "../base/limits";
import { Refusal } from "../base/problems";
import { AsTyped, isMap as isProperties, type Properties, type Value } from "../base/values";
import { tidyText } from "./decode";

export interface YamlValues {
  readonly properties: Properties;
  /** The line of each property, from 1 at the top of the file. */
  readonly lines: Map<string, number>;
}

export function unreadableProperties(cause: string, line: number): Refusal {
  return new Refusal("unreadable-properties", `Its properties cannot be read. ${cause}`, { line });
}

/** The start of a value that YAML cannot take for a number, as it does `0x1f`, `1e3` and `.inf`. */
const TEXT_START = String.raw`[\p{L}/]|[1-9]\d* ?[a-df-zA-DF-Z]|\.(?![eEiInN])[a-zA-Z]`;
const KEYWORD = "true|True|TRUE|false|False|FALSE|null|Null|NULL";
/** What YAML can only take as text. */
const TEXT = String.raw`(?!(?:${KEYWORD}) *$)(?:${TEXT_START})(?:[\p{L}\p{M}\p{N} \u00a0,.;!?'\u2019"()/&+_=\u2013\u2014-]|:(?! |$))*(?<! )`;
const DATE = String.raw`\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d)?)?`;
const SIMPLE = String.raw`${TEXT}|${DATE}|true|True|false|False|[1-9]\d{0,14}|"[^"\\\p{C}\u2028\u2029]*"`;
const WORD = String.raw`(?!(?:${KEYWORD})\b)\p{L}[\p{L}\p{N}/_-]*`;
const NAME = String.raw`\p{L}[\p{L}\p{N}_-]{0,99}`;
const PLAIN_LINE = new RegExp(
  String.raw`^(?:(${NAME}):(?: (${SIMPLE}|\[${WORD}(?:, ${WORD})*\]))?|  - (${SIMPLE})) *$`,
  "u",
);

/** Reads the YAML that Obsidian's property editor writes, ten times as fast as a parser. Undefined for any other. */
export function readPlainYaml(yaml: string): YamlValues | undefined {
  const values = { properties: new Map<string, Value>(), lines: new Map<string, number>() };
  let listName: string | undefined;
  let list: Value[] = [];
  let lineNumber = 0;
  for (const line of yaml.split("\n")) {
    lineNumber++;
    if (line === "") continue;
    const match = PLAIN_LINE.exec(line);
    if (!match) return undefined;
    const { 1: name, 2: typed, 3: entry } = match;
    if (name !== undefined && !values.properties.has(name)) {
      values.properties.set(name, typed === undefined ? null : plainValue(typed));
      values.lines.set(name, lineNumber);
      listName = typed === undefined ? name : undefined;
      list = [];
    } else if (entry !== undefined && listName !== undefined) {
      list.push(plainValue(entry));
      values.properties.set(listName, list);
    } else return undefined;
  }
  return values;
}

function plainValue(typed: string): Value {
  if (typed.startsWith('"')) return typed.slice(1, -1);
  if (typed.startsWith("[")) return typed.slice(1, -1).split(", ");
  if (/^\d+$/.test(typed)) return Number(typed);
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(typed)) return typed.length === 4;
  return looksLikeDate(typed) ? new AsTyped(typed) : typed;
}

/** `yaml` starts with the line break after the opening `---`. Throws a Refusal. */
export function readAnyYaml(yaml: string): YamlValues {
  const counter = new LineCounter();
  const document = parseDocument(yaml, { lineCounter: counter, prettyErrors: false, uniqueKeys: false });
  const lineOf = (node: unknown): number => counter.linePos((isNode(node) ? node.range?.[0] : undefined) ?? 0).line;
  const [error] = document.errors;
  if (error) {
    const advice = "A value that holds a colon or starts with a sign needs quotes around it.";
    throw unreadableProperties(`${error.message.replace(/\.$/, "")}. ${advice}`, counter.linePos(error.pos[0]).line);
  }

  const lines = new Map<string, number>();
  let aliases = 0;
  function valueAt(node: unknown, depth: number): Value {
    if (depth > LIMITS.nesting)
      throw pastLimit(`Its properties are nested more than ${LIMITS.nesting} deep. Flatten them.`, lineOf(node));
    if (isAlias(node)) {
      if (++aliases > LIMITS.yamlAliases) {
        throw pastLimit(
          `Its properties use more than ${LIMITS.yamlAliases} YAML aliases. Write the values out.`,
          lineOf(node),
        );
      }
      const anchored = node.resolve(document);
      if (!anchored) throw unreadableProperties("A value that starts with * needs quotes around it.", lineOf(node));
      return valueAt(anchored, depth + 1);
    }
    if (isSeq(node)) return node.items.map((entry) => valueAt(entry, depth + 1));
    if (!isMap(node)) return isScalar(node) ? scalarValue(node) : null;
    const map = new Map<string, Value>();
    for (const { key, value } of node.items) {
      if (!isScalar(key))
        throw unreadableProperties("A value that starts with {{ needs quotes around it.", lineOf(key));
      const name = tidyText(key.source ?? "");
      if (map.has(name)) throw unreadableProperties(`"${name}" is there twice. Keep one.`, lineOf(key));
      map.set(name, valueAt(value, depth + 1));
      if (depth === 0) lines.set(name, lineOf(key));
    }
    return map;
  }

  const properties = valueAt(document.contents, 0) ?? new Map<string, Value>();
  if (isProperties(properties)) return { properties, lines };
  throw unreadableProperties(
    "The lines between the two --- must be of the form name: value.",
    lineOf(document.contents),
  );
}

function scalarValue({ value, source = "", type }: Scalar): Value {
  if (typeof value === "number") return String(value) === source ? value : new AsTyped(source, value);
  if (typeof value === "boolean" || value === null) return value;
  const text = typeof value === "string" ? value : source;
  if (type === "PLAIN" && looksLikeDate(text)) return new AsTyped(text);
  return type === "QUOTE_DOUBLE" ? tidyText(text) : text;
}
