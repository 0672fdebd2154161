import { extensionOf, fileNameOf, isNotePath, type VaultPath } from "../../base/paths";
import { type NotePlace, Refusal } from "../../base/problems";
import { isOutside, readAddress, type Reference } from "../../syntax/reference";
import type { Resolution } from "../../vault/resolver";
import { ANY_NAME } from "../../selection/vault-index";
import { type Attachment, mediaKindOf } from "../../media/attachment";
import { says } from "../../selection/flags";
import { addressOf } from "./placeholders";
import type { Scope, RenderOutput } from "./output";
import { reportSyncProblem } from "./sync";

/** A link or an embed, wherever it stands. */
export interface Mention extends Reference {
  readonly scope: Scope;
  readonly place: NotePlace;
  /** As the author typed it. */
  readonly typed: string;
}

const knownAmbiguities = new WeakMap<Resolution, string>();

/** The message is kept for each resolution, since thousands of notes may link to one ambiguous name. */
function ambiguityOf(link: string, found: Resolution): string {
  const message =
    knownAmbiguities.get(found) ??
    `"${link}" fits both "${found.path}" and "${found.rival ?? ""}". The first is used. Add its folder to say which you mean.`;
  knownAmbiguities.set(found, message);
  return message;
}

/** The file that a link or embed resolves to. If there is none, the note gets a warning. */
export function findTarget(
  { scope: { output, note }, path, place }: Mention,
  found = output.resolve(path, note.file.path),
): VaultPath | undefined {
  if (found?.rival && !output.ambiguous.has(path)) {
    output.ambiguous.add(path);
    output.warn("ambiguous-link", ambiguityOf(path, found), place);
  }
  if (found) return found.path;
  output.dependencies.add(ANY_NAME);
  const { absent } = output.context.sources.outside;
  if (absent !== undefined && mediaKindOf(path) === "image") {
    const message = `"${path}" is not in the vault, and the folder "${absent}" cannot be read here. Bring that folder back, or take it out of the settings.`;
    output.warn("not-synced", message, place);
    return undefined;
  }
  const nearest = output.context.sources.vaultIndex.resolver.suggest(path);
  const advice = nearest ? `Did you mean "${nearest}"?` : "Mend the name, or remove the link.";
  if (/^[a-z][a-z\d]{1,4}$/.test(extensionOf(path)) && !isNotePath(path)) {
    output.warn("missing-attachment", `The vault has no file named "${path}", so the page lacks it. ${advice}`, place);
  } else
    output.warn(
      "broken-link",
      `The vault has no note named "${path}", so the page does not link to it. ${advice}`,
      place,
    );
  return undefined;
}

/** What an address in Markdown or HTML names in the vault. Undefined for one that is to stay as typed. */
export function referenceAt(address: string, { output, note }: Scope): Reference | undefined {
  if (isOutside(address) || /^#?$/.test(address.trim())) return undefined;
  const reference = readAddress(address);
  // `/about/` is a page of the site's own, and `{{ url }}` is for its templates.
  const mayBeTheSites = (address.startsWith("/") && !isNotePath(reference.path)) || /^\?|\{/.test(address);
  return mayBeTheSites && !output.resolve(reference.path, note.file.path) ? undefined : reference;
}

export function pagePlaceholder(note: VaultPath, { scope, fragment, typed, place }: Mention, use: string): number {
  return scope.output.placeholder({ kind: "page", note, fragment, use, typed, place });
}

/** Puts a file among the page's attachments. Undefined if it may not be sent, or has yet to be read. */
export function attach(path: VaultPath, { scope: { output }, place, typed }: Mention): Attachment | undefined {
  if (reportSyncProblem(path, output, place)) return undefined;
  const { sources, publishContext } = output.context;
  const file = sources.vaultIndex.files.get(path) ?? sources.outside.files.get(path);
  if (!file || !sources.mayAttach(path)) {
    const cause = sources.vaultIndex.selection.isInExcludedFolder(path)
      ? "is in an excluded folder"
      : "is a source that can name private notes";
    output.warn(
      "private-attachment",
      `"${fileNameOf(path)}" ${cause}, so it is not sent. Use another file, or remove the link.`,
      place,
    );
    output.leaveOut("attachment", typed, place);
    return undefined;
  }
  output.dependencies.add(path);
  const attachment = sources.attachments.get(path);
  if (!attachment) output.missing.set(path, () => sources.loadAttachment(file, publishContext.liveMedia));
  else if (attachment instanceof Refusal) output.problems.push({ ...attachment.problem, ...place });
  else return adopt(output, path, attachment, place);
  return undefined;
}

export const narrowerKey = (path: VaultPath, width = 0): string => `/${path}, ${width} pixels wide`;

/** Adds an attachment that has been read to the page, with its narrower copies and its problems. */
export function adopt(output: RenderOutput, path: VaultPath, attachment: Attachment, place: NotePlace): Attachment {
  for (const found of output.attachments.has(path) ? [] : attachment.problems) {
    if (found.code !== "secret" || !says(output.own.note, "publish-secrets", "true"))
      output.problems.push({ ...found, ...place });
  }
  output.attachments.set(path, attachment);
  for (const each of attachment.narrower ?? []) output.attachments.set(narrowerKey(path, each.width), each);
  return attachment;
}

/** Of a fragment, only a PDF's page and a recording's time mean anything outside Obsidian. */
export function attachmentAddress(
  file: VaultPath,
  { scope, fragment }: Pick<Mention, "scope" | "fragment">,
  use: string,
): string {
  const suffix = /(?:^|&)(page=\d+|t=[\d:.,]+)/.exec(fragment)?.[1];
  return addressOf(scope.output.placeholder({ kind: "attachment", file, use, suffix: suffix ? `#${suffix}` : "" }));
}
