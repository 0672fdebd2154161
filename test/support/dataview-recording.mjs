// Dataview's answers as JSON, and back again in the shapes that Pressroom reads.
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const UNITS = ["year", "month", "day", "hour", "minute", "second"];

export function toRecord(value) {
  if (Array.isArray(value)) return value.map(toRecord);
  if (typeof value !== "object" || value === null) return value;
  if (value.isLuxonDateTime) return { $date: UNITS.map((unit) => value[unit]) };
  if (value.isLuxonDuration) return { $duration: value.toObject(), milliseconds: value.toMillis() };
  if ("embed" in value) return { $link: value.path, type: value.type, subpath: value.subpath, display: value.display };
  if (value.$widget) return { $widget: value.$widget, key: toRecord(value.key), value: toRecord(value.value) };
  return mapValues(value, toRecord);
}

export function fromRecord(record) {
  if (Array.isArray(record)) return record.map(fromRecord);
  if (typeof record !== "object" || record === null) return record;
  const { $date, $duration, $link, ...rest } = record;
  if ($date) {
    const parts = Object.fromEntries(UNITS.map((unit, at) => [unit, $date[at]]));
    return { isLuxonDateTime: true, ...parts, toISO: () => $date.join("-") };
  }
  if ($duration) return { isLuxonDuration: true, toObject: () => $duration, toMillis: () => rest.milliseconds };
  return $link === undefined ? mapValues(record, fromRecord) : { path: $link, embed: false, ...rest };
}
