import type { View } from "./definition";
import type { Evaluator } from "./evaluate";
import { Unpublishable } from "./faults";
import { filteredFiles } from "./filters";
import { expressionOf, expressionReader } from "./reader";
import { compareKeys, type SortKey, sortKeyOf } from "./sort";
import type { NoteFile } from "./values";

/** The notes of a view, in its order and up to its limit. */
export function rowsOf(view: View, evaluator: Evaluator): readonly NoteFile[] {
  const files = filteredFiles(view, evaluator);
  const rows = files.map((file) => ({ file, keys: new Array<SortKey>() }));
  const directions: number[] = [];
  for (const { property, direction } of files.length > 1 ? view.sort : []) {
    const read = expressionReader(expressionOf(property), `The sorting by "${property.header}"`, false, evaluator);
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
