import { fileNameOf, type VaultPath } from "../base/paths";
import { problem, Refusal } from "../base/problems";
import { textOf, valueOf } from "../base/values";
import { areVersionsOfOneText, CONFLICT_COPY } from "../vault/conflict-copies";
import { type Note, parseNote, readNoteText } from "../vault/note";
import { notSynced } from "../vault/undelivered";
import type { Vault, VaultFile } from "../vault/vault";
import type { PublishStatus } from "./select";

export function undeliveredStatus(note: VaultPath, cause: Parameters<typeof notSynced>[1]): PublishStatus {
  const warning = { ...notSynced(note, cause), note };
  return { kind: "not-synced", reason: warning.message, problem: warning };
}

/** The status of a conflict copy. It has a warning only if the note would otherwise be published. */
export function conflictCopyStatus(note: VaultPath, isSelected: boolean): PublishStatus {
  const message = `${CONFLICT_COPY} It is not published. Move what you need into the original and delete it, or rename it.`;
  const warning = isSelected ? problem("conflict-copy", message, { note }) : undefined;
  return { kind: "excluded", reason: CONFLICT_COPY, problem: warning };
}

/**
 * For a note such as `Oslo 2.md` that has nearly the text of `Oslo.md`. That is only a guess, so the note counts as
 * unreadable: it gets no new page, and keeps one that it has.
 */
export async function likelyCopyStatus(
  note: Note,
  originalFile: VaultFile,
  vault: Vault,
): Promise<PublishStatus | undefined> {
  const { text } = await readNoteText(vault, originalFile);
  const original = parseNote(originalFile, text);
  const differsIn = (name: string): boolean =>
    !(original instanceof Refusal) &&
    textOf(valueOf(note.properties, name)) !== textOf(valueOf(original.properties, name));
  if (["title", "slug", "permalink"].some(differsIn)) return undefined;
  if (!areVersionsOfOneText(note.text, original instanceof Refusal ? text : original.text)) return undefined;
  const reason = `It looks like a copy of "${fileNameOf(originalFile.path)}" that a sync tool made in a conflict.`;
  const message = `${reason} It is not sent. Delete it, or give it a name or a title of its own.`;
  return { kind: "unreadable", reason, problem: problem("conflict-copy", message, { note: note.file.path }) };
}
