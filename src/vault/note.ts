import { LIMITS, pastLimit } from "../base/limits";
import { messageOf, type NotePlace, type Problem, problem, Refusal } from "../base/problems";
import { type Properties, spellingOf, textsOf, valueOf } from "../base/values";
import { decodeRoughly, decodeText } from "../formats/decode";
import { type Frontmatter, readFrontmatter } from "./frontmatter";
import type { Vault, VaultFile } from "./vault";

/** A note's text. With a `fault`, it is only good for telling whether the note was meant for the site. */
export interface NoteText {
  readonly text: string;
  /** Why the note cannot be published as it is. */
  readonly fault?: Problem;
}

export interface Note extends Frontmatter {
  readonly file: VaultFile;
}

export async function readNoteText(vault: Vault, { path }: VaultFile): Promise<NoteText> {
  let bytes: Uint8Array;
  try {
    bytes = await vault.read(path);
  } catch (error) {
    return { text: "", fault: problem("unreadable-file", `The file cannot be read: ${messageOf(error)}`) };
  }
  if (bytes.length > LIMITS.noteBytes) {
    const message = `It is ${(bytes.length / 1e6).toFixed(1)} MB, and the limit for a note is ${LIMITS.noteBytes / 1e6} MB. Split it.`;
    return { text: decodeRoughly(bytes.subarray(0, LIMITS.noteBytes)), fault: pastLimit(message).problem };
  }
  const text = decodeText(bytes);
  if (text !== undefined) return { text };
  const rough = decodeRoughly(bytes);
  const line = rough.slice(0, Math.max(0, rough.indexOf("\ufffd"))).split("\n").length;
  const message =
    "It is not Unicode text that Pressroom can read: it may be in a legacy code page such as Windows-1252, or in UTF-16 without a byte order mark. Save it as UTF-8.";
  return { text: rough, fault: problem("not-unicode", message, { line }) };
}

export function parseNote(file: VaultFile, text: string): Note | Refusal {
  try {
    const { properties, lines, text: body, firstLine, hasMistypedPassword } = readFrontmatter(text);
    return { file, properties, lines, text: body, firstLine, hasMistypedPassword };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The tags in the properties, without their `#`. Old vaults hold them as one text: `tags: a, b`. */
export function tagsOf(properties: Properties): string[] {
  const value = valueOf(properties, "tags");
  const tags = typeof value === "string" ? value.split(/,|\s(?=#)/) : textsOf(value);
  return tags.map((tag) => tag.trim().replace(/^#/, "")).filter(Boolean);
}

/** The note, line and name of a property, for reporting a problem. */
export function placeOfProperty(note: Note, name: string): NotePlace {
  const property = spellingOf(note.properties, name) ?? name;
  return { note: note.file.path, line: note.lines.get(property), property };
}
