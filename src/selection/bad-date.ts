import { isAmbiguousDate } from "../base/dates";
import { type Problem, problem } from "../base/problems";
import { textOf } from "../base/values";
import { type Note, placeOfProperty } from "../vault/note";

export function badDate(note: Note, name: string, severity: Problem["severity"] = "error"): Problem {
  const place = placeOfProperty(note, name);
  const value = textOf(note.properties.get(place.property ?? name)) ?? "";
  const [code, fault] = isAmbiguousDate(value)
    ? (["ambiguous-date", "is ambiguous: it could have the day or the month first"] as const)
    : severity === "warning"
      ? (["ambiguous-date", "cannot be read as a date, so the site may show another day"] as const)
      : (["impossible-date", "is not a date that exists"] as const);
  const message = `"${name}" is ${value}, which ${fault}. Write it as year-month-day, such as 2024-03-31.`;
  return { ...problem(code, message, place), severity };
}
