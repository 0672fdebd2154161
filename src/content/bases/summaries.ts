import { unique } from "./compare";
import type { Context } from "./context";
import { DateValue, Duration } from "./dates";
import { sorted } from "./sort";
import { isEmptyInBase, type BaseValue } from "./values";

type Summary = (values: readonly BaseValue[], context: Context) => BaseValue;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const mean = (numbers: readonly number[]): number => sum(numbers) / numbers.length;

/** Makes a summary of numbers. `summarise` gets at least one, the smallest first. */
function ofNumbers(summarise: (numbers: readonly number[]) => number | undefined): Summary {
  return (values) => {
    const numbers = values.filter((value) => typeof value === "number").sort((a, b) => a - b);
    return (numbers.length > 0 ? summarise(numbers) : undefined) ?? null;
  };
}

function datesIn(values: readonly BaseValue[]): DateValue[] {
  return sorted(
    values.filter((value) => value instanceof DateValue),
    (date) => date,
  );
}

function counting(counts: (value: BaseValue) => boolean): Summary {
  return (values) => values.filter(counts).length;
}

const rangeOfNumbers = ofNumbers((numbers) => (numbers.at(-1) ?? 0) - (numbers[0] ?? 0));

/** The built-in summaries, by their names in lower case. */
export const SUMMARIES = new Map(
  Object.entries<Summary>({
    average: ofNumbers(mean),
    min: ofNumbers((numbers) => numbers[0]),
    max: ofNumbers((numbers) => numbers.at(-1)),
    sum: ofNumbers(sum),
    median: ofNumbers((numbers) => mean(numbers.slice((numbers.length - 1) >> 1, (numbers.length >> 1) + 1))),
    stddev: ofNumbers((numbers) => {
      const average = mean(numbers);
      return Math.sqrt(mean(numbers.map((number) => (number - average) ** 2)));
    }),
    range(values, context) {
      const dates = datesIn(values);
      const [first, last] = [dates[0], dates.at(-1)];
      return first && last ? new Duration(0, last.ms - first.ms) : rangeOfNumbers(values, context);
    },
    earliest: (values) => datesIn(values)[0] ?? null,
    latest: (values) => datesIn(values).at(-1) ?? null,
    checked: counting((value) => value === true),
    unchecked: counting((value) => value === false),
    empty: counting(isEmptyInBase),
    filled: counting((value) => !isEmptyInBase(value)),
    unique: (values, context) => unique(values, context).filter((value) => !isEmptyInBase(value)).length,
  }),
);
