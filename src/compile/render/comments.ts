import type { NotePlace } from "../../base/problems";
import type { ParsedNote } from "../../selection/sources";
import type { RenderOutput } from "./output";

const UNCLOSED =
  "A comment or hidden element from here on is never closed, so the rest of the note is left out. Close it.";
const HIDDEN =
  "Hidden HTML is left out, like a comment. If the site's scripts or styles use it, hide it with a class instead.";

const UNSURE =
  "This HTML may hide something, and Pressroom cannot tell how much, so it is left out. Close each element in it, and write its style in plain values.";

export function warnOfKeptMark(output: RenderOutput, place: NotePlace): void {
  const message =
    "The %% or <!-- here is part of an address, math, a fence or a property, so it is sent with all that follows it. If it starts a comment, move that into the text.";
  output.warn("comment-mark-kept", message, place);
}

/** Warns of the comment marks that may not have done what the author meant. */
export function warnOfComments({ note, body }: ParsedNote, output: RenderOutput): void {
  for (const { kind, line, text } of body.comments) {
    const place = { note: note.file.path, line: note.firstLine + line };
    if (kind === "kept") warnOfKeptMark(output, place);
    if (kind === "unclosed") output.warn("unclosed-comment", UNCLOSED, place);
    if (kind === "unsure") output.warn("unrenderable", UNSURE, place);
    if (kind === "hidden" && /^<[^>]*\s(id|class|rel)\s*=/i.test(text)) output.warn("unrenderable", HIDDEN, place);
  }
}
