import { momentOf, readDate, stampOf } from "../../base/dates";
import { BadValue } from "./faults";

export const DAY = 86_400_000;
const MONTH = (146_097 / 4800) * DAY;

/** In milliseconds. A month and a year are the calendar's average. */
export const UNITS = new Map([
  ["year", 12 * MONTH],
  ["month", MONTH],
  ["week", 7 * DAY],
  ["day", DAY],
  ["hour", 3_600_000],
  ["minute", 60_000],
  ["second", 1000],
  ["millisecond", 1],
]);

/** A date and time in the site's zone, stored as if it were UTC so that the machine's own zone plays no part. */
export class DateValue {
  readonly clock: Date;

  constructor(
    readonly ms: number,
    readonly hasTime: boolean,
  ) {
    this.clock = new Date(ms);
    const year = this.clock.getUTCFullYear();
    if (!(year >= 0 && year <= 9999)) throw new BadValue("A date is out of range.");
  }

  get day(): string {
    return this.clock.toISOString().slice(0, 10);
  }

  get time(): string {
    return this.clock.toISOString().slice(11, 19);
  }

  /** In milliseconds since 1970. */
  momentIn(timeZone?: string): number {
    return momentOf(this, timeZone) + this.clock.getUTCMilliseconds();
  }

  /** Adds or subtracts a duration. 31 January plus a month is the last of February. */
  plus({ months, ms }: Duration, sign: number): DateValue {
    const moved = new Date(this.ms);
    moved.setUTCMonth(moved.getUTCMonth() + sign * Math.round(months));
    if (moved.getUTCDate() !== this.clock.getUTCDate()) moved.setUTCDate(0);
    return new DateValue(moved.getTime() + sign * ms, this.hasTime || ms % DAY !== 0);
  }
}

export function parseDate(text: string, timeZone?: string): DateValue | undefined {
  const typed = readDate(text);
  if (!typed) return undefined;
  const { day, time, zone } = typed;
  const clock = zone ? stampOf(momentOf(typed), timeZone).slice(0, 19) : `${day}T${time ?? "00:00:00"}`;
  const ms = Date.parse(`${clock}Z`);
  return Number.isNaN(ms) ? undefined : new DateValue(ms + Number(/\.\d{1,3}/.exec(text)?.[0] ?? 0) * 1000, !!time);
}

/** The counts at which Obsidian words a duration in the next larger unit. */
const LARGEST_COUNTS = [
  ["minute", 45],
  ["hour", 22],
  ["day", 26],
  ["month", 11],
  ["year", Infinity],
] as const;

export class Duration {
  constructor(
    readonly months: number,
    readonly ms: number,
  ) {}

  get totalMs(): number {
    return this.months * MONTH + this.ms;
  }

  /** "a day", "3 months". */
  get inWords(): string {
    const ms = Math.abs(this.totalMs);
    for (const [unit, largest] of ms < 44_500 ? [] : LARGEST_COUNTS) {
      const amount = Math.round(ms / (UNITS.get(unit) ?? 1));
      if (amount < largest) return amount > 1 ? `${amount} ${unit}s` : `${unit === "hour" ? "an" : "a"} ${unit}`;
    }
    return "a few seconds";
  }
}

const PART = /\s*([+-]?\d+(?:\.\d+)?)\s*([a-z]+),?/giy;

/** `1M`, `2 hours`, `1d 4h`. */
export function parseDuration(text: string): Duration | undefined {
  let [months, ms, length] = [0, 0, 0];
  for (const [part, amount, typed = ""] of text.matchAll(PART)) {
    const name = { M: "month", m: "minute", ms: "millisecond" }[typed] ?? typed.toLowerCase();
    const [, size] = [...UNITS].find(([unit]) => [unit, `${unit}s`, unit[0]].includes(name)) ?? [];
    if (size === undefined) return undefined;
    if (size >= MONTH) months += Number(amount) * Math.round(size / MONTH);
    else ms += Number(amount) * size;
    length += part.length;
  }
  return length > 0 && length === text.trimEnd().length ? new Duration(months, ms) : undefined;
}
