import { compareText, tidyFolder, type VaultPath } from "../../base/paths";
import type { Work } from "../../base/work";
import { readWikilink, WIKILINK_SOURCE } from "../../syntax/reference";
import { tagsOf } from "../../vault/note";
import { isDropped } from "../../selection/properties";
import { linksAsLabels } from "../../syntax/property-text";
import type { Sources } from "../../selection/sources";
import type { ContentContext } from "../inputs";
import { type TagsAndLinks, tagsAndLinks } from "../text-readers";
import type { TextReader, VisibleNotes } from "../visible-notes";
import { type DateValue, parseDate } from "./dates";
import { cached } from "./cached";
import { LinkResolver } from "./links";
import { PropertyReader } from "./properties";
import { compareKeys, type SortKey, sortKeyOf } from "./sort";
import { type BaseLink, NoteFile, BaseTag } from "./values";

interface Mentions {
  /** The links, including the embeds. */
  readonly links: readonly BaseLink[];
  readonly embeds: readonly BaseLink[];
}

/** Most notes have no tag in their text, and this tells so without parsing them. */
const mayHaveTags: TextReader<boolean> = ({ text }) => /#(?<![\p{L}\p{N}]#)[^\s#]/u.test(text);

const WIKILINK = new RegExp(WIKILINK_SOURCE, "g");
/** A Markdown link into the vault, a link's definition, or a wikilink that holds a bracket or part of a comment. */
const NEEDS_PARSING = /\]\((?!https?:)|\]:|\[\[[^\]\n]{0,2000}?[[%<]/;

/** Every wikilink's target, also in code and comments, found without parsing. Null if that could miss a link. */
const possibleLinks: TextReader<string[] | null> = ({ text }) =>
  NEEDS_PARSING.test(text) ? null : Array.from(text.matchAll(WIKILINK), ([, inside = ""]) => readWikilink(inside).path);

const ASKS_FOR_BACKLINKS = /backlinks|(hasLink|links\.contains)\(this/;

interface KeyedFile {
  readonly file: NoteFile;
  readonly key: SortKey;
}

const withSortKey = (file: NoteFile): KeyedFile => ({ file, key: sortKeyOf(file.name) });

const inOrder = (files: KeyedFile[]): NoteFile[] =>
  files.sort((a, b) => compareKeys(a.key, b.key) || compareText(a.file.path, b.file.path)).map(({ file }) => file);

/** The part of the vault that bases can see. It caches values for all bases, and is replaced when a page changes. */
export class LivePages {
  readonly links: LinkResolver;
  readonly properties: PropertyReader;
  readonly timeZone: string | undefined;
  private readonly byPath = new Map<VaultPath, NoteFile>();
  private readonly tags = new Map<NoteFile, readonly BaseTag[]>();
  private readonly mentions = new Map<NoteFile, Mentions>();
  private readonly dates = new Map<string, DateValue | null>();
  private readonly folders = new Map<string, string>();
  private readonly backlinks = new Map<VaultPath, readonly NoteFile[]>();
  private readonly mayLinkTo = new Map<VaultPath | undefined, NoteFile[]>();
  /** How many of `files` have been looked through for `mayLinkTo`. */
  private searchedForLinks = 0;
  private hasReadTags = false;
  private byName: readonly NoteFile[] | undefined;
  /** The properties that some page has, and that have not been read ahead. */
  private readonly unreadProperties = new Set<string>();

  constructor(
    private readonly visibleNotes: VisibleNotes,
    readonly sources: Sources,
  ) {
    for (const [path, properties] of visibleNotes.properties) this.byPath.set(path, new NoteFile(path, properties));
    this.links = new LinkResolver(sources, this.byPath);
    this.properties = new PropertyReader(sources.vaultIndex, this.links);
    this.timeZone = sources.vaultIndex.site.timeZone;
  }

  /** The pages, sorted by name. */
  get files(): readonly NoteFile[] {
    return (this.byName ??= inOrder(Array.from(this.byPath.values(), withSortKey)));
  }

  /** Reads in advance what this base is likely to need from every note, without holding the thread for long. */
  async prepareFor(yaml: string, work: Work): Promise<void> {
    if (!this.byName) await this.listAhead(work);
    const names = [...this.unreadProperties].filter((name) => yaml.includes(name));
    for (const name of names) this.unreadProperties.delete(name);
    const readsTags = !this.hasReadTags && yaml.includes("hasTag") && !isDropped("tags", this.sources.vaultIndex.site);
    const readsLinks = this.searchedForLinks < this.files.length && ASKS_FOR_BACKLINKS.test(yaml);
    if (!readsTags && !readsLinks && names.length === 0) return;
    this.hasReadTags ||= readsTags;
    await work.each("Reading notes", this.files, (file) => {
      if (readsTags) this.tagsOf(file);
      if (readsLinks) this.searchNextForLinks();
      for (const name of names) this.properties.read(file, name, false);
    });
  }

  private async listAhead(work: Work): Promise<void> {
    const keyed = await work.map("Reading notes", [...this.byPath.values()], (file) => {
      for (const name of file.properties?.keys() ?? [])
        if (!this.properties.isWithheld(name)) this.unreadProperties.add(name);
      return withSortKey(file);
    });
    await work.rest();
    this.byName = inOrder(keyed);
  }

  at(path: VaultPath | undefined): NoteFile | undefined {
    return this.byPath.get(path ?? "");
  }

  /** Parses a date. It is cached, since a filter compares every note with the same date. */
  dateOf(text: string): DateValue | null {
    return cached(this.dates, text, () => parseDate(text, this.timeZone) ?? null);
  }

  folderOf(typed: string): string {
    return cached(this.folders, typed, tidyFolder);
  }

  tagsOf(file: NoteFile): readonly BaseTag[] {
    return cached(this.tags, file, () => {
      const inText = this.visibleNotes.read(file.path, mayHaveTags) ? this.namedInText(file).tags : [];
      const names = [...tagsOf(this.properties.published(file, "tags")).map(linksAsLabels), ...inText];
      return Array.from(new Set(names), (name) => new BaseTag(name));
    });
  }

  /** The links and embeds in a page's published properties and text. An embed of a private file does not count. */
  mentionsOf(file: NoteFile): Mentions {
    return cached(this.mentions, file, () => {
      const named = this.namedInText(file);
      const resolve = (path: string): BaseLink => this.links.resolve({ path, fragment: "" }, file.path);
      const embeds = named.embeds.map(resolve).filter(({ target }) => this.links.isPublic(target));
      return { links: [...this.properties.linksOf(file), ...named.links.map(resolve), ...embeds], embeds };
    });
  }

  backlinksOf(path: VaultPath): readonly NoteFile[] {
    const linksThere = (file: NoteFile): boolean => this.mentionsOf(file).links.some(({ target }) => target === path);
    while (this.searchedForLinks < this.files.length) this.searchNextForLinks();
    return cached(this.backlinks, path, () => this.mayLinkTo.get(path)?.filter(linksThere) ?? []);
  }

  private searchNextForLinks(): void {
    const file = this.files[this.searchedForLinks];
    if (!file) return;
    const inText = this.visibleNotes
      .read(file.path, possibleLinks)
      ?.map((path) => this.links.resolve({ path, fragment: "" }, file.path));
    for (const { target } of inText?.concat(this.properties.linksOf(file)) ?? this.mentionsOf(file).links) {
      const from = cached(this.mayLinkTo, target, () => []);
      if (from.at(-1) !== file) from.push(file);
    }
    this.searchedForLinks++;
  }

  private namedInText({ path }: NoteFile): TagsAndLinks {
    return this.visibleNotes.read(path, tagsAndLinks) ?? { tags: [], links: [], embeds: [] };
  }
}

const latest = new WeakMap<VisibleNotes, { readonly madeFrom: readonly unknown[]; readonly pages: LivePages }>();

/** The same object for as long as the pages' properties, tags and links, and the vault's list of files, are the same. */
export function livePagesIn(context: ContentContext): LivePages {
  const notes = context.visibleNotes();
  const madeFrom = [
    notes.properties,
    ...[tagsAndLinks, mayHaveTags, possibleLinks].map((reader) => notes.versionOf(reader)),
    context.fileListVersion,
  ];
  const known = latest.get(notes);
  if (known?.madeFrom.every((part, at) => part === madeFrom[at])) return known.pages;
  const pages = new LivePages(notes, context.sources);
  latest.set(notes, { madeFrom, pages });
  return pages;
}
