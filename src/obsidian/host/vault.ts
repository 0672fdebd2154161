import { isAbsolute, relative } from "node:path";
import { type App, Component, FileSystemAdapter, getAllTags, MarkdownView, type TAbstractFile, TFile } from "obsidian";
import { isNotePath, isWithin, tidyFolder, type VaultPath } from "../../base/paths";
import type { CachedMetadata, Vault, VaultFile } from "../../vault/vault";
import { Signal } from "./signal";
import { windowClock } from "./clock";
import { EmbeddedEditors } from "./embedded-editors";
import { ICloudPlaceholders } from "./icloud-placeholders";

const EDITOR_CATCH_UP_MS = 50;

/** The vault as the author sees it: a note that is open is what its editor holds, saved or not. */
export class EditorVault extends Component implements Vault {
  /** Any file was made, edited, moved or deleted. For an edit, it names the file. */
  readonly changed = new Signal<[edited?: VaultPath]>();
  readonly renamed = new Signal<[from: VaultPath, to: VaultPath]>();
  private listing: readonly VaultFile[] | undefined;
  private readonly listed = new WeakMap<TFile, VaultFile>();
  private leftOut: readonly VaultPath[] = [];
  private revisions = 0;
  /** The editors' text where it differs from the disk, as of the last listing. */
  private unsaved = new Map<TFile, string>();
  private readonly typedIn = new WeakSet<TFile>();
  private readonly lifetime = new AbortController();
  private readonly embedded = new EmbeddedEditors((file) => this.app.vault.cachedRead(file), this.lifetime.signal);
  private isIndexSettled = false;
  /** Notes written since Obsidian last indexed them, each with the count of revisions at that write. */
  private readonly unindexed = new WeakMap<TFile, number>();
  private readonly iCloud: ICloudPlaceholders;
  private placeholders: readonly VaultPath[] = [];

  constructor(private readonly app: App) {
    super();
    this.iCloud = new ICloudPlaceholders(app.vault);
  }

  override onload(): void {
    const { vault, workspace, metadataCache } = this.app;
    const written = (file: TAbstractFile, edited?: VaultPath): void => {
      this.forget(file);
      if (file instanceof TFile) {
        this.unindexed.set(file, ++this.revisions);
        this.embedded.saved(file);
      }
      if (!(file instanceof TFile)) this.iCloud.changed(file);
      this.changed.send(edited);
    };
    this.register(() => this.lifetime.abort());
    // Until the layout is ready, "create" fires for every file that is there already.
    this.registerEvent(vault.on("create", (file) => workspace.layoutReady && written(file)));
    this.registerEvent(vault.on("modify", (file) => written(file, file.path)));
    this.registerEvent(vault.on("delete", (file) => this.touch(file)));
    this.registerEvent(
      vault.on("rename", (file, oldPath) => {
        if (file instanceof TFile) this.renamed.send(oldPath, file.path);
        this.touch(file);
      }),
    );
    this.registerEvent(
      workspace.on("editor-change", (_editor, info) => {
        const { file } = info;
        if (!file) return; // A canvas's text card, which counts once the canvas is saved.
        this.typedIn.add(file);
        if (!this.editors().some((editor) => editor === info)) this.embedded.edited(file, info);
        this.changed.send(file.path);
      }),
    );
    this.registerEvent(metadataCache.on("changed", (file, text) => this.noteIndexed(file, text)));
    this.registerEvent(metadataCache.on("resolved", () => (this.isIndexSettled = true)));
  }

  async list(): Promise<readonly VaultFile[]> {
    let placeholders: readonly VaultPath[];
    let unsaved: Map<TFile, string>;
    do {
      placeholders = await this.iCloud.find();
      unsaved = await this.unsavedTexts();
    } while (this.iCloud.isOutOfDate);
    for (const file of [...unsaved.keys(), ...this.unsaved.keys()]) {
      if (unsaved.get(file) !== this.unsaved.get(file)) this.forget(file);
    }
    this.unsaved = unsaved;
    if (placeholders.join("\n") !== this.placeholders.join("\n")) this.listing = undefined;
    this.placeholders = placeholders;
    return (this.listing ??= [
      ...this.app.vault.getFiles().map((file) => this.listed.get(file) ?? this.describe(file)),
      ...placeholders.map((path) => ({ path, size: 0, created: 0, modified: 0, revision: "" })),
    ].filter(({ path }) => !this.leftOut.some((folder) => isWithin(folder, path))));
  }

  hasFolder(path: VaultPath): boolean {
    return this.app.vault.getFolderByPath(path) !== null;
  }

  /** For a site that is written into the vault, whose pages would otherwise count as notes. The paths are absolute. */
  leaveOut(folders: readonly string[]): void {
    this.leftOut = folders
      .map((folder) => relative(vaultFolderOf(this.app), folder))
      .filter((folder) => folder !== "" && !/^\.\.([\\/]|$)/.test(folder) && !isAbsolute(folder))
      .map(tidyFolder);
    this.listing = undefined;
  }

  async read(path: VaultPath): Promise<Uint8Array> {
    const file = this.fileAt(path);
    const text = this.unsaved.get(file);
    return text === undefined ? new Uint8Array(await this.app.vault.readBinary(file)) : new TextEncoder().encode(text);
  }

  async readConfig(name: string): Promise<string | undefined> {
    const { adapter, configDir } = this.app.vault;
    const path = `${configDir}/${name}`;
    return (await adapter.exists(path)) ? adapter.read(path) : undefined;
  }

  cachedMetadata(path: VaultPath): CachedMetadata | undefined {
    const { vault, metadataCache } = this.app;
    // At start-up the index still describes the vault as it was when Obsidian last ran.
    if (!this.isIndexSettled || !(path in metadataCache.resolvedLinks)) return undefined;
    const file = vault.getFileByPath(path);
    if (file?.extension !== "md" || this.unsaved.has(file) || this.unindexed.has(file)) return undefined;
    const cache = metadataCache.getFileCache(file);
    if (!cache) return undefined;
    // Properties that are not YAML leave a bare section, and a block that is unclosed or misplaced reads as a rule.
    const opening = cache.sections?.[0]?.type;
    if (!cache.frontmatter && (opening === "yaml" || opening === "thematicBreak")) return undefined;
    const tags = (getAllTags(cache) ?? []).map((tag) => tag.replace(/^#/, ""));
    return { propertyNames: Object.keys(cache.frontmatter ?? {}), tags };
  }

  /** What the disk and each tab hold of one note, without listing the vault. They differ while one lags. */
  async versionsOf(path: VaultPath): Promise<string[]> {
    const file = this.fileAt(path);
    const inTabs = this.editors().flatMap((editor) => (editor.file === file ? editor.getViewData() : []));
    return [...new Set([await this.app.vault.cachedRead(file), ...inTabs].map(withLineFeeds))];
  }

  fileAt(path: VaultPath): TFile {
    const file = this.app.vault.getFileByPath(path);
    if (!file) throw new Error(`"${path}" is no longer in the vault.`);
    return file;
  }

  editors(): MarkdownView[] {
    const views = this.app.workspace.getLeavesOfType("markdown").map((leaf) => leaf.view);
    return views.filter((view) => view instanceof MarkdownView);
  }

  /**
   * An editor names its note before it has read it, and until then holds the note that it showed before, which may be
   * a diary. It also shows another program's write late. So a new difference counts only if it outlasts a read of ours,
   * which waits behind the editor's own.
   */
  private async unsavedTexts(): Promise<Map<TFile, string>> {
    const first = await this.textsDifferingFromDisk();
    // A write removes the file from `listed`.
    const unconfirmed = [...first.keys()].filter(
      (file) => first.get(file) !== this.unsaved.get(file) || !this.listed.has(file),
    );
    if (unconfirmed.length === 0) return first;
    await Promise.allSettled(unconfirmed.map((file) => this.app.vault.read(file)));
    await windowClock.sleep(EDITOR_CATCH_UP_MS, this.lifetime.signal);
    return new Map([...(await this.textsDifferingFromDisk())].filter(([file]) => first.has(file)));
  }

  private async textsDifferingFromDisk(): Promise<Map<TFile, string>> {
    const { vault } = this.app;
    const texts = new Map<TFile, string>();
    const embedded = await this.embedded.texts();
    const inTabs = this.editors().map((editor) => [editor.file, editor.getViewData()] as const);
    for (const [file, text] of [...inTabs, ...embedded]) {
      if (!file || vault.getFileByPath(file.path) !== file) continue;
      // A new editor is empty while it loads its note.
      if (text === "" && !this.typedIn.has(file)) continue;
      // A file that has just gone, or cannot be read, is reported later, if a page needs it.
      const saved = await vault.cachedRead(file).catch(() => text);
      if (withLineFeeds(text) !== withLineFeeds(saved)) texts.set(file, text);
    }
    return texts;
  }

  private describe(file: TFile): VaultFile {
    const { size, ctime, mtime } = file.stat;
    const text = this.unsaved.get(file);
    const described = {
      path: file.path,
      size: text === undefined ? size : new TextEncoder().encode(text).length,
      created: ctime,
      modified: text === undefined ? mtime : Date.now(),
      // A count, since two writes can share a time and a size.
      revision: String(++this.revisions),
    };
    this.listed.set(file, described);
    return described;
  }

  private forget(file: TAbstractFile): void {
    this.listing = undefined;
    if (file instanceof TFile) this.listed.delete(file);
  }

  private touch(file: TAbstractFile): void {
    this.forget(file);
    this.iCloud.changed(file);
    this.changed.send();
  }

  /** The text that was indexed may be older than the last write. */
  private noteIndexed(file: TFile, indexedText: string): void {
    const write = this.unindexed.get(file);
    if (write === undefined) return;
    this.app.vault.cachedRead(file).then(
      (text) => text === indexedText && this.unindexed.get(file) === write && this.unindexed.delete(file),
      () => undefined, // It was deleted meanwhile.
    );
  }
}

export function vaultFolderOf({ vault: { adapter } }: App): string {
  return adapter instanceof FileSystemAdapter ? adapter.getBasePath() : "";
}

/** An editor can also show a file that is no note, or one from outside the vault. */
export function activeNote({ workspace, vault }: App): VaultPath | undefined {
  const file = workspace.getActiveFile();
  return file && isNotePath(file.path) && vault.getFileByPath(file.path) === file ? file.path : undefined;
}

const withLineFeeds = (text: string): string => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
