import type { VaultPath } from "../base/paths";

export interface VaultFile {
  readonly path: VaultPath;
  /** In bytes. */
  readonly size: number;
  /** Both in milliseconds since 1970. */
  readonly created: number;
  readonly modified: number;
  /** Changes whenever the content may have changed. The file is read again only then. */
  readonly revision: string;
  /** Only a cloud placeholder is here, so the file cannot be read. `resolvePlaceholders` sets this, never a vault. */
  readonly isPlaceholder?: boolean;
}

/** What an index of the vault knows of a note without reading it. */
export interface CachedMetadata {
  readonly propertyNames: readonly string[];
  readonly tags: readonly string[];
}

/** All that the core sees of a vault. It has no way to write. */
export interface Vault {
  /**
   * Every file outside dot-folders, in any order. Of dot-files, only those that `pathBehindPlaceholder` knows.
   * Returning the same array again says that nothing changed.
   */
  list(): Promise<readonly VaultFile[]>;
  read(path: VaultPath): Promise<Uint8Array>;
  /** Whether a folder is there now, even an empty one. */
  hasFolder?(path: VaultPath): boolean;
  /** A file in Obsidian's configuration folder, such as `app.json`, if it is there. */
  readConfig(name: string): Promise<string | undefined>;
  /**
   * Lets the core skip the notes that nothing could select. It never decides what is sent. Undefined whenever the
   * index may be behind the text, or could not read a block of properties.
   */
  cachedMetadata?(path: VaultPath): CachedMetadata | undefined;
}
