import { isNotePath, type VaultPath } from "../base/paths";
import { type Problem, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import type { Site } from "../settings/schema";
import { tidyName } from "../syntax/reference";
import { readVaultConfig, type VaultConfig } from "../vault/config";
import { type Note, type NoteText, parseNote, readNoteText } from "../vault/note";
import { linkNameOf, Resolver } from "../vault/resolver";
import type { VaultFile } from "../vault/vault";
import { checkNote } from "./check";
import type { Host } from "./host";
import { Selection, type PublishStatus, UNMARKED } from "./select";

/** What is known of one note. */
export interface ScannedNote {
  readonly status: PublishStatus;
  /** Absent when it is unreadable, or was skipped because nothing could select it. */
  readonly note?: Note;
  readonly problems: readonly Problem[];
  /** The whole file, for a note that is unreadable. */
  readonly text?: string;
}

const SKIPPED: ScannedNote = { status: UNMARKED, problems: [] };

/** A result can depend on a file, by its path; on which files have a name, by `linkNameOf`; or on every name, by this. */
export const ANY_NAME = "/";

/** A vault as one site sees it. It reads again only what has changed. */
export class VaultIndex {
  readonly resolver = new Resolver();
  readonly files = new Map<VaultPath, VaultFile>();
  /** The notes that are selected, are scheduled or have a problem. */
  readonly relevantNotes = new Map<VaultPath, ScannedNote>();
  readonly selection: Selection;
  private readonly scannedNotes = new Map<VaultPath, ScannedNote>();
  private readonly revisions = new Map<VaultPath, string>();
  /** When each note must be scanned again although its file has not changed. */
  private readonly dueTimes = new Map<VaultPath, number>();
  private listing?: readonly VaultFile[];

  constructor(
    readonly host: Host,
    readonly site: Site,
    readonly config: VaultConfig,
  ) {
    this.selection = new Selection(site, config);
  }

  /** Reuses `earlier` for as long as the site's settings and Obsidian's stay the same. */
  static async open(host: Host, site: Site, earlier?: VaultIndex): Promise<VaultIndex> {
    const config = await readVaultConfig(host.vault);
    const isSame = earlier && JSON.stringify([earlier.site, earlier.config]) === JSON.stringify([site, config]);
    return isSame ? earlier : new VaultIndex(host, structuredClone(site), config);
  }

  /** Catches up with the vault and the clock. `onChange` is called before each change, so a cancel loses none. */
  async refresh(work: Work, onChange: (key: string) => void): Promise<void> {
    const listing = await this.host.vault.list();
    const now = this.host.clock.now();
    const forget = (path: VaultPath): void => {
      onChange(path);
      for (const known of [this.scannedNotes, this.revisions, this.dueTimes, this.relevantNotes]) known.delete(path);
    };
    const reportNameChange = (path: VaultPath): void => [path, ANY_NAME, linkNameOf(tidyName(path))].forEach(onChange);
    const due = [...this.dueTimes].filter(([, dueAt]) => dueAt <= now);
    for (const [path] of due) forget(path);
    if (listing === this.listing && due.length === 0) return;

    this.listing = undefined;
    // Nothing depends on an empty index, so the first listing reports no changes.
    const isFirst = this.files.size === 0;
    await work.each("Reading notes", listing, (file) => {
      if (!this.files.has(file.path)) {
        if (!isFirst) reportNameChange(file.path);
        this.resolver.add(file.path);
      }
      this.files.set(file.path, file);
      const revision = this.revisions.get(file.path);
      if (revision !== undefined && revision === file.revision) return undefined;
      if (revision !== undefined) forget(file.path);
      return isNotePath(file.path) ? this.scanIfRelevant(file) : undefined;
    });
    if (this.files.size > listing.length) {
      const listed = new Set(listing.map(({ path }) => path));
      for (const path of [...this.files.keys()].filter((known) => !listed.has(known))) {
        reportNameChange(path);
        forget(path);
        this.files.delete(path);
        this.resolver.remove(path);
      }
    }
    this.listing = listing;
  }

  /** From now on, `refresh` says when this file changes. Call it before reading the file. */
  watch(file: VaultFile): void {
    if (!this.revisions.has(file.path)) this.revisions.set(file.path, file.revision);
  }

  /** Undefined if the note would have to be read first. */
  known(path: VaultPath): ScannedNote | undefined {
    const scanned = this.scannedNotes.get(path);
    const byPath = scanned ? undefined : this.selection.statusByPath(path);
    return byPath ? { status: byPath, problems: [] } : scanned === SKIPPED ? undefined : scanned;
  }

  /** Reads a note even if it looks private. */
  async read(file: VaultFile): Promise<ScannedNote> {
    this.watch(file);
    return this.known(file.path) ?? this.store(file, await readNoteText(this.host.vault, file));
  }

  private scanIfRelevant(file: VaultFile): Promise<void> | undefined {
    if (this.selection.statusByPath(file.path)) return undefined;
    this.watch(file);
    this.scannedNotes.set(file.path, SKIPPED);
    const cachedMetadata = this.host.vault.cachedMetadata?.(file.path);
    if (cachedMetadata && !this.selection.isWorthReading(file.path, cachedMetadata)) return undefined;
    return readNoteText(this.host.vault, file).then((read) => {
      if (read.text === "" || this.selection.isWorthParsing(file.path, read.text)) this.store(file, read);
    });
  }

  private store(file: VaultFile, read: NoteText): ScannedNote {
    const scanned = this.scan(file, read);
    const { kind, dueAt } = scanned.status;
    this.scannedNotes.set(file.path, scanned);
    if (dueAt !== undefined) this.dueTimes.set(file.path, dueAt);
    // A file that could not be opened may be readable next time, with no change to show for it.
    if (read.fault?.code === "unreadable-file") this.dueTimes.set(file.path, 0);
    if (kind === "page" || kind === "scheduled" || scanned.problems.length > 0)
      this.relevantNotes.set(file.path, scanned);
    return scanned;
  }

  private scan(file: VaultFile, { text, fault }: NoteText): ScannedNote {
    const unreadable = (cause: Problem, isMeant = this.selection.seemsMeantForSite(file.path, text)): ScannedNote => {
      const named = { ...cause, note: file.path };
      return {
        status: { kind: "unreadable", reason: cause.message, problem: named },
        problems: isMeant ? [named] : [],
        text,
      };
    };
    const note = parseNote(file, text);
    if (note instanceof Refusal) return unreadable(fault ?? note.problem);
    if (fault?.code === "unreadable-file") return unreadable(fault);
    try {
      const status = this.selection.statusOf(note, this.host.clock.now());
      const isWanted = ["page", "scheduled", "embed"].includes(status.kind);
      const problems = status.kind === "page" ? checkNote(note, this.site) : status.problem ? [status.problem] : [];
      // A password takes a page down, whatever else is wrong with the note.
      if (problems.some(({ code }) => code === "password")) return { status, note, problems };
      if (fault && (isWanted || status.kind === "unmarked")) return unreadable(fault, isWanted);
      if (status.kind === "unreadable" && status.problem) return unreadable(status.problem, true);
      return { status, note, problems };
    } catch (error) {
      if (error instanceof Refusal) return unreadable(error.problem);
      throw error;
    }
  }
}
