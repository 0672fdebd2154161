import type { Problem } from "../base/problems";
import { isEmpty, textOf, type Value } from "../base/values";
import type { Site } from "../settings/schema";
import type { Note } from "../vault/note";

/** `password:: x` is how Dataview spells a field. */
function passwordsIn({ properties }: Pick<Note, "properties">): Value[] {
  const values: Value[] = [];
  for (const [name, value] of properties) if (/^password[ :]*$/i.test(name) && !isEmpty(value)) values.push(value);
  return values;
}

export const hasPassword = (note: Pick<Note, "properties" | "hasMistypedPassword">): boolean =>
  note.hasMistypedPassword === true || passwordsIn(note).length > 0;

/** As typed, in NFC. Nothing if the note has none, or one that a reader could not type as the author did. */
export function passwordOf(note: Note): string | undefined {
  const [value, ...others] = passwordsIn(note);
  // YAML reads `True` and `true` as one value, so what was typed is lost.
  if (others.length > 0 || note.hasMistypedPassword || typeof value === "boolean") return undefined;
  const text = textOf(value);
  return text?.includes("\n") ? undefined : text?.normalize("NFC");
}

export const isEncrypted = (note: Note, { encryptPages }: Site): boolean =>
  encryptPages === true && passwordOf(note) !== undefined;

export const isWeakPassword = (password: string): boolean => password.length < 20 || new Set(password).size < 10;

/** Whether the note has a password that the site cannot protect it with. */
export const hasPasswordError = (problems: readonly Problem[]): boolean =>
  problems.some(({ code }) => code === "password");
