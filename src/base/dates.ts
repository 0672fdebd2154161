const ISO_DATE = /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

export interface TypedDate {
  /** `2024-03-05`. */
  readonly day: string;
  /** `09:30:00`, if it has a time. */
  readonly time?: string;
  /** `+02:00` or `Z`, if it has a zone. */
  readonly zone?: string;
}

export function looksLikeDate(text: string): boolean {
  return ISO_DATE.test(text);
}

const DAY_AND_MONTH = /^(\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d)(?=\s|$)/;
const MONTHS = "january february march april may june july august september october november december".split(" ");

/** `03/04/2024` is in March for some and in April for others. */
export function isAmbiguousDate(text: string): boolean {
  return DAY_AND_MONTH.test(text) && isoFormOf(text) === undefined;
}

/** `2024-03-05`, for a date that is typed in another form and can be read in only one way. Its time is kept. */
export function isoFormOf(typed: string): string | undefined {
  const [, day = "", time] = /^(.*?)(?:,? (\d\d?:\d\d.*))?$/.exec(typed.trim()) ?? [];
  const parts = yearMonthDayOf(day);
  const iso = parts && [parts.map(twoDigits).join("-"), time?.replace(/^\d:/, "0$&")].filter(Boolean).join(" ");
  return iso && readDate(iso) ? iso : undefined;
}

function yearMonthDayOf(text: string): string[] | undefined {
  const yearFirst = /^(\d{4})[/.年] ?(\d\d?)[/.月] ?(\d\d?)[.日]?$/.exec(text);
  if (yearFirst) return yearFirst.slice(1);
  const [whole, first = "", , second = "", year = ""] = DAY_AND_MONTH.exec(text) ?? [];
  if (whole === text && year.length === 4) {
    if (Number(first) > 12 || Number(first) === Number(second)) return [year, second, first];
    return Number(second) > 12 ? [year, first, second] : undefined;
  }
  const words = text
    .toLowerCase()
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b( of)?|[.,]/g, "");
  const {
    name = "",
    date = "",
    last = "",
  } = (
    /^(?<name>[a-z]{3,}) (?<date>\d\d?) (?<last>\d{4})$/.exec(words) ??
    /^(?<date>\d\d?) (?<name>[a-z]{3,}) (?<last>\d{4})$/.exec(words)
  )?.groups ?? {};
  const month = name ? MONTHS.findIndex((each) => each.startsWith(name)) + 1 : 0;
  return month > 0 ? [last, String(month), date] : undefined;
}

const twoDigits = (digits: string | number): string => String(digits).padStart(2, "0");

/** Returns undefined for text that is not a date, and for a day or a time that does not exist. */
export function readDate(text: string): TypedDate | undefined {
  const [, year, month = "", date = "", hour, minute, second = "00", offset] = ISO_DATE.exec(text.trim()) ?? [];
  if (!year) return undefined;
  const day = `${year}-${twoDigits(month)}-${twoDigits(date)}`;
  const time = hour && `${twoDigits(hour)}:${minute ?? ""}:${second}`;
  const zone = offset
    ?.toUpperCase()
    .replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours: string, minutes = "00") => `${hours}:${String(minutes)}`);
  // JavaScript rolls 30 February over into March.
  const isRealDay =
    new Date(Date.UTC(Number(year), Number(month) - 1, Number(date))).getUTCMonth() === Number(month) - 1;
  const exists =
    isRealDay && (!time || (Number(hour) < 24 && !Number.isNaN(Date.parse(`${day}T${time}${zone ?? "Z"}`))));
  return exists ? { day, time, zone } : undefined;
}

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** `+01:00`: how far a time zone is ahead of UTC at that moment. */
function zoneAt(moment: number, timeZone: string): string {
  if (timeZone === "UTC") return "+00:00";
  const format = offsetFormats.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  offsetFormats.set(timeZone, format);
  return /[+-]\d\d:\d\d/.exec(format.format(moment))?.[0] ?? "+00:00";
}

/** In milliseconds since 1970. A date without a zone is read in the given one. */
export function momentOf({ day, time = "00:00:00", zone }: TypedDate, timeZone = "UTC"): number {
  const inZone = (offset: string): number => Date.parse(`${day}T${time}${offset}`);
  if (zone) return inZone(zone);
  // The second round corrects a first guess that fell on the other side of a change of clocks.
  return inZone(zoneAt(inZone(zoneAt(inZone("Z"), timeZone)), timeZone));
}

/** `2024-03-05T09:30:00+01:00`. */
export function stampOf(moment: number, timeZone = "UTC"): string {
  const zone = zoneAt(moment, timeZone);
  const wallClock = new Date(moment - Date.parse(`1970-01-01T00:00:00${zone}`));
  return wallClock.toISOString().slice(0, 19) + zone.replace("+00:00", "Z");
}
