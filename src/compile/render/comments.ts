import type { ParsedNote } from "../sources";
import type { Sheet } from "./sheet";

const IN_URL = "The %% in this address is sent as part of it. If it starts a comment, put a space before it.";
const UNCLOSED = "A comment from here on is never closed, so the rest of the note is left out. Close it.";

/** Tells of the comment marks that may not have done what the author meant. */
export function warnOfComments({ note, body }: ParsedNote, sheet: Sheet): void {
  for (const { kind, line } of body.comments) {
    const place = { note: note.file.path, line: note.firstLine + line };
    if (kind === "in-url") sheet.warn("comment-mark-in-url", IN_URL, place);
    if (kind === "unclosed") sheet.warn("unclosed-comment", UNCLOSED, place);
  }
}
