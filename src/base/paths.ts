/** From the vault's root, with `/` between folders and accents composed: `Trips/Oslo.md`. */
export type VaultPath = string;

/** From the repository's root, with `/` between folders: `content/posts/oslo.md`. */
export type RepoPath = string;

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The extension in lower case and without its dot. Empty when there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? path.slice(dot + 1).toLowerCase() : "";
}

export function withoutExtension(path: string): string {
  return extensionOf(path) ? path.slice(0, path.lastIndexOf(".")) : path;
}

/** The name that Obsidian shows: no folder and no extension. */
export function bareNameOf(path: string): string {
  return withoutExtension(fileNameOf(path));
}

export function isNotePath(path: string): boolean {
  return /\.(md|mdx|qmd)$/i.test(path);
}

export function joinPath(...parts: readonly string[]): string {
  return parts.filter((part) => part !== "").join("/");
}

/** Normalises a typed folder: `/Blog/` and `.\Blog` become `Blog`, and the root becomes empty. */
export function tidyFolder(folder: string): string {
  if (/^[\w-]+(?:\/[\w-]+)*$/.test(folder)) return folder;
  const segments = folder.normalize("NFC").trim().split(/[\\/]/);
  return segments.filter((segment) => segment !== "" && segment !== ".").join("/");
}

/** What is left of the path below the folder, if it lies there. Compares whole segments, in any letter case. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (folder === "") return path;
  const atBoundary = path.length === folder.length || path[folder.length] === "/";
  const matches = atBoundary && path.slice(0, folder.length).toLowerCase() === folder.toLowerCase();
  return matches ? path.slice(folder.length + 1) : undefined;
}

export function isWithin(folder: string, path: string): boolean {
  return pathBelow(folder, path) !== undefined;
}

/** The relative path from one file to another: `../media/fjord.png`. */
export function relativePath(fromFile: string, toFile: string): string {
  const from = fromFile.split("/").slice(0, -1);
  const to = toFile.split("/");
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return "../".repeat(from.length - shared) + to.slice(shared).join("/");
}

/** Whether Pressroom may write or delete here: inside the repository, and clear of git's and GitHub's own folders. */
export function isSafeRepoPath(path: string): boolean {
  // Windows drops dots and spaces from the end of a name, and knows `.git` as `git~1` too.
  const hasForbiddenSegment = /(^|\/)(|\.git|\.github|git~1)[. ]*(\/|$)/i.test(path);
  return !hasForbiddenSegment && !/[\\:\p{Cc}]/u.test(path);
}

/** Compares by code unit. `localeCompare` would sort differently from one machine to the next. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** The name of a file or a folder that Windows cannot make, whatever its extension. */
export const RESERVED_ON_WINDOWS = /(?<=^|\/)(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?=[./]|$)/i;
