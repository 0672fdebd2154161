import { isEmpty, isList, type Properties, textOf, valueOf } from "../base/values";
import type { Site } from "../settings/schema";
import type { Note } from "../vault/note";

/** A value in the form for comparing: in lower case, with yes and no as true and false. */
export function comparable(value: string | number | boolean): string {
  const text = String(value).trim().normalize("NFC").toLowerCase();
  return text === "yes" ? "true" : text === "no" ? "false" : text;
}

/** A property's values under every spelling of its name, so that `Publish: false` counts beside `publish: true`. */
export function valuesOf({ properties }: Note, name: string): string[] {
  const values: string[] = [];
  for (const spelling of properties.keys()) {
    if (spelling.length < name.length || spelling.length > name.length + 1) continue;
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

/** Whether these properties go out as a draft, for the generator to hide. */
export function isSentAsDraft(properties: Properties, { select }: Site): boolean {
  return select?.sendDrafts === true && comparable(textOf(valueOf(properties, "draft")) ?? "") === "true";
}

export function says(note: Note, name: string, answer: "true" | "false"): boolean {
  return valuesOf(note, name).some((value) => comparable(value) === answer);
}

export function isDraft(note: Note): boolean {
  return valuesOf(note, "draft").some((value) => /^(true|on|y|1)$/.test(comparable(value)));
}

export const isUnlisted = (note: Note): boolean => says(note, "publish-unlisted", "true");
