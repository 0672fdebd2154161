import { pastLimit } from "../../base/limits";
import { count, Refusal } from "../../base/problems";
import { isList, isMap, type Properties, textOf, textsOf, type Value } from "../../base/values";
import { tidyName } from "../../syntax/reference";
import { readAnyYaml } from "../../formats/yaml-values";
import { BASE_LIMITS } from "./budget";
import { Unpublishable } from "./faults";

export type Filter = string | { readonly joiner: string; readonly filters: readonly Filter[] };

/** A column, or what rows are sorted or grouped by. */
export interface Property {
  readonly owner: string;
  readonly name: string;
  readonly header: string;
  /** The name of the summary below it. */
  readonly summary?: string;
}

export interface Ordering {
  readonly property: Property;
  readonly direction: 1 | -1;
}

/** One view of a base, with what it takes from the top of the file. */
export interface View {
  readonly type: string;
  readonly filter: Filter;
  readonly formulas: ReadonlyMap<string, string>;
  readonly summaries: ReadonlyMap<string, string>;
  readonly columns: readonly Property[];
  readonly sort: readonly Ordering[];
  readonly groupBy?: Ordering;
  /** Only these groups, in this order. The empty text is the group of empty values. */
  readonly groupOrder?: readonly string[];
  readonly limit: number;
  readonly cover?: Property;
  readonly coverWidth: number;
  readonly isNumbered: boolean;
  readonly indentsProperties: boolean;
  readonly separator: string;
}

const mapOf = (value: Value | undefined): Properties => (isMap(value) ? value : new Map());
const listOf = (value: Value | undefined): readonly Value[] => (isList(value) ? value : value ? [value] : []);

function textsByName(value: Value | undefined): Map<string, string> {
  return new Map(Array.from(mapOf(value), ([name, text]) => [name, textOf(text) ?? ""]));
}

function readYaml(yaml: string): Properties {
  if (yaml.length > BASE_LIMITS.characters)
    throw pastLimit(`Its base is longer than ${count(BASE_LIMITS.characters, "character")}. Split it.`);
  try {
    return readAnyYaml(yaml).properties;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Unpublishable(
      `is not valid YAML, at its line ${error.problem.line ?? 1}. Check the quotes and the indent there.`,
    );
  }
}

function filterOf(value: Value | undefined): Filter {
  if (isList(value)) return { joiner: "and", filters: value.map(filterOf) };
  if (!isMap(value)) return textOf(value)?.trim() || "true";
  const filters = Array.from(value, ([joiner, inner]): Filter => {
    if (!["and", "or", "not"].includes(joiner))
      throw new Unpublishable(
        `has a filter under "${joiner}". Put it under and, or or not, and quote it if it holds a colon.`,
      );
    return { joiner, filters: listOf(inner).map(filterOf) };
  });
  return { joiner: "and", filters };
}

/** `price` is `note.price`. */
const fullId = (id: string): string => (/^(note|file|formula)\./.test(id) ? id : `note.${id}`);

function byId(value: Value | undefined): Properties {
  return new Map(Array.from(mapOf(value), ([id, entry]) => [fullId(id), entry]));
}

/** Reads the named view of a base, or its first view if the name is empty. */
export function readView(yaml: string, viewName: string): View {
  const base = readYaml(yaml);
  const views = listOf(base.get("views")).map(mapOf);
  const names = views.map((view) => tidyName(textOf(view.get("name")) ?? "").trim());
  const spelling = names.find(
    (name) => name === viewName || (!names.includes(viewName) && name.toLowerCase() === viewName.toLowerCase()),
  );
  if (viewName && spelling === undefined)
    throw new Unpublishable(`has no view named "${viewName}". Name one that it has: ${names.join(", ")}.`);
  const view = mapOf(views[viewName ? names.indexOf(spelling ?? "") : 0]);

  const [settings, summaries] = [byId(base.get("properties") ?? base.get("display")), byId(view.get("summaries"))];
  function propertyOf(typed: string): Property {
    const id = fullId(typed);
    const [owner, name] = [id.slice(0, id.indexOf(".")), id.slice(id.indexOf(".") + 1)];
    const header = textOf(mapOf(settings.get(id)).get("displayName")) ?? textOf(settings.get(id));
    return {
      owner,
      name,
      header: header ?? (owner === "file" ? `file ${name}` : name),
      summary: textOf(summaries.get(id)),
    };
  }
  function orderingsOf(value: Value | undefined): Ordering[] {
    return listOf(value).flatMap((entry) => {
      // The first versions of Bases wrote `column`.
      const id = textOf(entry) ?? textOf(mapOf(entry).get("property") ?? mapOf(entry).get("column"));
      const isDescending = textOf(mapOf(entry).get("direction"))?.toUpperCase() === "DESC";
      return id ? [{ property: propertyOf(id), direction: isDescending ? -1 : 1 }] : [];
    });
  }

  const text = (name: string): string | undefined => textOf(view.get(name));
  const order = textsOf(view.get("order"));
  const groupOrder = view.get("groupOrder");
  return {
    type: text("type") ?? "table",
    filter: filterOf([base.get("filters") ?? [], view.get("filters") ?? []]),
    formulas: textsByName(base.get("formulas")),
    summaries: textsByName(base.get("summaries")),
    columns: (order.length > 0 ? order : ["file.name"]).map(propertyOf),
    sort: orderingsOf(view.get("sort")),
    groupBy: orderingsOf(view.get("groupBy"))[0],
    groupOrder: isList(groupOrder) ? groupOrder.map((value) => textsOf(value).join(", ")) : undefined,
    limit: Number(text("limit")) > 0 ? Number(text("limit")) : Infinity,
    cover: orderingsOf(view.get("image"))[0]?.property,
    coverWidth: Math.round(Number(text("cardSize"))) || 200,
    isNumbered: text("markers")?.startsWith("number") ?? false,
    indentsProperties: view.get("indentProperties") === true,
    separator: text("separator") ?? ", ",
  };
}
