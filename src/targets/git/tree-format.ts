// isomorphic-git's `readTree` and `writeTree` refuse names that git allows, such as one with a backslash, and change
// those that are not UTF-8. Here a name is bytes, so every file that Pressroom does not touch stays as it is.

export interface TreeEntry {
  /** In octal, as stored. */
  readonly mode: string;
  readonly name: Buffer;
  readonly oid: string;
}

export const FOLDER_MODE = "40000";

const ID_BYTES = 20;

export function isFolder({ mode }: TreeEntry): boolean {
  return Number(mode) === Number(FOLDER_MODE);
}

/** Each entry is `<mode> <name>\0<id>`. */
export function parseTree(bytes: Uint8Array): TreeEntry[] {
  const tree = Buffer.from(bytes);
  const entries: TreeEntry[] = [];
  for (let at = 0; at < tree.length;) {
    const space = tree.indexOf(" ", at);
    const end = tree.indexOf(0, space);
    if (space < 0 || end < 0) throw new Error("The repository holds a damaged tree.");
    const mode = tree.toString("latin1", at, space);
    at = end + 1 + ID_BYTES;
    entries.push({ mode, name: tree.subarray(space + 1, end), oid: tree.toString("hex", end + 1, at) });
  }
  return entries;
}

export function formatTree(entries: readonly TreeEntry[]): Buffer {
  // Git sorts a folder as if its name ended with a slash.
  const keyed = entries.map((entry) => ({
    ...entry,
    key: Buffer.concat([entry.name, Buffer.from(isFolder(entry) ? "/" : "")]),
  }));
  keyed.sort((a, b) => a.key.compare(b.key));
  return Buffer.concat(
    keyed.flatMap(({ mode, name, oid }) => [Buffer.from(`${mode} `), name, Buffer.from(`00${oid}`, "hex")]),
  );
}
