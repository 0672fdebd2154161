import { pastLimit } from "../../base/limits";
import { count } from "../../base/problems";
import { AsTyped, valueOf } from "../../base/values";
import { BASE_LIMITS } from "./budget";
import { equals, groupKey } from "./compare";
import type { Property, View } from "./definition";
import type { Evaluator } from "./evaluate";
import { Unpublishable } from "./faults";
import { cached } from "./cached";
import { expressionOf, expressionReader } from "./reader";
import { rowsOf } from "./rows";
import { sorted } from "./sort";
import { SUMMARIES } from "./summaries";
import { isEmptyInBase, type NoteFile, baseValueText, type BaseValue } from "./values";

export interface BaseRow {
  readonly file: NoteFile;
  /** One for each column. */
  readonly cells: readonly BaseValue[];
  readonly cover: BaseValue;
}

export interface Group {
  /** Absent when the view is not grouped. */
  readonly title?: { readonly header: string; readonly value: BaseValue };
  readonly rows: readonly BaseRow[];
  /** One for each column, where it has a summary. */
  readonly summaries: readonly (BaseValue | undefined)[];
}

/** What a view shows. Every value in it may be published. */
export interface Result {
  readonly columns: readonly Property[];
  readonly groups: readonly Group[];
}

/** Runs `work`. If that would show something private, it warns and returns undefined. */
function unlessUnpublishable<T>(what: string, evaluator: Evaluator, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Unpublishable)) throw error;
    evaluator.warn(`${what} of a base is left out. It ${error.message}`);
    return undefined;
  }
}

function shownValues(
  property: Property,
  role: string,
  files: readonly NoteFile[],
  evaluator: Evaluator,
): BaseValue[] | undefined {
  const what = `The ${role} "${property.header}"`;
  const read = expressionReader(expressionOf(property), what, true, evaluator);
  return unlessUnpublishable(what, evaluator, () => files.map((file) => read(file)));
}

function summaryOf(
  name: string,
  values: readonly BaseValue[],
  file: NoteFile,
  view: View,
  evaluator: Evaluator,
): BaseValue | undefined {
  const what = `The summary "${name}"`;
  return unlessUnpublishable(what, evaluator, () => {
    const source = view.summaries.get(name);
    if (source) return expressionReader(evaluator.parse(source), what, true, evaluator)(file, { values });
    const value = SUMMARIES.get(name.toLowerCase())?.(values, evaluator);
    if (value === undefined)
      throw new Unpublishable("is neither built in nor among the base's summaries. Pick another.");
    return typeof value === "number" ? Number(value.toFixed(Math.abs(value) < 1 ? 4 : 2)) : value;
  });
}

/** A file's name is a link to its page, and a number such as `007` stays as it was typed. */
function cellOf(value: BaseValue, { owner, name }: Property, file: NoteFile): BaseValue {
  if (owner === "file" && /^(base|full)?name$/.test(name)) return file;
  const typed = owner === "note" && typeof value === "number" && file.properties && valueOf(file.properties, name);
  return typed instanceof AsTyped ? typed.typed : value;
}

interface Members {
  readonly value: BaseValue;
  /** Positions among the view's rows. */
  readonly positions: number[];
}

function inGroups(values: readonly BaseValue[], { groupBy, groupOrder }: View, evaluator: Evaluator): Members[] {
  const byKey = new Map<string, Members>();
  values.forEach((value, at) =>
    cached(byKey, groupKey(value, evaluator), () => ({ value, positions: [] })).positions.push(at),
  );
  const groups = sorted([...byKey.values()], ({ value }) => value, groupBy?.direction);
  const isNamed = (value: BaseValue, name: string): boolean =>
    name === "" ? isEmptyInBase(value) : equals(value, name, evaluator) || baseValueText(value, true) === name;
  return groupOrder
    ? [...new Set(groupOrder.flatMap((name) => groups.filter(({ value }) => isNamed(value, name))))]
    : groups;
}

export function resultOf(view: View, evaluator: Evaluator): Result {
  const files = rowsOf(view, evaluator);
  if (files.length * view.columns.length > BASE_LIMITS.cells)
    throw pastLimit(`Its base has more than ${count(BASE_LIMITS.cells, "cell")}. Give it a filter or a limit.`);
  const columns = view.columns.flatMap((property) => {
    const values = shownValues(property, "column", files, evaluator);
    return values ? [{ property, values }] : [];
  });
  if (columns.length === 0) return { columns: [], groups: [] };
  const covers = view.type === "cards" && view.cover ? shownValues(view.cover, "image", files, evaluator) : [];
  const groupedBy = view.groupBy?.property;
  const groupValues = groupedBy && shownValues(groupedBy, "grouping by", files, evaluator);
  if (groupedBy && !groupValues && view.groupOrder)
    throw new Unpublishable(
      `picks its rows by groups of "${groupedBy.header}", which cannot be shown. Group it by a published property.`,
    );
  const members = groupValues
    ? inGroups(groupValues, view, evaluator)
    : [{ value: null, positions: [...files.keys()] }];

  const groups = members.flatMap(({ value, positions }): Group[] => {
    const rows = positions.flatMap((at): BaseRow[] => {
      const file = files[at];
      if (!file) return [];
      evaluator.shows.add(file.path);
      const cells = columns.map(({ property, values }) => cellOf(values[at] ?? null, property, file));
      return [{ file, cells, cover: covers?.[at] ?? null }];
    });
    const [first] = rows;
    if (!first) return [];
    const summaries = columns.map(({ property: { summary }, values }) =>
      summary && view.type === "table"
        ? summaryOf(
            summary,
            positions.map((at) => values[at] ?? null),
            first.file,
            view,
            evaluator,
          )
        : undefined,
    );
    return [{ title: groupValues && { header: groupedBy.header, value }, rows, summaries }];
  });
  return { columns: columns.map(({ property }) => property), groups };
}
