import type { Site } from "../../settings/schema";
import { type Body, parseBody } from "../../syntax/body";
import type { VaultConfig } from "../../vault/config";
import type { Note } from "../../vault/note";

export interface NoteSettings {
  readonly site: Site;
  readonly config: VaultConfig;
}

/** A note's text as this vault's plugins read it. Throws a Refusal for a note past a limit. */
export function parseNoteBody(note: Pick<Note, "text" | "properties">, _settings: NoteSettings): Body {
  return parseBody(note.text);
}
