import { isError, type NotePlace, type Problem, Refusal } from "../base/problems";
import type { Properties } from "../base/values";
import type { Site } from "../settings/schema";
import { rulesFor } from "../settings/settings";
import { seemsMarkedPrivate } from "../vault/frontmatter";
import { type Note, placeOfProperty } from "../vault/note";
import { isSentAsDraft, says } from "./flags";
import { type NoteSettings, parseNoteBody } from "./note-body";
import { publicProperties, withPropertiesUsedByDefaults } from "./properties";
import type { Body } from "../syntax/body";
import { hasPassword, isEncrypted } from "./password";
import { findSecret, findSecretInProperty, type Secret, secretProblem } from "./secrets";
import type { PublishStatus } from "./select";
import type { ScannedNote } from "./vault-index";

/** Why a note may not be shown. "held" is a note that is held back by an error, and may well be public. */
export interface NotShown {
  readonly kind: "private" | "held" | "not-synced";
  readonly reason: string;
  /** Set if nothing but its password keeps it back, so that a page with the same password may embed it. */
  readonly encrypted?: Note;
}

type Verdict = { readonly kind: "shown"; readonly note: Note; readonly properties: Properties } | NotShown;

export const NOT_PUBLISHED = "It is not published. Give it publish: embed to let pages show it.";

const verdicts = new WeakMap<ScannedNote, Verdict>();

/**
 * Whether a note may be shown on another's page: in an embed, a query, a base or a canvas. The verdict is the same
 * object for as long as the note is unchanged, which is how a query knows that it need not run again.
 */
export function verdictOn(scanned: ScannedNote, settings: NoteSettings): Verdict {
  const verdict = verdicts.get(scanned) ?? judge(scanned, settings);
  verdicts.set(scanned, verdict);
  return verdict;
}

/** Whether the site's rules let pages show a note with this status. */
export function isMarkedForShowing({ kind }: PublishStatus, site: Site): boolean {
  return kind === "page" || kind === "embed" || (kind === "unmarked" && site.embedUnpublished === true);
}

function judge({ status, note, problems, text = "" }: ScannedNote, settings: NoteSettings): Verdict {
  const { site } = settings;
  const reason = status.kind === "unmarked" ? NOT_PUBLISHED : (status.reason ?? "");
  if (status.kind === "not-synced") return { kind: "not-synced", reason };
  if (status.kind === "unreadable") return { kind: seemsMarkedPrivate(text) ? "private" : "held", reason };
  if (!note || !isMarkedForShowing(status, site)) return { kind: "private", reason };
  if (hasPassword(note)) {
    const isOtherwiseShown =
      isEncrypted(note, site) &&
      !isSentAsDraft(note.properties, site) &&
      !problems.some(isError) &&
      (says(note, "publish-secrets", "true") || !findSecret(note.text));
    return { kind: "private", reason: "It has a password.", encrypted: isOtherwiseShown ? note : undefined };
  }
  if (isSentAsDraft(note.properties, site)) return { kind: "private", reason: "It is a draft." };
  if (problems.some(isError)) return { kind: "held", reason: "It is held back until its own errors are mended." };
  const properties = publicProperties(note, site);
  try {
    const sent = withPropertiesUsedByDefaults(properties, note, rulesFor(site, note.file.path));
    // A secret in a comment does not count. Parsing is costly, so only a text that holds one somewhere is parsed.
    const [secret] = secretsIn(note, sent, findSecret(note.text) && parseNoteBody(note, settings));
    return secret
      ? { kind: "held", reason: `It holds what looks like ${secret.kind}.` }
      : { kind: "shown", note, properties };
  } catch (error) {
    if (error instanceof Refusal) return { kind: "held", reason: error.message };
    throw error;
  }
}

/** The secrets that hold a note back: in its public text, its name and the properties that are sent. */
export function secretsIn(note: Note, sent: Properties, body?: Body): (Secret & { readonly problem: Problem })[] {
  if (says(note, "publish-secrets", "true")) return [];
  const { path } = note.file;
  const found = (secret: Secret | undefined, place: NotePlace, holder?: string): ReturnType<typeof secretsIn> =>
    secret ? [{ ...secret, problem: secretProblem(secret, place, holder) }] : [];
  const inText = body && findSecret(body.text);
  return [
    ...found(inText, { note: path, line: inText && note.firstLine + body.typedLine(inText.line) }),
    ...found(findSecret(path), { note: path }, "Its name"),
    ...[...sent].flatMap(([name, value]) => found(findSecretInProperty(name, value), placeOfProperty(note, name))),
  ];
}
