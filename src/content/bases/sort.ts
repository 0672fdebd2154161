import { compareText } from "../../base/paths";
import { DateValue, Duration } from "./dates";
import { bareTextOf, isEmptyInBase, isBaseList, type BaseValue } from "./values";

/** A number, a date or a duration as a number. NaN for any other value. */
export function amountOf(value: BaseValue): number {
  if (value instanceof DateValue) return value.ms;
  if (value instanceof Duration) return value.totalMs;
  return typeof value === "number" || typeof value === "boolean" ? Number(value) : NaN;
}

/** Worked out once for each value that is sorted. */
export interface SortKey {
  readonly isEmpty: boolean;
  readonly amount: number;
  readonly folded: string;
  readonly text: string;
}

function shownText(value: BaseValue): string {
  return isBaseList(value) ? value.map(shownText).join(", ") : bareTextOf(value, true);
}

/** Text sorts without regard to case or accents, and `2` before `10`, by rules that no locale changes. */
export function sortKeyOf(value: BaseValue): SortKey {
  const amount = amountOf(isBaseList(value) && value.length === 1 ? (value[0] ?? null) : value);
  const text = Number.isNaN(amount) ? shownText(value) : "";
  const folded =
    text &&
    text
      .normalize("NFD")
      .toLowerCase()
      .replace(/[\u0300-\u036f]+|(\d+)/g, (_, digits?: string) => digits?.padStart(20, "0") ?? "");
  return { isEmpty: isEmptyInBase(value), amount: Number.isNaN(amount) ? Infinity : amount, folded, text };
}

/** Empty values come last, whichever the direction. */
export function compareKeys(a: SortKey, b: SortKey, direction = 1): number {
  if (a.isEmpty || b.isEmpty) return Number(a.isEmpty) - Number(b.isEmpty);
  return direction * (a.amount - b.amount || compareText(a.folded, b.folded) || compareText(a.text, b.text));
}

export function sorted<T>(items: readonly T[], valueOf: (item: T) => BaseValue, direction = 1): T[] {
  return items
    .map((item) => ({ item, key: sortKeyOf(valueOf(item)) }))
    .sort((a, b) => compareKeys(a.key, b.key, direction))
    .map(({ item }) => item);
}
