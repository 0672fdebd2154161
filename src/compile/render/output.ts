import { extensionOf, type VaultPath } from "../../base/paths";
import { type NotePlace, type Problem, problem, type ProblemCode } from "../../base/problems";
import type { Properties } from "../../base/values";
import type { Work } from "../../base/work";
import type { Markup } from "../../generators/markup";
import type { Block } from "../../syntax/blocks";
import type { Phrase } from "../../syntax/spans";
import type { Note } from "../../vault/note";
import type { Resolution } from "../../vault/resolver";
import type { LeftOut } from "./left-out";
import type { Attachment } from "../../media/attachment";
import type { Outline } from "../../syntax/outline";
import type { ContentContext } from "../../content/inputs";
import type { ContentResults } from "../../content/results";
import { isEncrypted } from "../../selection/password";
import type { LiveMedia, ParsedNote, Sources } from "../../selection/sources";
import type { AddressPlaceholder } from "./placeholders";

/** What depends on the request and on the live site, and not on the vault alone. */
export interface PublishContext {
  readonly liveMedia: LiveMedia;
  /** Absent in a plan that may fetch no image and draw no card. */
  readonly newImages?: {
    /** Whether the ledger lists an image with this stem, whatever has become of it. */
    readonly isListed: (stem: string) => boolean;
    readonly mayGoOut: (note: VaultPath) => boolean;
    readonly signal?: AbortSignal;
  };
  /** Notes that are being unpublished, whatever their properties say. */
  readonly unpublishing: ReadonlySet<VaultPath>;
  /** The notes that queries and canvases may show, with their public properties. */
  readonly visibleNotes: () => ReadonlyMap<VaultPath, Properties>;
  /** Works out `visibleNotes` in advance, yielding as it goes. Gives undefined if they are known already. */
  readonly prepareNotes: () => Promise<void> | undefined;
  readonly work: Work;
}

/** What stays the same while one page is rendered, however often that has to start over. */
export interface RenderContext {
  readonly sources: Sources;
  readonly publishContext: PublishContext;
  readonly content: {
    readonly context: ContentContext;
    /** What plugins have made for this page. */
    readonly results: ContentResults;
    /** What plugins made for the page's last draft. It may be out of date. */
    readonly formerResults?: ContentResults;
  };
  /** Passed in, since embeds and footnotes hold blocks, and importing the block renderer would be circular. */
  readonly render: {
    readonly blocks: (blocks: readonly Block[], scope: Scope) => readonly string[];
    readonly inLine: (blocks: readonly Block[], scope: Scope) => string;
  };
}

/** The note whose text is being rendered: the page's own, or one that it embeds. */
export interface Scope extends ParsedNote {
  readonly output: RenderOutput;
  /** The embeds that led here, as `path#fragment`. The page's own text has none. */
  readonly chain: readonly string[];
  /** The text no longer stands at the column where it was typed, so its tabs would mean something else. */
  readonly isMoved: boolean;
  /** It is written in the generator's own syntax. */
  readonly isNative: boolean;
  /** How many lists and quotes are around it. */
  readonly depth: number;
}

/** A scope inside another. It avoids object spread, whose varying object shapes make V8 run the renderer much slower. */
export function within(outer: Scope, changes: Partial<Scope>): Scope {
  const {
    note = outer.note,
    body = outer.body,
    chain = outer.chain,
    isMoved = outer.isMoved,
    depth = outer.depth,
  } = changes;
  const { output } = outer;
  const isNative = note === outer.note ? outer.isNative : output.isNative(note);
  return { note, body, output, chain, isMoved, isNative, depth };
}

/** A paragraph, a heading or a cell. */
export interface Passage {
  readonly scope: Scope;
  readonly text: string;
  readonly phrase: Phrase;
  /** Only a "paragraph" may gain lines, and a link's "label" may hold no other link. */
  readonly setting: "paragraph" | "line" | "heading" | "label";
  /** Where it starts in the note's public text, from 0. */
  readonly line: number;
  /** Gives an offset's line, counted from `line`. Undefined for a passage of one line. */
  readonly lineAt: ((offset: number) => number) | undefined;
}

export interface Footnote {
  readonly number: number;
  readonly label: string;
  readonly render: () => readonly string[];
}

/** What is collected while one page is rendered. */
export class RenderOutput {
  readonly placeholders: AddressPlaceholder[] = [];
  readonly problems: Problem[] = [];
  readonly leftOut: LeftOut[] = [];
  readonly headings: Outline["headings"][number][] = [];
  readonly anchors = new Map<string, string>();
  readonly attachments = new Map<VaultPath, Attachment>();
  /** The text that came from each other note. */
  readonly shownFromOtherNotes: {
    readonly note: VaultPath;
    readonly text: string;
    /** For an encrypted page. */
    readonly hash?: (text: string) => string;
  }[] = [];
  readonly footnotes = new Map<unknown, Footnote>();
  /** The paths and names whose change would make the page out of date. */
  readonly dependencies = new Set<string>();
  /** The ambiguous link names that have been reported. Each is reported once. */
  readonly ambiguous = new Set<string>();
  /** What has to be read before the page can be rendered in full. */
  readonly missing = new Map<string, () => Promise<unknown>>();
  /** The stems of the images that have not been fetched or drawn. */
  readonly pendingImages: string[] = [];
  /** The plain text of each passage, and of each top-level paragraph, when the site has a use for them. */
  readonly words: string[] = [];
  readonly paragraphs: string[] = [];
  /** The sentence around the first link to each note, for the starter's backlinks. */
  readonly sentences = new Map<VaultPath, string>();
  /** Whether it shows what only a plugin can render, and whether that worked. */
  pluginContent?: "rendered" | "unrendered";
  /** An embed is left out only because its note is held back. */
  lacksHeldEmbed = false;
  embedCount = 0;
  embeddedCharacters = 0;

  constructor(
    readonly context: RenderContext,
    readonly own: ParsedNote,
    readonly markup: Markup,
    private readonly options: { readonly native?: string; readonly wantsWords: boolean },
  ) {}

  get wantsWords(): boolean {
    return this.options.wantsWords;
  }

  /** A note written for this generator keeps its own syntax. */
  isNative(note: Note): boolean {
    return extensionOf(note.file.path) === this.options.native;
  }

  placeholder(placeholder: AddressPlaceholder): number {
    return this.placeholders.push(placeholder) - 1;
  }

  /** No generator sees an encrypted page's text, so none could fill a template in there. */
  get imageTemplate(): string | undefined {
    const { site } = this.context.sources.vaultIndex;
    return site.media?.imageTemplate === undefined || isEncrypted(this.own.note, site)
      ? undefined
      : site.media.imageTemplate;
  }

  warn(code: ProblemCode, message: string, place: NotePlace): void {
    this.problems.push(problem(code, message, place));
  }

  leaveOut(kind: LeftOut["kind"], text: string, { note = this.own.note.file.path, line }: NotePlace): void {
    this.leftOut.push({ kind, text, note, line });
  }

  resolve(link: string, from: VaultPath): Resolution | undefined {
    const { vaultIndex, outside } = this.context.sources;
    const search = vaultIndex.resolver.search(link);
    this.dependencies.add(search.name);
    return search.from(from) ?? outside.resolve(link, from);
  }
}

/** Where a line of the text without comments lies in the note's file. */
export function placeOfLine({ note, body }: ParsedNote, line: number): NotePlace {
  return { note: note.file.path, line: note.firstLine + body.typedLine(line) };
}
