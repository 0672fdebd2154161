import { PageKeys } from "../base/page-keys";
import { extensionOf, fileNameOf, isNotePath, pathBelow, tidyFolder, type VaultPath } from "../base/paths";
import { type Problem, problem, Refusal } from "../base/problems";
import { type Attachment, mediaKindOf, prepareAttachment } from "../media/attachment";
import { latin1At } from "../media/bytes";
import { cleanRaster } from "../media/raster";
import type { MediaOptions } from "../settings/schema";
import type { Body } from "../syntax/body";
import { CONFLICT_COPY, isConflictCopy } from "../vault/conflict-copies";
import type { Outside } from "../vault/host";
import { type Note, parseNote, readNoteText } from "../vault/note";
import { mayBeUndelivered, notSynced } from "../vault/undelivered";
import type { VaultFile } from "../vault/vault";
import { isExcalidraw, isPrivateDrawing } from "./drawings";
import { lookFilesOf } from "./look-files";
import { parseNoteBody } from "./note-body";
import { OutsideFolders } from "./outside-folders";
import { findSecretInFile, secretProblem } from "./secrets";
import type { ScannedNote, VaultIndex } from "./vault-index";
import { NOT_PUBLISHED, type NotShown, verdictOn } from "./verdict";

export interface ParsedNote {
  readonly note: Note;
  readonly body: Body;
}

/** What an embed of a note shows. */
export type Embeddable =
  | ({ readonly kind: "note" } & ParsedNote)
  | { readonly kind: "drawing" }
  | (NotShown & { readonly forSamePassword?: ParsedNote });

/** Finds a live attachment by its name without the extension. */
export type LiveMedia = (stem: string) => Attachment | undefined;

/** Looks for keys and tokens in an attachment. */
async function secretIn({ name, content }: Attachment): Promise<Problem[]> {
  // Compressed pictures and sound hold no text, and most attachments are those.
  if (!["other", "pdf"].includes(mediaKindOf(name)) && extensionOf(name) !== "svg") return [];
  const secret = findSecretInFile(await content.read());
  return secret ? [secretProblem(secret, {}, `The file "${name}"`)] : [];
}

/** Reads an image from outside the vault. It rejects a file whose content is not an image, whatever its name. */
async function readImage(path: string, outside?: Outside): Promise<Uint8Array> {
  const bytes = (await outside?.read(path)) ?? new Uint8Array();
  const isSvg = extensionOf(path) === "svg" && latin1At(bytes, 0, 4096).includes("<svg");
  if (!isSvg && !cleanRaster(bytes)) throw new Error("it is not an image");
  return bytes;
}

/** The notes and attachments that pages use. Each is prepared once, and kept until its file changes. */
export class Sources {
  readonly embeddables = new Map<VaultPath, Embeddable>();
  readonly attachments = new Map<VaultPath, Attachment | Refusal>();
  /** The files of the mirrored folder, under their own names. */
  readonly mirrored = new Map<VaultPath, Attachment | Refusal>();
  /** The images that were downloaded or drawn, by stem, and the failures of this plan, by source. */
  readonly generatedImages = new Map<string, Attachment>();
  readonly generationFailures = new Map<string, Problem>();
  readonly outside = new OutsideFolders();

  private readonly keys = new Map<string, Promise<PageKeys>>();
  private readonly lookFiles: ReadonlyMap<VaultPath, string>;

  constructor(readonly vaultIndex: VaultIndex) {
    this.lookFiles = new Map(Array.from(lookFilesOf(vaultIndex.site).values(), ({ file, name }) => [file, name]));
  }

  /** Whether any file is sent for its own sake, and not for a page's. */
  get mirrorsFiles(): boolean {
    return this.vaultIndex.site.media?.mirror !== undefined || this.lookFiles.size > 0;
  }

  /** A password is stretched once, however many notes have it. */
  keysFor(password: string): Promise<PageKeys> {
    const keys = this.keys.get(password) ?? PageKeys.from(password, this.vaultIndex.site.id);
    this.keys.set(password, keys);
    return keys;
  }

  forget(path: VaultPath): void {
    this.embeddables.delete(path);
    this.attachments.delete(path);
    this.mirrored.delete(path);
  }

  /** Where a file of the mirrored folder goes, below the folder that it is mirrored to. */
  mirroredName(path: VaultPath): string | undefined {
    const { mirror } = this.vaultIndex.site.media ?? {};
    const forLook = this.lookFiles.get(path);
    if (forLook) return forLook;
    return mirror === undefined || path.startsWith("/") ? undefined : pathBelow(tidyFolder(mirror), path);
  }

  /** Notes and the sources of drawings are never attachments. */
  mayAttach(path: VaultPath): boolean {
    return !/\.(md|mdx|qmd|canvas|base|excalidraw)$/i.test(path) && !this.isExcludedByPath(path);
  }

  /** Whether its path alone keeps a file of any kind from being sent or shown. */
  isExcludedByPath(path: VaultPath): boolean {
    return this.vaultIndex.selection.isInExcludedFolder(path) || isConflictCopy(path);
  }

  /** The warning for linking to or embedding a conflict copy or an undelivered file, where that shows without reading it. */
  syncProblem(path: VaultPath): Problem | undefined {
    const file = this.vaultIndex.files.get(path);
    if (!file || this.vaultIndex.selection.isInExcludedFolder(path)) return undefined;
    if (isConflictCopy(path))
      return problem("conflict-copy", `"${fileNameOf(path)}" is left out. ${CONFLICT_COPY} Use the original.`);
    if (isNotePath(path) && this.vaultIndex.selection.statusByPath(path) && !isExcalidraw(path, [])) return undefined;
    this.vaultIndex.watch(file);
    return file.size === 0 ? notSynced(path, file.isPlaceholder ? "placeholder" : "empty") : undefined;
  }

  /** Prepares a file for a page. A file under `mirrorTo` may not be served there, so the page gets its own copy. */
  async loadAttachment(file: VaultFile, live: LiveMedia): Promise<Attachment | Refusal> {
    const { media = {} } = this.vaultIndex.site;
    const isMirrored = media.mirrorTo === undefined && this.mirroredName(file.path);
    const attachment =
      this.attachments.get(file.path) ??
      (await (isMirrored ? this.loadMirrored(file) : this.prepare(file, media, live)));
    this.attachments.set(file.path, attachment);
    return attachment;
  }

  async loadMirrored(file: VaultFile): Promise<Attachment | Refusal> {
    const attachment =
      this.mirrored.get(file.path) ?? (await this.prepare(file, {}, () => undefined, this.mirroredName(file.path)));
    this.mirrored.set(file.path, attachment);
    return attachment;
  }

  private async prepare(
    file: VaultFile,
    options: MediaOptions,
    live: LiveMedia,
    name?: string,
  ): Promise<Attachment | Refusal> {
    const { host } = this.vaultIndex;
    const isOutside = this.outside.files.has(file.path);
    if (!isOutside) this.vaultIndex.watch(file);
    const vault = isOutside ? { read: (path: string) => readImage(path, host.outside) } : host.vault;
    try {
      const prepared = await prepareAttachment(file, options, { encodeImage: host.encodeImage, vault }, live);
      return {
        ...prepared,
        name: name ?? prepared.name,
        problems: [...prepared.problems, ...(await secretIn(prepared))],
      };
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  /** Undefined if `loadEmbeddable` has to read the note first. */
  embeddable(path: VaultPath): Embeddable | undefined {
    const scanned = this.embeddables.has(path) ? undefined : this.vaultIndex.known(path);
    if (scanned && scanned.status.kind !== "excluded") this.embeddables.set(path, this.toEmbeddable(scanned));
    return this.embeddables.get(path);
  }

  async loadEmbeddable(file: VaultFile): Promise<Embeddable> {
    const embeddable = this.embeddable(file.path) ?? (await this.read(file));
    this.embeddables.set(file.path, embeddable);
    return embeddable;
  }

  private async read(file: VaultFile): Promise<Embeddable> {
    const { vaultIndex } = this;
    const { vault } = vaultIndex.host;
    if (vaultIndex.selection.isInExcludedFolder(file.path))
      return { kind: "private", reason: "It is in an excluded folder." };
    if (isConflictCopy(file.path)) return { kind: "private", reason: CONFLICT_COPY };
    vaultIndex.watch(file);
    const cachedMetadata = mayBeUndelivered(file) ? undefined : vault.cachedMetadata?.(file.path);
    const mayBeDrawing = !cachedMetadata || isExcalidraw(file.path, cachedMetadata.propertyNames);
    if (!mayBeDrawing && !vaultIndex.site.embedUnpublished) return { kind: "private", reason: NOT_PUBLISHED };
    // A drawing is an image, so it need not be marked, nor lie where the site's notes do.
    const note = mayBeDrawing ? parseNote(file, (await readNoteText(vault, file)).text) : undefined;
    if (note && !(note instanceof Refusal) && isExcalidraw(file.path, [...note.properties.keys()])) {
      return isPrivateDrawing(note)
        ? { kind: "private", reason: "Its properties keep it off the site." }
        : { kind: "drawing" };
    }
    return this.toEmbeddable(await vaultIndex.read(file));
  }

  private toEmbeddable(scanned: ScannedNote): Embeddable {
    const verdict = verdictOn(scanned, this.vaultIndex);
    const parsed = (note: Note): ParsedNote => ({ note, body: parseNoteBody(note, this.vaultIndex) });
    try {
      if (verdict.kind === "shown") return { kind: "note", ...parsed(verdict.note) };
      return verdict.encrypted ? { ...verdict, forSamePassword: parsed(verdict.encrypted) } : verdict;
    } catch (error) {
      if (error instanceof Refusal) return { kind: "held", reason: error.message };
      throw error;
    }
  }
}
