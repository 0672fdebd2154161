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

/** `03/04/2024` is in March for some and in April for others. */
export function isAmbiguousDate(text: string): boolean {
  return /^\d\d?([./-])\d\d?\1(\d{4}|\d\d)(\s|$)/.test(text);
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
