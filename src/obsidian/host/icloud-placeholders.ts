import { normalizePath, type TAbstractFile, TFile, type Vault } from "obsidian";
import { fileNameOf, folderOf, type VaultPath } from "../../base/paths";
import { pathBehindPlaceholder } from "../../vault/undelivered";

/** iCloud replaces a file that it evicts with `.Name.md.icloud`. Obsidian hides that, and reports the file as deleted. */
export class ICloudPlaceholders {
  /** Only folders that have some. */
  private readonly byFolder = new Map<VaultPath, readonly VaultPath[]>();
  /** Undefined until every folder has been searched once. */
  private foldersToSearch: Set<VaultPath> | undefined;
  private searching: Promise<unknown> = Promise.resolve();

  constructor(private readonly vault: Vault) {}

  get isOutOfDate(): boolean {
    return this.foldersToSearch?.size !== 0;
  }

  /** For a file that was deleted, or a folder that was made, moved or deleted. */
  changed(entry: TAbstractFile): void {
    this.foldersToSearch?.add(entry instanceof TFile ? folderOf(entry.path) : entry.path);
  }

  /** One search runs at a time, so that none misses a folder that another is still reading. */
  find(): Promise<VaultPath[]> {
    const found = this.searching.then(() => this.search());
    this.searching = found.catch(() => (this.foldersToSearch = undefined));
    return found;
  }

  private async search(): Promise<VaultPath[]> {
    const due = this.foldersToSearch ?? ["", ...this.vault.getAllFolders().map(({ path }) => path)];
    this.foldersToSearch = new Set();
    await Promise.all(Array.from(new Set([...due, ...this.byFolder.keys()]), (folder) => this.searchIn(folder)));
    return [...this.byFolder.values()].flat().sort();
  }

  private async searchIn(folder: VaultPath): Promise<void> {
    const { files } = await this.vault.adapter.list(folder || "/").catch((error: unknown) => {
      if (folder && !this.vault.getFolderByPath(folder)) return { files: [] };
      throw error;
    });
    const found = files.filter((path) => fileNameOf(path).startsWith(".") && pathBehindPlaceholder(path));
    if (found.length > 0) this.byFolder.set(folder, found.map(normalizePath));
    else this.byFolder.delete(folder);
  }
}
