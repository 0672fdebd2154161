import { PageKeys } from "../../base/page-keys";
import type { VaultPath } from "../../base/paths";
import { bareNameOf } from "../../base/paths";
import type { Problem } from "../../base/problems";
import { problem, Refusal } from "../../base/problems";
import type { Page } from "../../compile/pages/page";
import { hold, type SendDecision, type Decision } from "./decision";
import { placeOfMatch, type Match } from "./match";

/** The notes that are encrypted, or whose live page is. Each has the keys of its password, if it still has one. */
export type GuardedNotes = ReadonlyMap<VaultPath, PageKeys | undefined>;

export function guardedNotesAmong(decisions: readonly Decision[]): GuardedNotes {
  const guarded = new Map<VaultPath, PageKeys | undefined>();
  for (const {
    kind,
    match: { note, draft, live },
  } of decisions) {
    const staysEncrypted = kind !== "send" && live?.entry.audience === "encrypted";
    if (note !== null && (draft?.encryption || staysEncrypted)) guarded.set(note, draft?.encryption?.keys);
  }
  return guarded;
}

/** Only a page with the same password links to an encrypted one. */
export const mayLink = ({ draft }: Page, keys: PageKeys | undefined): boolean =>
  keys !== undefined && draft.encryption?.keys === keys;

/** For a page that could not be encrypted, since an attachment could not be read. Any other error is thrown on. */
export function unencrypted({ match, problems }: Decision, error: unknown): Decision {
  if (!(error instanceof Refusal)) throw error;
  return hold(match, "error", [...problems, { ...error.problem, ...placeOfMatch(match) }]);
}

export function encryptionWarnings({ match, page }: SendDecision, guarded: GuardedNotes): Problem[] {
  if (guarded.size === 0) return [];
  const { draft } = page;
  const hadOpenPage = match.live
    ? match.live.entry.audience !== "encrypted"
    : draft.note.properties.has("publish-post");
  const history = match.live
    ? "It was public before, and the repository's history still has that text. Only what you write from now on is protected."
    : "It was imported from a post that is still public. Delete that post in the repository, whose history will keep it.";
  const names = draft.encryption
    ? []
    : draft.placeholders.flatMap((link) => {
        const isUnlabelled =
          link.kind === "page" && link.use === "link" && guarded.has(link.note) && /^\[\[[^|]*$|^\[\]/.test(link.typed);
        return isUnlabelled
          ? problem(
              "name-in-link",
              `This link shows everyone the name of "${bareNameOf(link.note)}", which is encrypted. Give the link other words, or remove it.`,
              link.place,
            )
          : [];
      });
  return [...(draft.encryption && hadOpenPage ? [problem("was-public", history, placeOfMatch(match))] : []), ...names];
}

/** An encrypted page goes open only if the author names its note. */
export function passwordRemoved(match: Match): Decision | undefined {
  if (match.live?.entry.audience !== "encrypted" || !match.draft || match.draft.encryption || match.isNamed)
    return undefined;
  const message =
    "Its page is encrypted, and the note has lost its password. To show it to everyone, publish this note by itself.";
  return hold(match, "error", [...match.problems, problem("password-removed", message, placeOfMatch(match))]);
}
