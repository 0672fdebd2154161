import { type Content, textContent } from "../../base/files";
import { folderOf, fileNameOf, joinPath, type RepoPath } from "../../base/paths";
import { isError, type Problem, Refusal } from "../../base/problems";
import type { FilledPage } from "../../compile/fill";
import type { MediaFile } from "../../compile/media/attachment";
import type { PlacedAttachment } from "../../compile/page";
import { type Case, conflictAt, isSent, type Planning } from "./case";
import { indexFilesOf } from "./index-files";
import { type FileEntry, type Ledger, mayWrite, type MediaEntry, type PageEntry } from "../site/ledger";
import { entryOf } from "../site/page-entry";
import { formerUrlsOf } from "./settle";

const knownEntries = new WeakMap<FilledPage, PageEntry>();

/** The site's files after this publish: what is written, what is deleted, and what its ledger lists. */
export class NextSite {
  readonly writes = new Map<RepoPath, () => Content>();
  readonly deletions: RepoPath[] = [];
  readonly problems: Problem[] = [];
  /** An entry needs its page hashed, which a mere look at the plan can often do without. */
  private readonly pages = new Map<RepoPath, () => PageEntry>();
  private readonly media = new Map<RepoPath, MediaEntry>();
  private readonly files = new Map<RepoPath, FileEntry>();
  private readonly before: Ledger;

  private constructor(private readonly planning: Planning) {
    this.before = planning.site.ledgers.own;
  }

  static async of(cases: readonly Case[], takenUrls: ReadonlySet<string>, planning: Planning): Promise<NextSite> {
    const next = new NextSite(planning);
    const attachments = await next.mirrored();
    const moved: { path: RepoPath; url: string; formerUrls: readonly string[] }[] = [];
    await planning.work.each("Comparing with the site", cases, (noteCase) => {
      const place = isSent(noteCase) ? noteCase.page : noteCase.fate === "keep" ? noteCase.live : undefined;
      const formerUrls = formerUrlsOf(noteCase, takenUrls);
      if (place && formerUrls.length > 0) moved.push({ path: place.path, url: place.url, formerUrls });
      if (!isSent(noteCase) || !noteCase.filled) return;
      next.addPage(noteCase.filled, noteCase.live?.entry);
      for (const placed of noteCase.filled.page.attachments.values()) {
        if (noteCase.fate === "send" || !next.before.media.has(placed.path)) attachments.set(placed.path, placed);
        else next.keepMedia(placed.path);
      }
    });
    // After the pages that are sent, since one may take the path of a page that is listed but no longer there.
    for (const noteCase of cases) if (noteCase.fate === "keep") next.keepPage(noteCase, takenUrls);
    await next.addMedia([...attachments.values()]);

    const { generator, facts, site, hasIndex } = planning.compiler.layout;
    const stubs = moved.flatMap((page) => page.formerUrls.flatMap((url) => generator.stub?.(url, page, facts) ?? []));
    const isLive = (path: RepoPath): boolean => next.writes.has(path) || planning.site.has(path);
    const index = hasIndex ? indexFilesOf(await next.ledger(), isLive, planning.compiler.layout) : [];
    await next.addFiles(
      new Map([
        ...stubs.map(({ path, text }) => [path, text] as const),
        ...Object.entries(site.extraFiles ?? {}),
        ...index,
      ]),
    );
    next.deleteUnwanted();
    return next;
  }

  async ledger(): Promise<Ledger> {
    const pages = new Map<RepoPath, PageEntry>();
    await this.planning.work.each("Listing pages", [...this.pages], ([path, entry]) => void pages.set(path, entry()));
    return { pages, media: this.media, files: this.files, unknown: this.before.unknown };
  }

  private addPage(filled: FilledPage, earlier: PageEntry | undefined): void {
    const { site, compiler } = this.planning;
    const { path } = filled.page;
    if (!site.has(path) || site.blobAt(path) !== filled.content().blob) this.writes.set(path, () => filled.content());
    // If two ledgers listed a page, neither site could ever change it.
    if (site.holdingAt(path) === "foreign" && !this.before.pages.has(path)) return;
    this.pages.set(path, () => {
      const entry = knownEntries.get(filled) ?? entryOf(filled, compiler.layout);
      knownEntries.set(filled, entry);
      return earlier ? { ...earlier, ...entry } : entry;
    });
  }

  private keepPage(noteCase: Case, takenUrls: ReadonlySet<string>): void {
    const { live, note, isAsked } = noteCase;
    if (!live || this.pages.has(live.path)) return;
    const formerUrls = formerUrlsOf(noteCase, takenUrls);
    const id = isAsked && note !== null ? this.planning.ids.idOf(note) : live.entry.note;
    const isSame = id === live.entry.note && formerUrls.length === (live.entry.formerUrls?.length ?? 0);
    const entry = isSame
      ? live.entry
      : { ...live.entry, note: id, formerUrls: formerUrls.length > 0 ? formerUrls : undefined };
    this.pages.set(live.path, () => entry);
    for (const path of entry.media ?? []) this.keepMedia(path);
  }

  private keepMedia(path: RepoPath): void {
    const entry = this.before.media.get(path);
    if (!entry || this.media.has(path)) return;
    this.media.set(path, entry);
    if (entry.thumbnail !== undefined) this.keepMedia(entry.thumbnail);
  }

  /** The mirrored folder goes whole with "Publish all", and otherwise stays as it is. */
  private async mirrored(): Promise<Map<RepoPath, PlacedAttachment>> {
    const { request, compiler, site, work } = this.planning;
    const { sources, vaultIndex, layout } = compiler;
    const placed = new Map<RepoPath, PlacedAttachment>();
    if (request.publish !== "all")
      for (const [path, { mirrored }] of this.before.media) if (mirrored) this.keepMedia(path);
    if (request.publish !== "all" || layout.site.media?.mirror === undefined) return placed;
    const files = [...vaultIndex.files.values()].filter(
      ({ path }) => sources.mirroredName(path) && sources.mayAttach(path),
    );
    await work.each("Reading attachments", files, async (file) => {
      const place = layout.placeOfAttachment(sources.mirroredName(file.path) ?? "");
      const attachment = await sources.loadAttachment(file, (stem) => site.mediaWithStem(stem));
      this.problems.push(...(attachment instanceof Refusal ? [attachment.problem] : attachment.problems));
      if (attachment instanceof Refusal || attachment.problems.some(isError)) this.keepMedia(place.path);
      else placed.set(place.path, { ...place, attachment, isMirrored: true });
    });
    return placed;
  }

  private async addMedia(attachments: readonly PlacedAttachment[]): Promise<void> {
    const beside = (path: string, { name }: MediaFile): string => joinPath(folderOf(path), fileNameOf(name));
    await this.planning.site.look(
      attachments.flatMap(({ path, attachment: { thumbnail } }) =>
        thumbnail ? [path, beside(path, thumbnail)] : [path],
      ),
    );
    await this.planning.work.each("Comparing with the site", attachments, ({ path, url, attachment, isMirrored }) => {
      const { thumbnail, placeholder } = attachment;
      this.addMediaFile(path, attachment, {
        url,
        placeholder,
        thumbnail: thumbnail && beside(path, thumbnail),
        mirrored: isMirrored || undefined,
      });
      if (thumbnail) this.addMediaFile(beside(path, thumbnail), thumbnail, { url: beside(url, thumbnail) });
    });
  }

  private addMediaFile(
    path: RepoPath,
    { content, width, height }: MediaFile,
    fields: Pick<MediaEntry, "url" | "placeholder" | "thumbnail" | "mirrored">,
  ): void {
    const { site } = this.planning;
    const earlier = this.before.media.get(path);
    const entry = { ...earlier, blob: content.blob, size: content.size, width, height, ...fields };
    // Its name holds a hash of its source, so whatever a site has put there shows the same.
    const isAlreadyThere =
      !fields.mirrored && site.has(path) && site.holdingAt(path) !== "unlisted" && site.blobAt(path) !== content.blob;
    if (isAlreadyThere)
      this.media.set(path, earlier ? { ...earlier, url: fields.url } : { ...entry, blob: site.blobAt(path) ?? "" });
    else if (this.put(path, content)) this.media.set(path, entry);
    else this.keepMedia(path);
  }

  private async addFiles(texts: ReadonlyMap<RepoPath, string>): Promise<void> {
    const { site, compiler } = this.planning;
    const wanted = [...texts].filter(([path]) => mayWrite(path) && !this.pages.has(path) && !this.media.has(path));
    await site.look(wanted.map(([path]) => path));
    for (const [path, text] of wanted) {
      const content = textContent(text);
      const earlier = this.before.files.get(path);
      // Sites can share a file that never changes, and it then stays for as long as one wants it.
      const isMineToList =
        site.holdingAt(path) !== "foreign" || earlier || Object.hasOwn(compiler.layout.site.extraFiles ?? {}, path);
      const entry = this.put(path, content) ? { ...earlier, blob: content.blob } : earlier;
      if (entry && isMineToList) this.files.set(path, entry);
    }
  }

  /** Says whether the path will hold this content. */
  private put(path: RepoPath, content: Content): boolean {
    const { site } = this.planning;
    if (site.blobAt(path) === content.blob) return true;
    if (site.holdingAt(path) === "edited" && site.ledgers.listed.get(path) === content.blob) return false;
    const conflict = conflictAt(path, null, this.planning);
    if (conflict) this.problems.push(conflict);
    else this.writes.set(path, () => content);
    return !conflict;
  }

  private deleteUnwanted(): void {
    const { site } = this.planning;
    for (const path of site.ledgers.listed.keys()) {
      if (this.pages.has(path) || this.media.has(path) || this.files.has(path)) continue;
      if (!["untouched", "edited"].includes(site.holdingAt(path))) continue;
      const conflict = conflictAt(path, null, this.planning);
      if (!conflict) {
        this.deletions.push(path);
        continue;
      }
      const message = `${path} is no longer needed, but was edited on the site, so it stays. Overwrite to remove it all the same.`;
      if (this.planning.request.publish === "all") this.problems.push({ ...conflict, message });
      this.files.set(path, { blob: site.ledgers.listed.get(path) ?? "" });
    }
  }
}
