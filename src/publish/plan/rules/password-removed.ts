import { problem } from "../../../base/problems";
import { hasPassword } from "../../../selection/password";
import { hold } from "../decision";
import { placeOfMatch } from "../match";
import type { Rule } from "./rule";

/** An encrypted page is replaced by an unencrypted one only if the author names its note. */
export const passwordRemoved: Rule = (match) => {
  if (match.live?.entry.audience !== "encrypted" || !match.draft || match.draft.encryption) return undefined;
  if (match.isNamed && !hasPassword(match.draft.note)) return undefined;
  const message = hasPassword(match.draft.note)
    ? "Its page is encrypted, but encryptPages is off now, so its text and its password would be sent as typed. Turn encryptPages on again, or unpublish the note."
    : "Its page is encrypted, and the note has lost its password. To show it to everyone, publish this note by itself.";
  return hold(match, "error", [...match.problems, problem("password-removed", message, placeOfMatch(match))]);
};
