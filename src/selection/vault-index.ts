import { isNotePath, tidyFolder, type VaultPath } from "../base/paths";
import { isError, type Problem, problem, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import type { Site } from "../settings/schema";
import { tidyName } from "../syntax/reference";
import { readVaultConfig, type VaultConfig } from "../vault/config";
import { isConflictCopy, possibleOriginalOf } from "../vault/conflict-copies";
import { type Note, type NoteText, parseNote, readNoteText } from "../vault/note";
import { linkNameOf, Resolver } from "../vault/resolver";
import { isPointer, resolvePlaceholders } from "../vault/undelivered";
import type { VaultFile } from "../vault/vault";
import { checkNote } from "./check";
import type { Host } from "../vault/host";
import { OTHER_TITLES, OtherPages } from "./other-pages";
import { hasPassword, hasPasswordError } from "./password";
import { withSchemaFiles } from "./schema-files";
import { Selection, type PublishStatus, UNMARKED } from "./select";
import { conflictCopyStatus, likelyCopyStatus, undeliveredStatus } from "./sync-status";

/** What is known of one note. */
export interface ScannedNote {
  readonly status: PublishStatus;
  /** Absent when it is unreadable, or was skipped because nothing could select it. */
  readonly note?: Note;
  readonly problems: readonly Problem[];
  /** The whole file, for a note that is unreadable. */
  readonly text?: string;
  /** The warning for an empty file that a folder selects. It applies only if the live page has content. */
  readonly emptyWarning?: Problem;
}

const SKIPPED: ScannedNote = { status: UNMARKED, problems: [] };

const withStatusOnly = (status: PublishStatus): ScannedNote => ({
  status,
  problems: status.problem ? [status.problem] : [],
});

/** The dependency key for the whole list of files. The other keys are a file's path and its `linkNameOf`. */
export const ANY_NAME = "/";

/** A vault as one site sees it. It reads again only what has changed. */
export class VaultIndex {
  readonly resolver = new Resolver();
  readonly files = new Map<VaultPath, VaultFile>();
  /** The notes that are selected, are scheduled or have a problem. */
  readonly relevantNotes = new Map<VaultPath, ScannedNote>();
  readonly selection: Selection;
  readonly otherPages = new OtherPages();
  private readonly scannedNotes = new Map<VaultPath, ScannedNote>();
  private readonly revisions = new Map<VaultPath, string>();
  /** When each note must be scanned again although its file has not changed. */
  private readonly dueTimes = new Map<VaultPath, number>();
  /** For each selected note that may be a conflict copy, the note that it was compared with. */
  private readonly originals = new Map<VaultPath, VaultFile | undefined>();
  /** Counts the times that a note has come to be kept off by its own properties. */
  refusals = 0;
  readonly refused = new Set<VaultPath>();
  private readonly otherMarkdown = new Set<VaultPath>();
  private listing?: readonly VaultFile[];
  private exclusionsWithoutFiles?: readonly string[];

  constructor(
    readonly host: Host,
    readonly site: Site,
    readonly config: VaultConfig,
  ) {
    this.selection = new Selection(site, config);
  }

  /** Reuses `earlier` for as long as the site's settings, its schemas and Obsidian's settings stay the same. */
  static async open(host: Host, settings: Site, earlier?: VaultIndex): Promise<VaultIndex> {
    const site = await withSchemaFiles(settings, host.vault);
    const config = await readVaultConfig(host.vault);
    const isSame = earlier && JSON.stringify([earlier.site, earlier.config]) === JSON.stringify([site, config]);
    return isSame ? earlier : new VaultIndex(host, structuredClone(site), config);
  }

  /** Catches up with the vault and the clock. `onChange` is called before each change, so a cancel loses none. */
  async refresh(work: Work, onChange: (key: string) => void): Promise<void> {
    const listed = await this.host.vault.list();
    const now = this.host.clock.now();
    const forget = (path: VaultPath): void => {
      onChange(path);
      for (const known of [this.scannedNotes, this.revisions, this.dueTimes, this.relevantNotes, this.originals])
        known.delete(path);
    };
    const reportNameChange = (path: VaultPath): void => [path, ANY_NAME, linkNameOf(tidyName(path))].forEach(onChange);
    if (this.otherPages.hasChanged) onChange(OTHER_TITLES);
    this.otherPages.hasChanged = false;
    const due = [...this.dueTimes].filter(([, dueAt]) => dueAt <= now);
    for (const [path] of due) forget(path);
    if (listed === this.listing && due.length === 0) return;

    this.listing = this.exclusionsWithoutFiles = undefined;
    const listing = resolvePlaceholders(listed);
    // Nothing depends on an empty index, so the first listing reports no changes.
    const isFirst = this.files.size === 0;
    await work.each("Reading notes", listing, (file) => {
      if (!this.files.has(file.path)) {
        if (!isFirst) reportNameChange(file.path);
        this.resolver.add(file.path);
        if (/\.(markdown|mdown)$/i.test(file.path)) this.otherMarkdown.add(file.path);
      }
      this.files.set(file.path, file);
      const revision = this.revisions.get(file.path);
      if (revision !== undefined && revision === file.revision) return undefined;
      if (revision !== undefined) forget(file.path);
      return isNotePath(file.path) ? this.scanIfRelevant(file) : undefined;
    });
    if (this.files.size > listing.length) {
      const paths = new Set(listing.map(({ path }) => path));
      for (const path of [...this.files.keys()].filter((known) => !paths.has(known))) {
        reportNameChange(path);
        forget(path);
        this.files.delete(path);
        this.resolver.remove(path);
      }
    }
    await work.each("Reading notes", [...this.originals], ([path, earlier]) => {
      const file = this.files.get(path);
      if (!file || !this.originals.has(path)) return undefined;
      const original = this.originalOf(path);
      if (original?.path === earlier?.path && original?.revision === earlier?.revision) return undefined;
      forget(path);
      return this.read(file).then(() => undefined);
    });
    this.listing = listed;
  }

  /** The site's excluded folders that hold no file, as of the last `refresh`. */
  emptyExclusions(): readonly string[] {
    if (!this.site.select?.exclude?.length) return [];
    return (this.exclusionsWithoutFiles ??= this.selection.exclusionsWithout([...this.files.keys()]));
  }

  /** The files that a generator would take for Markdown, and that are no notes. */
  otherMarkdownFiles(): VaultFile[] {
    return [...this.otherMarkdown].flatMap(
      (path) => (!this.selection.statusByPath(path) && this.files.get(path)) || [],
    );
  }

  /** The site's excluded folders that do not exist. */
  unmatchedExclusions(): readonly string[] {
    return this.emptyExclusions().filter((folder) => !this.host.vault.hasFolder?.(tidyFolder(folder)));
  }

  /** From now on, `refresh` says when this file changes. Call it before reading the file. */
  watch(file: VaultFile): void {
    if (!this.revisions.has(file.path)) this.revisions.set(file.path, file.revision);
  }

  /** What is known of a note without reading it. Undefined if it has to be read first. */
  known(path: VaultPath): ScannedNote | undefined {
    const scanned = this.scannedNotes.get(path);
    const byPath = scanned ? undefined : this.selection.statusByPath(path);
    return byPath ? { status: byPath, problems: [] } : scanned === SKIPPED ? undefined : scanned;
  }

  /** Reads a note even if it looks private. */
  async read(file: VaultFile): Promise<ScannedNote> {
    this.watch(file);
    return this.known(file.path) ?? this.store(file, await this.textOf(file));
  }

  private textOf(file: VaultFile): Promise<NoteText> {
    return file.isPlaceholder ? Promise.resolve({ text: "" }) : readNoteText(this.host.vault, file);
  }

  private originalOf(path: VaultPath): VaultFile | undefined {
    const original = this.files.get(possibleOriginalOf(path, (other) => this.files.has(other)) ?? "");
    return original?.isPlaceholder ? undefined : original;
  }

  private scanIfRelevant(file: VaultFile): Promise<void> | undefined {
    if (this.selection.statusByPath(file.path)) return undefined;
    this.watch(file);
    this.scannedNotes.set(file.path, SKIPPED);
    const cachedMetadata = this.host.vault.cachedMetadata?.(file.path);
    if (cachedMetadata && !this.selection.isWorthReading(file.path, cachedMetadata)) return undefined;
    return this.textOf(file).then(async (read) => {
      if (read.text === "" || this.selection.isWorthParsing(file.path, read.text)) await this.store(file, read);
    });
  }

  private async store(file: VaultFile, read: NoteText): Promise<ScannedNote> {
    let scanned = this.withSyncState(file, read, this.scan(file, read));
    if (scanned.note && scanned.status.kind === "page" && possibleOriginalOf(file.path, () => true)) {
      const original = this.originalOf(file.path);
      this.originals.set(file.path, original);
      const status = original && (await likelyCopyStatus(scanned.note, original, this.host.vault));
      // A password takes a page down, whatever else is wrong with the note.
      if (status && !hasPassword(scanned.note)) scanned = withStatusOnly(status);
    }
    const { kind, dueAt } = scanned.status;
    this.scannedNotes.set(file.path, scanned);
    if (kind !== "refused" && kind !== "embed") this.refused.delete(file.path);
    else if (this.refused.size < this.refused.add(file.path).size) this.refusals++;
    if (dueAt !== undefined) this.dueTimes.set(file.path, dueAt);
    // A file that could not be opened is scanned again in each plan: it may become readable without changing.
    if (read.fault?.code === "unreadable-file") this.dueTimes.set(file.path, 0);
    if (kind === "page" || kind === "scheduled" || scanned.problems.length > 0)
      this.relevantNotes.set(file.path, scanned);
    return scanned;
  }

  private withSyncState(file: VaultFile, { text, fault }: NoteText, scanned: ScannedNote): ScannedNote {
    const { kind } = scanned.status;
    const isSelected =
      kind === "page" || kind === "scheduled" || (kind === "unreadable" && scanned.problems.some(isError));
    if (isConflictCopy(file.path)) return withStatusOnly(conflictCopyStatus(file.path, isSelected));
    const cause = file.isPlaceholder
      ? "placeholder"
      : isPointer(text)
        ? "pointer"
        : text || fault
          ? undefined
          : "empty";
    if (!cause) return scanned;
    const status = undeliveredStatus(file.path, cause);
    if (!isSelected) return { status, problems: [] };
    return cause === "empty" ? { ...scanned, emptyWarning: status.problem } : withStatusOnly(status);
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
    if (fault?.code === "unreadable-file") {
      const scanned = unreadable(fault);
      const message = `It is not known whether this note is marked for the site. ${fault.message}`;
      const warning = problem("could-not-check", message, { note: file.path });
      return scanned.problems.length > 0 ? scanned : { ...scanned, problems: [warning] };
    }
    try {
      const status = this.selection.statusOf(note, this.host.clock.now());
      const isWanted = ["page", "scheduled", "embed"].includes(status.kind);
      const problems = status.kind === "page" ? checkNote(note, this.site) : status.problem ? [status.problem] : [];
      // A password takes a page down, whatever else is wrong with the note.
      if (hasPasswordError(problems)) return { status, note, problems };
      if (fault && (isWanted || status.kind === "unmarked")) return unreadable(fault, isWanted);
      if (status.kind === "unreadable" && status.problem) return unreadable(status.problem, true);
      return { status, note, problems };
    } catch (error) {
      if (error instanceof Refusal) return unreadable(error.problem);
      throw error;
    }
  }
}
