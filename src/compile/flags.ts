import { isEmpty, isList, textOf } from "../base/values";
import type { Note } from "../vault/note";

/** The form in which values are compared. */
export function plain(value: string | number | boolean): string {
  const text = String(value).trim().normalize("NFC").toLowerCase();
  return text === "yes" ? "true" : text === "no" ? "false" : text;
}

/** Under every spelling of the name, so that `Publish: false` counts beside `publish: true`. */
export function valuesOf({ properties }: Note, name: string): string[] {
  const values: string[] = [];
  for (const spelling of properties.keys()) {
    // `publish:: false` is how Dataview spells a field.
    const lowered = spelling.toLowerCase();
    if (lowered !== name && !(lowered.endsWith(":") && lowered === `${name}:`)) continue;
    const value = properties.get(spelling);
    for (const entry of isList(value) ? value : [value]) {
      // A map matches no rule, but must not count as an absent value.
      const text = textOf(entry) ?? (isEmpty(entry) ? "" : "{}");
      if (text.trim() !== "") values.push(text);
    }
  }
  return values;
}

export function says(note: Note, name: string, answer: "true" | "false"): boolean {
  return valuesOf(note, name).some((value) => plain(value) === answer);
}
