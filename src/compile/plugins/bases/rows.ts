import type { Filter, Property, View } from "./definition";
import type { Evaluator } from "./evaluate";
import { type Expression, memberOf } from "./expression";
import { BadValue, Unpublishable } from "./faults";
import { compareKeys, type SortKey, sortKeyOf } from "./sort";
import { isTruthy, type NoteFile, type Value } from "./values";

/** What a thrown error costs, against one step of an expression. */
const STEPS_FOR_BAD_VALUE = 100;

/** Gives nothing for a note that the expression has no value for, and warns of the first such note. */
export function valueReader(
  expression: Expression,
  what: string,
  isShown: boolean,
  evaluator: Evaluator,
): (file: NoteFile, locals?: Record<string, Value>) => Value {
  let hasWarned = false;
  return (file, locals) => {
    try {
      return evaluator.valueFor(file, expression, isShown, locals);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      evaluator.budget.spend(STEPS_FOR_BAD_VALUE);
      if (!hasWarned)
        evaluator.warn(
          `${what} of a base has no value for "${file.name}". ${error.message} Mend the base or that note.`,
        );
      hasWarned = true;
      return null;
    }
  };
}

export function expressionOf({ owner, name }: Property): Expression {
  return memberOf({ kind: "name", name: owner }, name);
}

function testOf(filter: Filter, evaluator: Evaluator): (file: NoteFile) => boolean {
  if (typeof filter !== "string") {
    const tests = filter.filters.map((inner) => testOf(inner, evaluator));
    if (filter.joiner === "and" || tests.length === 0) return (file) => tests.every((test) => test(file));
    return (file) => tests.some((test) => test(file)) === (filter.joiner === "or");
  }
  const naming = (error: unknown): unknown =>
    error instanceof Unpublishable
      ? new Unpublishable(`has the filter ${filter.trim()}, and that ${error.message}`)
      : error;
  let read: (file: NoteFile) => Value;
  try {
    read = valueReader(evaluator.parse(filter), `The filter ${filter.trim()}`, false, evaluator);
  } catch (error) {
    throw naming(error);
  }
  return (file) => {
    try {
      return isTruthy(read(file));
    } catch (error) {
      throw naming(error);
    }
  };
}

/** The notes of a view, in its order and up to its limit. */
export function rowsOf(view: View, evaluator: Evaluator): readonly NoteFile[] {
  const files = evaluator.pages.files.filter(testOf(view.filter, evaluator));
  const rows = files.map((file) => ({ file, keys: new Array<SortKey>() }));
  const directions: number[] = [];
  for (const { property, direction } of files.length > 1 ? view.sort : []) {
    const read = valueReader(expressionOf(property), `The sorting by "${property.header}"`, false, evaluator);
    try {
      for (const { file, keys } of rows) keys[directions.length] = sortKeyOf(read(file));
      directions.push(direction);
    } catch (error) {
      if (!(error instanceof Unpublishable)) throw error;
      if (files.length > view.limit)
        throw new Unpublishable(`picks its rows by "${property.header}", and that ${error.message}`);
      evaluator.warn(`A base is not sorted by "${property.header}". That ${error.message}`);
    }
  }
  rows.sort((a, b) => {
    for (let at = 0; at < directions.length; at++) {
      const [left, right] = [a.keys[at], b.keys[at]];
      const order = left && right && compareKeys(left, right, directions[at]);
      if (order) return order;
    }
    return 0;
  });
  return rows.slice(0, view.limit).map(({ file }) => file);
}
