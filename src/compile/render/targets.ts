import { extensionOf, fileNameOf, isNotePath, type VaultPath } from "../../base/paths";
import { type Place, Refusal } from "../../base/problems";
import { isOutside, readAddress, type Reference } from "../../syntax/reference";
import { ANY_NAME } from "../library";
import type { Attachment } from "../media/attachment";
import { says } from "../says";
import { addressOf } from "./blanks";
import type { Scope, Sheet } from "./sheet";

/** A link or an embed, wherever it stands. */
export interface Mention extends Reference {
  readonly scope: Scope;
  readonly place: Place;
  /** As the author typed it. */
  readonly typed: string;
}

/** The file that it means. If there is none, the note gets a warning. */
export function findTarget({ scope, path, place }: Mention): VaultPath | undefined {
  const { sheet, note } = scope;
  const found = sheet.resolve(path, note.file.path);
  if (found?.rival && !sheet.ambiguous.has(path)) {
    sheet.ambiguous.add(path);
    sheet.warn(
      "ambiguous-link",
      `"${path}" fits both "${found.path}" and "${found.rival}". The first is used. Add its folder to say which you mean.`,
      place,
    );
  }
  if (found) return found.path;
  sheet.dependencies.add(ANY_NAME);
  const nearest = sheet.desk.sources.library.resolver.suggest(path);
  const advice = nearest ? `Did you mean "${nearest}"?` : "Mend the name, or remove the link.";
  if (/^[a-z][a-z\d]{1,4}$/.test(extensionOf(path)) && !isNotePath(path)) {
    sheet.warn("missing-attachment", `The vault has no file named "${path}", so the page lacks it. ${advice}`, place);
  } else
    sheet.warn(
      "broken-link",
      `The vault has no note named "${path}", so the page does not link to it. ${advice}`,
      place,
    );
  return undefined;
}

/** What an address in Markdown or HTML names in the vault. Nothing for one that is to stay as typed. */
export function referenceAt(address: string, { sheet, note }: Scope): Reference | undefined {
  if (isOutside(address) || /^#?$/.test(address.trim())) return undefined;
  const reference = readAddress(address);
  // `/about/` is a page of the site's own, and `{{ url }}` is for its templates.
  const mayBeTheSites = (address.startsWith("/") && !isNotePath(reference.path)) || /^\?|\{/.test(address);
  return mayBeTheSites && !sheet.resolve(reference.path, note.file.path) ? undefined : reference;
}

export function pageBlank(note: VaultPath, { scope, fragment, typed, place }: Mention, use: string): number {
  return scope.sheet.blank({ kind: "page", note, fragment, use, typed, place });
}

/** Puts a file among the page's attachments. Gives nothing if it may not go, or has yet to be read. */
export function attach(path: VaultPath, { scope: { sheet }, place, typed }: Mention): Attachment | undefined {
  const { sources, occasion } = sheet.desk;
  const file = sources.library.files.get(path);
  if (!file || !sources.mayAttach(path)) {
    const cause = sources.library.selection.isInExcludedFolder(path)
      ? "is in an excluded folder"
      : "is a source that can name private notes";
    sheet.warn(
      "private-attachment",
      `"${fileNameOf(path)}" ${cause}, so it is not sent. Use another file, or remove the link.`,
      place,
    );
    sheet.leaveOut("attachment", typed, place);
    return undefined;
  }
  sheet.dependencies.add(path);
  const attachment = sources.attachments.get(path);
  if (!attachment) sheet.missing.set(path, () => sources.loadAttachment(file, occasion.liveMedia));
  else if (attachment instanceof Refusal) sheet.problems.push({ ...attachment.problem, ...place });
  else return adopt(sheet, path, attachment, place);
  return undefined;
}

export function adopt(sheet: Sheet, path: VaultPath, attachment: Attachment, place: Place): Attachment {
  for (const found of sheet.attachments.has(path) ? [] : attachment.problems) {
    if (found.code !== "secret" || !says(sheet.own.note, "publish-secrets", "true"))
      sheet.problems.push({ ...found, ...place });
  }
  sheet.attachments.set(path, attachment);
  return attachment;
}

/** Of a fragment, only a PDF's page and a recording's time mean anything outside Obsidian. */
export function attachmentAddress(file: VaultPath, { scope, fragment }: Mention, use: string): string {
  const suffix = /(?:^|&)(page=\d+|t=[\d:.,]+)/.exec(fragment)?.[1];
  return addressOf(scope.sheet.blank({ kind: "attachment", file, use, suffix: suffix ? `#${suffix}` : "" }));
}
