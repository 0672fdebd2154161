import { isNotePath } from "../../base/paths";
import type { Filter, View } from "./definition";
import type { Evaluator } from "./evaluate";
import { Unpublishable } from "./faults";
import { expressionReader } from "./reader";
import { isTruthy, NoteFile } from "./values";

type Test = (file: NoteFile) => boolean;

function testOf(filter: Filter, evaluator: Evaluator): Test {
  if (typeof filter !== "string") {
    const tests = filter.filters.map((inner) => testOf(inner, evaluator));
    if (filter.joiner === "and" || tests.length === 0) return (file) => tests.every((test) => test(file));
    return (file) => tests.some((test) => test(file)) === (filter.joiner === "or");
  }
  const withFilterName = (error: unknown): unknown =>
    error instanceof Unpublishable ? new Unpublishable(`has the filter ${filter}, and that ${error.message}`) : error;
  try {
    // Read now, so that a filter with a typo is reported even if no note reaches it.
    const read = expressionReader(evaluator.parse(filter), `The filter ${filter}`, false, evaluator);
    return (file) => {
      try {
        return isTruthy(read(file));
      } catch (error) {
        throw withFilterName(error);
      }
    };
  } catch (error) {
    throw withFilterName(error);
  }
}

/** The filters that must all hold. */
function partsOf(filter: Filter): Filter[] {
  return typeof filter !== "string" && filter.joiner === "and" ? filter.filters.flatMap(partsOf) : [filter];
}

function passing(files: readonly NoteFile[], filters: readonly Filter[], evaluator: Evaluator): readonly NoteFile[] {
  return filters.reduce((left, filter) => left.filter(testOf(filter, evaluator)), files);
}

const LINKS_TO_THIS = /^file\.(hasLink|links\.contains)\(this(\.file)?\)$/;

/** For each view, the cached result of its filters up to the first that may depend on `this`. */
const sharedByView = new WeakMap<View, { files: readonly NoteFile[]; steps: number; warnings: readonly string[] }>();

/** Applies a view's filters. One base can be in every note, so this reuses what does not depend on `this`. */
function applyFilters(view: View, evaluator: Evaluator): readonly NoteFile[] {
  const { pages, budget, warnings } = evaluator;
  const filters = partsOf(view.filter);
  if (filters.some((filter) => typeof filter === "string" && LINKS_TO_THIS.test(filter)))
    return passing(pages.backlinksOf(evaluator.thisFile().path), filters, evaluator);

  const own = filters.findIndex((filter) => /this|formula/.test(JSON.stringify(filter)));
  const ownFilters = own < 0 ? [] : filters.splice(own);
  let shared = sharedByView.get(view);
  if (shared) {
    budget.spend(shared.steps);
    for (const warning of shared.warnings) warnings.add(warning);
  } else {
    shared = { files: passing(pages.files, filters, evaluator), steps: budget.spent, warnings: [...warnings] };
    sharedByView.set(view, shared);
  }
  return passing(shared.files, ownFilters, evaluator);
}

/** The pages that pass a view's filters, by name. */
export function filteredFiles(view: View, evaluator: Evaluator): readonly NoteFile[] {
  const files = applyFilters(view, evaluator);
  if (files.length > 0 || !JSON.stringify(view.filter).includes("file.ext")) return files;
  const test = testOf(view.filter, evaluator);
  for (const path of evaluator.pages.sources.vaultIndex.files.keys()) {
    if (!isNotePath(path) && test(new NoteFile(path, new Map())))
      throw new Unpublishable("lists attachments, and a published base lists only pages. Embed the files instead.");
  }
  return files;
}
