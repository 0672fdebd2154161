import { tidyFolder } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { isInlineQuery } from "../../selection/inline-queries";
import { ANY_NAME } from "../../selection/vault-index";
import { hasCommentMark } from "../../syntax/comments/literals";
import { isKnownLanguage } from "../../syntax/plugins/languages";
import { readAddress } from "../../syntax/reference";
import type { Scope } from "./output";

/** What may stand around a path in a plugin's own syntax. */
const AROUND_PATH = /[\n"'`()[\]{}<>,;:=|]|^\s*[-+*] /m;
const LONGEST_PATH = 300;

/** Whether some plugin may show something else in this fence's place. */
export function mayBeForPlugin(language: string, source: string, { output, isNative }: Scope): boolean {
  const { config } = output.context.sources.vaultIndex;
  return config.usesPlugins && !isNative && (!isKnownLanguage(language) || isInlineQuery(source, config));
}

/** Whether a fence's source holds a comment, a wikilink or a path in the vault. */
export function revealsVault(source: string, { output, note }: Scope): boolean {
  if (hasCommentMark(source) || source.includes("[[")) return true;
  output.dependencies.add(ANY_NAME);
  const { vault } = output.context.sources.vaultIndex.host;
  const isInVault = (text: string): boolean =>
    text !== "" &&
    text.length < LONGEST_PATH &&
    (vault.hasFolder?.(tidyFolder(text)) === true ||
      (/[/.]/.test(text) && output.resolve(readAddress(text).path || "/", note.file.path) !== undefined));
  return source
    .split(AROUND_PATH)
    .some((piece) => [piece.trim(), ...piece.split(/\s+/).filter((word) => /[/.]/.test(word))].some(isInVault));
}

/** Once for each language on a page. */
export function warnOfUnknownFence(language: string, { output }: Scope, place: NotePlace): void {
  const message = `"${language}" is no language that Pressroom knows, so its block goes out as code. If a plugin draws it, readers see its source.`;
  if (!isKnownLanguage(language) && !output.problems.some((known) => known.message === message))
    output.warn("unknown-fence", message, place);
}
