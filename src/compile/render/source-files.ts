import { extensionOf, fileNameOf, isSafeRepoPath, type VaultPath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { isOnlyLocalAddress } from "../../syntax/local-address";
import { isOutside, tidyName } from "../../syntax/reference";
import { leaveOutAddress } from "./local-addresses";
import type { Scope } from "./output";
import { attach } from "./targets";

/** Whether a text could be the path of a file, as `refs.bib` could, and a theme's name or a web address cannot. */
export const isFileName = (text: string): boolean =>
  /^[^\n<>{}]{1,300}\.[a-z][a-z\d]{0,7}$/i.test(text) && !isOutside(text);

/** Gives the path in a wikilink, and any other text unchanged. */
export const withoutBrackets = (text: string): string => /^!?\[\[([^|]*).*\]\]$/.exec(text)?.[1] ?? text;

/** Looks from the note's folder, as the generator would, and then as Obsidian would. */
export function findFile(typed: string, scope: Scope): VaultPath | undefined {
  return scope.output.resolve(linkToFile(typed, scope), scope.note.file.path)?.path;
}

/** Turns a path as the generator reads it into a wikilink's target, without adding a folder that the author did not type. */
export function linkToFile(typed: string, { output, note }: Scope): string {
  const name = tidyName(typed);
  return !/^\.{0,2}\//.test(name) && output.resolve(`./${name}`, note.file.path) ? `./${name}` : name;
}

/**
 * Sends a file that the site's build reads to its page's folder, and gives its path from there. A file that the
 * vault lacks may be the site's own, so its path stays as typed. Gives undefined for a file that may not be sent.
 */
export function sendBesidePage(typed: string, scope: Scope, place: NotePlace, keepsName = false): string | undefined {
  const { output } = scope;
  const path = findFile(typed, scope);
  if (path === undefined && isOnlyLocalAddress(typed)) {
    leaveOutAddress(output, typed, place);
    return undefined;
  }
  if (path === undefined) {
    const message = `The vault has no file named "${typed}", so the site's build fails unless the site has it. Add the file, or name the site's own by its path from /.`;
    if (!typed.startsWith("/")) output.warn("missing-attachment", message, place);
    return typed;
  }
  const wasAttached = output.attachments.has(path);
  const attachment = attach(path, { path: typed, fragment: "", scope, place, typed });
  if (!attachment) return undefined;
  if (!wasAttached) output.attachments.delete(path);
  const own = typed.replace(/^\.\//, "");
  const canKeepName = keepsName && isSafeRepoPath(own) && extensionOf(own) === extensionOf(attachment.name);
  const name = canKeepName ? own : fileNameOf(attachment.name);
  const file = `./${name}`;
  output.attachments.set(file, { ...attachment, name: file, thumbnail: undefined });
  // The preview lists a page's attachments by their placeholders.
  output.placeholder({ kind: "attachment", file, use: "file", suffix: "" });
  return name;
}
