import type { VaultPath } from "../base/paths";

/** Parts of a file's or a folder's name that only a sync tool gives. */
const CONFLICT_NAMES = [
  // Obsidian Sync, Dropbox, Nextcloud and ownCloud.
  String.raw`conflicted copy[^/]*\)`,
  // Dropbox and Nextcloud in other languages.
  "\\([^/]*(?:in konflikt stehende kopie|copie en conflit|c[oó]pia (?:en|em|in) confli|競合コピー|冲突副本|衝突(?:的)?複本|충돌(?:된|하는)? 사본|конфликтующая копия)[^/]*\\)",
  String.raw`\((?:case|selective sync|unicode encoding|whitespace|ignored item) conflict(?: \d+)?\)`, // Dropbox
  String.raw`\.sync-conflict-\d{8}-\d{6}`, // Syncthing
  String.raw`_conflict-\d{8}-\d{6}`, // Older ownCloud and Nextcloud
  String.raw`\(SFConflict [^/]*\)`, // Seafile
  String.raw`[(\[]conflicted(?: \d+)?[)\]]`, // pCloud
  String.raw`\[conflict(?: \d+)?\](?:\.\w+)?$`, // Google Drive
  String.raw`\(# (?:edit conflict|name clash) [^/]*#\)`, // Proton Drive
  String.raw`-\d{6}-\d{4}_\w*conflict`, // Synology Drive
  String.raw`\(conflict (?:#\d+_)?on \d{4}-\d\d-\d\d\)`, // Unison
  String.raw`\.conflict\d*(?:\.\w+)?$`, // Resilio and rclone
  String.raw`\.dup\.\w+$`, // Remotely Save
].join("|");
const CONFLICT_NAME = new RegExp(CONFLICT_NAMES, "i");

/** OneDrive with Windows's default names for a computer, and `git mergetool`. */
const CASE_SENSITIVE_CONFLICT_NAME =
  /-(?:DESKTOP|LAPTOP)-[A-Z\d]{7,8}(?:-\d+)?\.\w+$|_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\.\w+$/;

/** Endings that authors use too: iCloud's ` 2`, Google Drive's ` (1)`, Box's ` (me@example.com)`, OneDrive's `-COMPUTER`. */
const AMBIGUOUS_ENDING = /^(?: [2-9]| ?\(\d\d?\)| \(\S+@\S+\)|-[A-Z][A-Z\d-]{1,14}|-.*(?:Mac|PC|Surface).*)$/;

export const CONFLICT_COPY = "It is a copy that a sync tool made in a conflict.";

export function isConflictCopy(path: VaultPath): boolean {
  return CONFLICT_NAME.test(path) || CASE_SENSITIVE_CONFLICT_NAME.test(path);
}

/** The note that this one could be a conflict copy of, going by names alone: `Oslo.md` for `Oslo 2.md`. */
export function possibleOriginalOf(path: VaultPath, exists: (path: VaultPath) => boolean): VaultPath | undefined {
  const [start, dot] = [path.lastIndexOf("/") + 1, path.lastIndexOf(".")];
  for (let at = dot - 1; at > start; at--) {
    if (!" (-".includes(path.charAt(at)) || !AMBIGUOUS_ENDING.test(path.slice(at, dot))) continue;
    const original = path.slice(0, at) + path.slice(dot);
    if (exists(original)) return original;
  }
  return undefined;
}

/** Whether two texts are versions of one: four in five of the shorter one's pairs of words are in the longer. */
export function areVersionsOfOneText(a: string, b: string): boolean {
  const [one, other] = [wordPairsOf(a), wordPairsOf(b)];
  const [fewer, more] = one.size < other.size ? [one, other] : [other, one];
  // A stub, or an empty template, is part of many notes that are no copy of it.
  if (fewer.size < 2 || fewer.size * 4 < more.size) return false;
  return [...fewer].filter((pair) => more.has(pair)).length >= fewer.size * 0.8;
}

function wordPairsOf(text: string): Set<string> {
  const words = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu) ?? [];
  return new Set(words.slice(1).map((word, position) => `${words[position] ?? ""} ${word}`));
}

/** The line, from 0, at which git has left the two sides of a merge. A code block that shows such marks does not count. */
export function unfinishedMergeIn(text: string): number | undefined {
  if (!text.includes("<<<<<<< ") || !text.includes("\n>>>>>>> ")) return undefined;
  let fence: string | undefined;
  for (const [position, line] of text.split("\n").entries()) {
    const mark = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1];
    if (fence === undefined && line.startsWith("<<<<<<< ")) return position;
    if (fence === undefined) fence = mark;
    else if (mark?.startsWith(fence)) fence = undefined;
  }
  return undefined;
}
