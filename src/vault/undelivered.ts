import { fileNameOf, type VaultPath } from "../base/paths";
import { type Problem, problem } from "../base/problems";
import type { VaultFile } from "./vault";

/** iCloud's `.Name.md.icloud`, and the endings that Nextcloud, ownCloud, Resilio and odrive add. */
const PLACEHOLDER = /^(.*\/)?(?:\.([^/.][^/]*)\.icloud|([^/.][^/]*\.\w+)\.(?:nextcloud|owncloud|rsls[acdiv]?|cloud))$/;

/** What Git LFS and git-annex check out in place of content that they have not fetched. */
const POINTER =
  /^(?:version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n[^]*oid sha256:|\/annex\/objects\/\w+-)/;

/** In bytes. Git LFS takes no longer file for a pointer. */
const LONGEST_POINTER = 1024;

/** The path of the file that a cloud placeholder stands for. Undefined for any other file. */
export function pathBehindPlaceholder(path: string): string | undefined {
  if (!/(?:cloud|rsls\w?)$/.test(path)) return undefined;
  const [match, folder = "", hidden, suffixed] = PLACEHOLDER.exec(path) ?? [];
  return match && folder + (hidden ?? suffixed ?? "");
}

/** Lists each placeholder under the name of the file that it stands for, unless that file is there too. */
export function resolvePlaceholders(listing: readonly VaultFile[]): readonly VaultFile[] {
  if (!listing.some(({ path }) => pathBehindPlaceholder(path))) return listing;
  const paths = new Set(listing.map(({ path }) => path));
  return listing.flatMap((file) => {
    const path = pathBehindPlaceholder(file.path);
    if (path === undefined) return file;
    if (paths.has(path)) return [];
    paths.add(path);
    return { path, size: 0, created: 0, modified: 0, revision: "placeholder", isPlaceholder: true };
  });
}

/** Whether a file is empty or has a pointer's usual size. Only such a file has to be read to see if it is a pointer. */
export function mayBeUndelivered({ size }: VaultFile): boolean {
  return size === 0 || (size >= 90 && size <= 140);
}

const CAUSES = {
  placeholder: "is in the cloud and not on this computer. Download it",
  pointer: "is a Git LFS or git-annex pointer, and not the file itself. Fetch its content, as with git lfs pull",
  empty: "is empty, as a file can be while it syncs. Wait for sync or, if it is meant to be empty, remove it",
};

export function notSynced(path: VaultPath, cause: keyof typeof CAUSES): Problem {
  const message = `"${fileNameOf(path)}" ${CAUSES[cause]}, then publish again. Until then, what is live stays as it is.`;
  return { ...problem("not-synced", message), file: path };
}

export function isPointer(content: string | Uint8Array): boolean {
  if (content.length >= LONGEST_POINTER) return false;
  return POINTER.test(typeof content === "string" ? content : String.fromCharCode(...content));
}
