import fs from "node:fs";
import path from "node:path";
import type { VaultPath } from "../base/paths";
import { messageOf, Refusal } from "../base/problems";
import { decodeText } from "../formats/decode";
import { pathBehindPlaceholder } from "../vault/undelivered";
import type { Vault, VaultFile } from "../vault/vault";

/** A name as Obsidian spells it: accents composed, and no-break spaces as plain ones. */
export function asObsidianSpells(name: string): string {
  return /[^ -~]/.test(name) ? name.replace(/[\u00a0\u202f]/g, " ").normalize("NFC") : name;
}

export function isAbsent(error: unknown): boolean {
  return error instanceof Error && "code" in error && (error.code === "ENOENT" || error.code === "ENOTDIR");
}

/** Wraps a synchronous call. For many small files, those are several times faster than Node's thread pool. */
function promised<T>(work: () => T): Promise<T> {
  return new Promise((resolve) => resolve(work()));
}

/** A file whose size and times are read on first use. Most files of a large vault never need them. */
class DiskFile implements VaultFile {
  /** Empty until `stamp` is called. Only `refresh` compares revisions. */
  revision = "";
  private known: fs.Stats | undefined;

  constructor(
    readonly path: VaultPath,
    readonly onDisk: string,
  ) {}

  /** A file that has gone since it was listed looks empty here, and fails when it is read. */
  private get stats(): fs.Stats | undefined {
    return (this.known ??= fs.lstatSync(this.onDisk, { throwIfNoEntry: false }));
  }

  get size(): number {
    return this.stats?.size ?? 0;
  }

  get created(): number {
    // Some file systems keep no time of birth, and give 0.
    return Math.round(this.stats?.birthtimeMs ?? 0) || this.modified;
  }

  get modified(): number {
    return Math.round(this.stats?.mtimeMs ?? 0);
  }

  stamp(): void {
    const { stats } = this;
    // A sync can put the modification time back, but not the time of the last change.
    this.revision = stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "gone";
  }
}

interface Listing {
  readonly files: readonly DiskFile[];
  readonly byPath: ReadonlyMap<VaultPath, DiskFile>;
  /** The folders' paths, in lower case. */
  readonly folders: ReadonlySet<VaultPath>;
}

/**
 * A vault on disk, as listed on first use or at the last `refresh`. It follows no symbolic link: one that leads out
 * could reach any file, and one that stays inside could get round an excluded folder.
 */
export class FolderVault implements Vault {
  private listing: Listing | undefined;

  /**
   * The paths are real and absolute. `sites` are folders that Pressroom writes to, which are not searched for notes.
   */
  constructor(
    readonly folder: string,
    private readonly configFolder: string,
    private readonly sites: readonly string[],
  ) {}

  list(): Promise<readonly VaultFile[]> {
    return promised(() => (this.listing ??= this.scan()).files);
  }

  read(inVault: VaultPath): Promise<Uint8Array> {
    return promised(() => {
      const file = (this.listing ??= this.scan()).byPath.get(inVault);
      if (!file) throw new Error(`The vault has no file "${inVault}".`);
      return fs.readFileSync(file.onDisk);
    });
  }

  /** For `pull`. It keeps the file's line ends, and refuses if the note no longer says `before`. */
  async replaceText(inVault: VaultPath, before: string, after: string): Promise<void> {
    const bytes = await this.read(inVault);
    const onDisk = this.listing?.byPath.get(inVault)?.onDisk;
    if (!onDisk || decodeText(bytes) !== before)
      throw new Refusal("not-pulled", "It has changed meanwhile, so it is left as it is.", { note: inVault });
    await fs.promises.writeFile(onDisk, bytes.includes("\r".charCodeAt(0)) ? after.replaceAll("\n", "\r\n") : after);
    this.refresh();
  }

  hasFolder(inVault: VaultPath): boolean {
    return (this.listing ??= this.scan()).folders.has(inVault.toLowerCase());
  }

  async readConfig(name: string): Promise<string | undefined> {
    try {
      return decodeText(await fs.promises.readFile(path.join(this.configFolder, name)));
    } catch (cause) {
      if (isAbsent(cause)) return undefined;
      throw new Refusal("unreadable-file", `Obsidian's ${name} cannot be read: ${messageOf(cause)}`, { cause });
    }
  }

  /** Looks at the disk again, and says whether any file has come, gone or changed. */
  refresh(): boolean {
    const before = this.listing;
    const now = this.scan();
    for (const file of now.files) file.stamp();
    const isSame = (file: DiskFile): boolean => file.revision === before?.byPath.get(file.path)?.revision;
    const isSameSize = now.files.length === before?.files.length && now.folders.size === before.folders.size;
    if (isSameSize && now.files.every(isSame)) return false;
    this.listing = now;
    return true;
  }

  private scan(): Listing {
    const byPath = new Map<VaultPath, DiskFile>();
    const folders = new Set<VaultPath>();
    const walk = (folder: string, prefix: string): void => {
      for (const entry of this.entriesOf(folder)) {
        if (entry.name.startsWith(".") && !(entry.isFile() && pathBehindPlaceholder(entry.name))) continue;
        const onDisk = folder + path.sep + entry.name;
        const inVault = prefix + asObsidianSpells(entry.name);
        if (entry.isDirectory()) folders.add(inVault.toLowerCase());
        if (entry.isDirectory() && !this.sites.includes(onDisk)) walk(onDisk, `${inVault}/`);
        if (!entry.isFile()) continue;
        // Two names on disk can be one name to Obsidian. The lesser path wins, so the listing's order does not matter.
        const twin = byPath.get(inVault);
        if (!twin || onDisk < twin.onDisk) byPath.set(inVault, new DiskFile(inVault, onDisk));
      }
    };
    walk(this.folder, "");
    return { files: [...byPath.values()], byPath, folders };
  }

  /** A folder that cannot be listed must not pass for an empty one, or its pages would be taken down. */
  private entriesOf(folder: string): fs.Dirent[] {
    try {
      return fs.readdirSync(folder, { withFileTypes: true });
    } catch (cause) {
      if (isAbsent(cause) && folder !== this.folder) return [];
      throw new Refusal("unreadable-file", `A folder of the vault cannot be listed: ${messageOf(cause)}`, { cause });
    }
  }
}
