import { stampOf } from "../../base/dates";
import { DAY, type DateValue } from "./dates";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const SHORTHANDS: Readonly<Record<string, string>> = {
  LT: "h:mm A",
  LTS: "h:mm:ss A",
  L: "MM/DD/YYYY",
  LL: "MMMM D, YYYY",
  LLL: "MMMM D, YYYY h:mm A",
  LLLL: "dddd, MMMM D, YYYY h:mm A",
  l: "M/D/YYYY",
  ll: "MMM D, YYYY",
  lll: "MMM D, YYYY h:mm A",
  llll: "ddd, MMM D, YYYY h:mm A",
};

const TOKEN =
  /\[[^[\]]*\]|\\.|LTS?|L{1,4}|l{1,4}|(?:DDD|[MDdQwW])o|([MDd])\1{0,3}|([YGg])\2(?:\2\2)?|([HhkmswWZ])\3?|S{1,3}|[YQEeAaXx]/g;

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return `${number}${(isTeen ? undefined : ["th", "st", "nd", "rd"][number % 10]) ?? "th"}`;
}

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY) + 1;
}

/** Moment's patterns, in English. */
export function formatDate(date: DateValue, pattern: string, timeZone?: string): string {
  const { clock } = date;
  const [month, weekday, hour] = [clock.getUTCMonth(), clock.getUTCDay(), clock.getUTCHours()];
  // A week belongs to the year of its Thursday by ISO's rule, and of its Saturday by the English one.
  const thursday = new Date(date.ms + (4 - (weekday || 7)) * DAY);
  const saturday = new Date(date.ms + (6 - weekday) * DAY);
  const numbers: Readonly<Record<string, number>> = {
    Y: clock.getUTCFullYear(),
    G: thursday.getUTCFullYear(),
    g: saturday.getUTCFullYear(),
    Q: Math.floor(month / 3) + 1,
    M: month + 1,
    W: Math.ceil(dayOfYear(thursday) / 7),
    w: Math.ceil(dayOfYear(saturday) / 7),
    D: clock.getUTCDate(),
    d: weekday,
    e: weekday,
    E: weekday || 7,
    H: hour,
    h: hour % 12 || 12,
    k: hour || 24,
    m: clock.getUTCMinutes(),
    s: clock.getUTCSeconds(),
  };

  return pattern.replace(TOKEN, (token) => {
    const [letter, { length }] = [token.charAt(0), token];
    const shorthand = SHORTHANDS[token];
    if (shorthand) return formatDate(date, shorthand, timeZone);
    if (letter === "[") return token.slice(1, -1);
    if (letter === "\\") return token.slice(1);
    if (token === "A") return hour < 12 ? "AM" : "PM";
    if (token === "a") return hour < 12 ? "am" : "pm";
    if (token === "x") return String(date.momentIn(timeZone));
    if (token === "X") return String(Math.floor(date.momentIn(timeZone) / 1000));
    if (letter === "S") return clock.toISOString().slice(20, 20 + length);
    if (letter === "Z") {
      const zone = stampOf(date.momentIn(timeZone), timeZone).slice(19).replace("Z", "+00:00");
      return length > 1 ? zone.replace(":", "") : zone;
    }
    const isOfYear = token.startsWith("DDD");
    const number = isOfYear ? dayOfYear(clock) : (numbers[letter] ?? 0);
    if (token.endsWith("o")) return ordinal(number);
    if (isOfYear) return String(number).padStart(length > 3 ? 3 : 1, "0");
    const name = letter === "M" && length > 2 ? MONTHS[month] : letter === "d" && length > 1 && WEEKDAYS[weekday];
    if (name) return length < 4 ? name.slice(0, length) : name;
    return String(length === 2 ? number % 100 : number).padStart(length, "0");
  });
}
