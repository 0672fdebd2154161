import type { VaultPath } from "../base/paths";
import type { Refusal } from "../base/problems";
import type { Properties } from "../base/values";
import type { Work } from "../base/work";
import type { Site } from "../settings/schema";
import type { VaultConfig } from "../vault/config";
import { decodeRoughly } from "../formats/decode";
import type { VaultFile } from "../vault/vault";
import type { Host } from "../vault/host";
import type { Attachment } from "../media/attachment";
import type { LiveMedia, Sources } from "../selection/sources";
import type { TextReader, VisibleNotes } from "./visible-notes";

/** What one plan offers to plugins' content. */
export interface ContentContext {
  readonly sources: Sources;
  readonly liveMedia: LiveMedia;
  readonly visibleNotes: () => VisibleNotes;
  readonly prepareNotes: () => Promise<void> | undefined;
  readonly work: Work;
  /** Goes up whenever a file is added, renamed or removed. */
  readonly fileListVersion: number;
}

/** All that one piece of content is made from. It records what was read, so the content is kept until some of that changes. */
export class ContentInputs {
  readonly host: Host;
  readonly site: Site;
  readonly config: VaultConfig;
  readonly work: Work;
  /** Each tells whether one thing that was read is still the same. */
  readonly checks = new Map<unknown, (context: ContentContext) => boolean>();

  constructor(private readonly context: ContentContext) {
    this.host = context.sources.vaultIndex.host;
    this.site = context.sources.vaultIndex.site;
    this.config = context.sources.vaultIndex.config;
    this.work = context.work;
  }

  /**
   * Await this before `notes()`, which would otherwise hold the thread for long in a large vault. Undefined if the
   * notes are ready.
   */
  prepareNotes(): Promise<void> | undefined {
    return this.context.prepareNotes();
  }

  /** The notes that will be live, with their published properties. It is the same object until one of those changes. */
  notes(): ReadonlyMap<VaultPath, Properties> {
    return this.track("notes", readProperties);
  }

  /** Applies `reader` to one of `notes()`. Pass the same function each time: it is the key of the cache. */
  fromText<T>(note: VaultPath, reader: TextReader<T>): T | undefined {
    if (!this.checks.has(reader)) {
      this.notes();
      this.track(reader, versionReader(reader));
    }
    return this.context.visibleNotes().read(note, reader);
  }

  /** The file that a link means, which may be private. */
  resolve(link: string, from: VaultPath): VaultPath | undefined {
    this.dependOnFileList();
    return this.context.sources.vaultIndex.resolver.search(link).from(from)?.path;
  }

  dependOnFileList(): void {
    this.track("file list", readFileListVersion);
  }

  /** The content depends on this file, and on its absence if there is none. */
  file(path: VaultPath): VaultFile | undefined {
    this.track(`file ${path}`, revisionReader(path));
    return this.untrackedFile(path);
  }

  /** Looks up a file without making the content depend on it. */
  untrackedFile(path: VaultPath): VaultFile | undefined {
    return this.context.sources.vaultIndex.files.get(path);
  }

  /** Whether a file is in an excluded folder or is a conflict copy, so that nothing of it may be shown. */
  isExcludedByPath(path: VaultPath): boolean {
    return this.context.sources.isExcludedByPath(path);
  }

  async readText(path: VaultPath): Promise<string> {
    this.file(path);
    return decodeRoughly(await this.host.vault.read(path));
  }

  attachment(file: VaultFile): Promise<Attachment | Refusal> {
    this.file(file.path);
    return this.context.sources.loadAttachment(file, this.context.liveMedia);
  }

  /** Makes the content be rendered again in the next plan, even if nothing changes. */
  expireWithPlan(): void {
    this.checks.set("plan", isNeverCurrent);
  }

  /** Reads anything else, such as today's date. The content is made again when `read` gives another value. */
  track<T>(key: unknown, read: (context: ContentContext) => T): T {
    const value = read(this.context);
    if (!this.checks.has(key)) this.checks.set(key, checkFor(read, value));
    return value;
  }
}

// These are outside the class so that a cached check does not keep its whole plan in memory.
const isNeverCurrent = (): boolean => false;
const readProperties = ({ visibleNotes }: ContentContext): VisibleNotes["properties"] => visibleNotes().properties;
const readFileListVersion = ({ fileListVersion }: ContentContext): number => fileListVersion;

function versionReader(reader: TextReader<unknown>): (context: ContentContext) => number {
  return ({ visibleNotes }) => visibleNotes().versionOf(reader);
}

function revisionReader(path: VaultPath): (context: ContentContext) => string | undefined {
  return ({ sources }) => sources.vaultIndex.files.get(path)?.revision;
}

function checkFor<T>(read: (context: ContentContext) => T, value: T): (context: ContentContext) => boolean {
  return (context) => read(context) === value;
}
