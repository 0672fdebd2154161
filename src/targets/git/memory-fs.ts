import type { PromiseFsClient } from "isomorphic-git";
import { fileNameOf, folderOf } from "../../base/paths";

interface MemoryFs extends PromiseFsClient {
  write(path: string, bytes: Uint8Array): void;
}

/** Enough of a file system for git's objects. Nothing reaches the disk, so a killed publish leaves nothing behind. */
export function memoryFs(): MemoryFs {
  const folders = new Map<string, Map<string, Uint8Array>>();

  function write(path: string, bytes: Uint8Array): void {
    const files = folders.get(folderOf(path)) ?? new Map<string, Uint8Array>();
    folders.set(folderOf(path), files.set(fileNameOf(path), bytes));
  }

  const absent = (): Promise<never> => Promise.reject(Object.assign(new Error("No such file"), { code: "ENOENT" }));

  // isomorphic-git calls `readFile` without a path, to learn whether it gives promises.
  function readFile(path = ""): Promise<Uint8Array> {
    const bytes = folders.get(folderOf(path))?.get(fileNameOf(path));
    return bytes ? Promise.resolve(bytes) : absent();
  }

  const stat = (path: string): Promise<object> =>
    readFile(path).then(() => ({ isFile: () => true, isDirectory: () => false }));

  const promises = {
    readFile,
    writeFile: (path: string, bytes: Uint8Array) => Promise.resolve().then(() => write(path, bytes)),
    readdir: (folder: string) => Promise.resolve([...(folders.get(folder)?.keys() ?? [])]),
    stat,
    lstat: stat,
    // isomorphic-git requires these functions, though it never calls them for objects.
    ...{ mkdir: absent, rmdir: absent, unlink: absent, readlink: absent, symlink: absent },
  };
  return { promises, write };
}
