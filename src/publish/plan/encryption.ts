import type { PageKeys } from "../../base/page-keys";
import type { VaultPath } from "../../base/paths";
import { bareNameOf } from "../../base/paths";
import type { Problem } from "../../base/problems";
import { problem, Refusal } from "../../base/problems";
import type { Draft } from "../../compile/pages/draft";
import type { Page } from "../../compile/pages/page";
import { hasPassword } from "../../selection/password";
import type { PlanContext } from "./context";
import { hold, type SendDecision, type Decision } from "./decision";
import { placeOfMatch, type Match } from "./match";

/** The notes that are encrypted, or whose live page is. Each has the keys of its password, if it still has one. */
type EncryptedNotes = ReadonlyMap<VaultPath, PageKeys | undefined>;

export function encryptedNotesAmong(decisions: readonly Decision[]): EncryptedNotes {
  const encrypted = new Map<VaultPath, PageKeys | undefined>();
  for (const {
    kind,
    match: { note, draft, live },
  } of decisions) {
    const staysEncrypted = kind !== "send" && live?.entry.audience === "encrypted";
    if (note !== null && (draft?.encryption || staysEncrypted)) encrypted.set(note, draft?.encryption?.keys);
  }
  return encrypted;
}

/** Whether a page may link to the encrypted one that has these keys. It must have the same password. */
export const mayLink = ({ draft }: Page, keys: PageKeys | undefined): boolean =>
  keys !== undefined && draft.encryption?.keys === keys;

/** For a page that could not be encrypted, since an attachment could not be read. Any other error is thrown on. */
export function holdForUnreadableAttachment({ match, problems }: Decision, error: unknown): Decision {
  if (!(error instanceof Refusal)) throw error;
  return hold(match, "error", [...problems, { ...error.problem, ...placeOfMatch(match) }]);
}

export function encryptionWarnings({ match, page: { draft } }: SendDecision, context: PlanContext): Problem[] {
  if (draft.encryption) {
    const past = whyItWasPublic(match, draft, context);
    return past ? [problem("was-public", past, placeOfMatch(match))] : [];
  }
  const { relevantNotes, site } = context.compiler.vaultIndex;
  return (site.encryptPages ? draft.placeholders : []).flatMap((link) => {
    const target = link.kind === "page" && /^\[\[[^|]*$|^\[\]/.test(link.typed) && relevantNotes.get(link.note)?.note;
    if (!target || !hasPassword(target)) return [];
    const message = `This link shows everyone the name of "${bareNameOf(link.note)}", which has a password. Give the link other words, or remove it.`;
    return problem("name-in-link", message, link.place);
  });
}

function whyItWasPublic({ live }: Match, { note }: Draft, { repository, ids }: PlanContext): string | undefined {
  if (!live && note.properties.has("publish-post"))
    return "It was imported from a post, which encrypting the note does not remove. If it is still there, delete it in the repository, whose history will keep it.";
  const takedown = repository.ledgers.own.takenDown.get(ids.idOf(note.file.path));
  const wasOpen = live ? live.entry.audience !== "encrypted" : takedown && !takedown.wasEncrypted && !takedown.movedTo;
  return wasOpen
    ? "It was public before, and the repository's history still has that text. Only what you write from now on is protected."
    : undefined;
}
