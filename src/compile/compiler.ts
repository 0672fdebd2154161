import type { VaultPath } from "../base/paths";
import { type Problem, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import type { SiteUrl } from "../generators/generator";
import type { Note } from "../vault/note";
import { type Draft, type DraftResult, draftPage } from "./pages/draft";
import { FilledPage } from "./pages/fill";
import { ANY_NAME, type VaultIndex } from "../selection/vault-index";
import { type Dates, type Destination, type Page, placePage } from "./pages/page";
import type { ContentContext } from "../content/inputs";
import { type ContentResults, isCurrent } from "../content/results";
import { VisibleNotes } from "../content/visible-notes";
import { mayGenerate } from "./render/generated-images";
import type { PublishContext } from "./render/output";
import { SiteLayout } from "./routes/site-layout";
import { Sources } from "../selection/sources";
import { EncryptedPage } from "./encrypted/encrypted-page";

/** Takes a note through its three steps (draft, place, fill), and repeats a step only when what it used has changed. */
export class Compiler {
  readonly layout: SiteLayout;
  readonly sources: Sources;
  private readonly drafts = new Map<VaultPath, DraftResult>();
  /** Plugins' content for each note that has some. It outlives the draft, so an edit to the note reruns no query. */
  private readonly contentResults = new Map<VaultPath, ContentResults>();
  private readonly visibleNotes: VisibleNotes;
  private fileListVersion = 0;
  private readonly pages = new WeakMap<Draft, Page>();
  private readonly fills = new WeakMap<Page, FilledPage>();
  private readonly changes = new Set<string>();
  private unpublishing: ReadonlySet<VaultPath> = new Set();

  constructor(readonly vaultIndex: VaultIndex) {
    this.layout = new SiteLayout(vaultIndex.site);
    this.sources = new Sources(vaultIndex);
    this.visibleNotes = new VisibleNotes(vaultIndex);
  }

  /** Catches up with the vault. Pages may not embed the notes in `unpublishing`. */
  async refresh(work: Work, unpublishing: ReadonlySet<VaultPath> = new Set()): Promise<void> {
    const { changes, sources } = this;
    const recordChange = (key: string): void => {
      changes.add(key);
      sources.forget(key);
      if (key === ANY_NAME) this.fileListVersion++;
    };
    for (const [path, attachment] of [...sources.attachments, ...sources.mirrored]) {
      if (attachment instanceof Refusal && attachment.problem.code === "unreadable-file") recordChange(path);
    }
    for (const note of [...unpublishing, ...this.unpublishing]) changes.add(note);
    this.unpublishing = unpublishing;
    this.visibleNotes.startPlan();
    sources.generationFailures.clear();
    await this.vaultIndex.refresh(work, recordChange);
    await sources.outside.refresh(this.vaultIndex, recordChange);
    await work.each("Reading notes", [...this.drafts.keys()], (note) => {
      const dependencies = this.drafts.get(note)?.dependencies;
      if (!dependencies || changes.has(note) || overlap(dependencies, changes)) this.drafts.delete(note);
    });
    for (const note of this.contentResults.keys())
      if (!this.vaultIndex.relevantNotes.has(note)) this.contentResults.delete(note);
    changes.clear();
  }

  /** Returns a cached draft without a promise, which spares a large plan thousands of awaits. */
  draft(note: Note, publishContext: PublishContext): Draft | Problem | Promise<Draft | Problem> {
    const { path } = note.file;
    const cached = this.drafts.get(path);
    const isAvailable = (stem: string): unknown =>
      mayGenerate(stem, path, publishContext) || publishContext.liveMedia(stem);
    const known = cached?.pendingImages?.some(isAvailable) ? undefined : cached;
    const formerResults = this.contentResults.get(path);
    if (known && !formerResults) return known.draft;
    const context = this.contentContext(publishContext);
    if (known && formerResults && [...formerResults.values()].every((result) => isCurrent(result, context)))
      return known.draft;
    const results: ContentResults = new Map();
    const content = { context, results, formerResults };
    return draftPage(note, this.layout, { sources: this.sources, publishContext, content }).then((drafted) => {
      this.drafts.set(path, drafted);
      if (results.size > 0) this.contentResults.set(path, results);
      else this.contentResults.delete(path);
      return drafted.draft;
    });
  }

  place(draft: Draft, dateOf: (which: keyof Dates) => string): Page | Problem {
    const known = this.pages.get(draft);
    if (known && this.isPlacementCurrent(known, dateOf)) return known;
    try {
      const page = placePage(draft, this.layout, this.sources, dateOf);
      this.pages.set(draft, page);
      return page;
    } catch (error) {
      if (error instanceof Refusal) return { ...error.problem, note: draft.note.file.path };
      throw error;
    }
  }

  fill(
    page: Page,
    formerUrls: readonly SiteUrl[],
    destinationOf: (note: VaultPath) => Destination | undefined,
  ): FilledPage {
    const known = this.fills.get(page);
    const hasSameUrls =
      known?.formerUrls.length === formerUrls.length && formerUrls.every((url, at) => url === known.formerUrls[at]);
    if (hasSameUrls && known.stillLinksTo(destinationOf)) return known;
    const filled = new (page.draft.encryption ? EncryptedPage : FilledPage)(
      page,
      formerUrls,
      destinationOf,
      this.layout,
    );
    this.fills.set(page, filled);
    return filled;
  }

  private contentContext({ liveMedia, visibleNotes: latest, prepareNotes, work }: PublishContext): ContentContext {
    const { sources, fileListVersion } = this;
    const visibleNotes = (): VisibleNotes => this.visibleNotes.update(latest());
    return { sources, liveMedia, fileListVersion, visibleNotes, prepareNotes, work };
  }

  private isPlacementCurrent(
    { dates: { created, updated }, staleAt }: Page,
    dateOf: (which: keyof Dates) => string,
  ): boolean {
    return (
      this.vaultIndex.host.clock.now() < staleAt &&
      (created === undefined || created === dateOf("created")) &&
      (updated === undefined || updated === dateOf("updated"))
    );
  }
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  for (const key of small) if (large.has(key)) return true;
  return false;
}
