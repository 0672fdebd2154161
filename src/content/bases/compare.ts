import { compareText } from "../../base/paths";
import type { Context } from "./context";
import { DateValue, Duration, parseDuration } from "./dates";
import { amountOf } from "./sort";
import {
  bareTextOf,
  isEmptyInBase,
  isBaseList,
  BaseLink,
  NoteFile,
  BaseTag,
  baseValueText,
  typeOf,
  type BaseValue,
} from "./values";

const isReference = (value: BaseValue): value is BaseLink | NoteFile =>
  value instanceof BaseLink || value instanceof NoteFile;

/** As loose as Obsidian's `==`: a list of one is its item, and text can stand for a link, a tag, a number or a date. */
export function equals(a: BaseValue, b: BaseValue, context: Context): boolean {
  context.budget.spend(1);
  if (a === b) return true;
  if (a === null || b === null || (typeof a === "string" && typeof b === "string")) return false;
  if (isBaseList(a) && isBaseList(b))
    return a.length === b.length && a.every((item, at) => equals(item, b[at] ?? null, context));
  if (isBaseList(a)) return a.length === 1 && equals(a[0] ?? null, b, context);
  if (isBaseList(b) || typeof a === "string") return equals(b, a, context);
  if (a instanceof BaseTag) return a.lowered === bareTextOf(b, true).replace(/^#/, "").toLowerCase();
  if (isReference(a)) {
    const other = typeof b === "string" ? context.pages.links.linkTo(b, context.row.path) : b;
    return isReference(other) && a.identity === other.identity;
  }
  return (
    difference(a, b, context) === 0 || (typeof b !== "number" && baseValueText(a, true) === baseValueText(b, true))
  );
}

/** Text that is compared with a date, a duration or a number is read as one. */
function amountLike(value: BaseValue, other: BaseValue, { pages }: Context): number {
  if (typeof value !== "string") return amountOf(value);
  if (other instanceof DateValue) return amountOf(pages.dateOf(value));
  if (other instanceof Duration) return amountOf(parseDuration(value) ?? null);
  return value.trim() === "" ? NaN : Number(value);
}

/** Below zero if `a` is less than `b`. NaN if they cannot be compared, which fails every comparison. */
export function difference(a: BaseValue, b: BaseValue, context: Context): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  return amountLike(a, b, context) - amountLike(b, a, context);
}

/** A key that is equal for the values of one group. A link to a note that is not live is keyed by its label alone. */
export function groupKey(value: BaseValue, context: Context): string {
  if (isEmptyInBase(value)) return "";
  if (isBaseList(value)) return value.map((item) => groupKey(item, context)).join("\n");
  const file = isReference(value) && context.pages.at(value.identity);
  if (file) return `file ${file.path}`;
  return `${typeOf(value)} ${value instanceof Duration ? value.totalMs : baseValueText(value, true)}`;
}

export function unique(values: readonly BaseValue[], context: Context): BaseValue[] {
  const seen = new Set<string>();
  return values.filter((value) => seen.size < seen.add(groupKey(value, context)).size);
}
