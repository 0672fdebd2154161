import { difference, equals } from "./compare";
import type { Context } from "./context";
import { DateValue, Duration, parseDuration } from "./dates";
import { BadValue } from "./faults";
import { isBaseList, baseValueText, typeOf, type BaseValue } from "./values";

const COMPARISONS: Readonly<Record<string, (difference: number) => boolean>> = {
  "<": (by) => by < 0,
  "<=": (by) => by <= 0,
  ">": (by) => by > 0,
  ">=": (by) => by >= 0,
};

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

/** Every binary operator but `&&` and `||`. */
export function operate(operator: string, a: BaseValue, b: BaseValue, context: Context): BaseValue {
  if (operator === "==") return equals(a, b, context);
  if (operator === "!=") return !equals(a, b, context);
  const apply = ARITHMETIC[operator];
  if (!apply) return COMPARISONS[operator]?.(difference(a, b, context)) ?? null;
  if (typeof a === "number" && typeof b === "number") return apply(a, b);
  const inTime = operateInTime(operator, a, b, apply, context);
  if (inTime) return inTime;
  if (operator === "+" && (typeof a === "string" || typeof b === "string"))
    return baseValueText(a, context.isShown) + baseValueText(b, context.isShown);
  if (operator === "+" && isBaseList(a) && isBaseList(b)) return [...a, ...b];
  if (a === null || b === null) return null;
  throw new BadValue(`There is no ${operator} between a ${typeOf(a)} and a ${typeOf(b)}.`);
}

function operateInTime(
  operator: string,
  a: BaseValue,
  b: BaseValue,
  apply: (a: number, b: number) => number,
  { pages }: Context,
): DateValue | Duration | undefined {
  if (!(a instanceof DateValue || a instanceof Duration)) return undefined;
  if (operator === "*" || operator === "/") {
    if (!(a instanceof Duration) || typeof b !== "number") return undefined;
    return new Duration(apply(a.months, b), apply(a.ms, b));
  }
  if (operator === "%") return undefined;
  const other = typeof b === "string" ? (parseDuration(b) ?? pages.dateOf(b)) : b;
  if (other instanceof Duration) {
    if (a instanceof DateValue) return a.plus(other, apply(0, 1));
    return new Duration(apply(a.months, other.months), apply(a.ms, other.ms));
  }
  return operator === "-" && a instanceof DateValue && other instanceof DateValue
    ? new Duration(0, a.ms - other.ms)
    : undefined;
}
