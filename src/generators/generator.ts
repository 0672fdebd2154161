import type { TypedDate } from "../base/dates";
import type { RepoPath } from "../base/paths";
import type { Properties } from "../base/values";
import type { Markup } from "./markup";

/** What a site can have added to a stock one. */
export const FEATURES = [
  "html",
  "math",
  "mermaid",
  "admonitions",
  "folds",
  "footnotes",
  "tasks",
  "nested-fences",
  "templates",
  "passwords",
  "captions",
  "obsidian-classes",
  "commonmark",
  "md-files",
] as const;

export type Feature = (typeof FEATURES)[number];

/** From the site's root, with no first `/`, no base path and no percent signs: `posts/oslo/`. Ledgers store these. */
export type SiteUrl = string;

/** What a generator may know of the site's settings. */
export interface SiteFacts {
  /** Where the site is served on its host, with both slashes: `/` or `/blog/`. */
  readonly base: string;
  readonly assetsFolder: RepoPath;
  readonly features: ReadonlySet<Feature>;
  readonly timeZone: string;
  /** The site's build adds the base path to links. */
  readonly addsBaseToLinks?: boolean;
}

/** The address that the settings and properties ask for, before the generator's own rules apply. */
export interface Route {
  readonly notesFolder: RepoPath;
  /** Where the site serves that folder, without slashes at the ends, if the settings say. */
  readonly urlPrefix?: string;
  /** Never empty. A last segment `index` means the folder's own page. */
  readonly segments: readonly string[];
  /** A permalink: from the site's root, if the generator can serve a page there. */
  readonly isFromRoot: boolean;
  /** The page gets a folder of its own, with its attachments beside it. */
  readonly isBundle: boolean;
  /** The note is written in the generator's `native` format. */
  readonly isNative: boolean;
  /** The note's date. A note without one takes its file's date, which the ledger then stores, so call this only when needed. */
  readonly date: () => TypedDate;
  /** For a note dated in the future, gives its file's date, since some generators hide future pages. */
  readonly earlierDate?: () => TypedDate | undefined;
}

export interface SitePlace {
  readonly path: RepoPath;
  readonly url: SiteUrl;
}

export interface PagePlace extends SitePlace {
  /** Properties that fix the page's URL. They override the note's own. */
  readonly urlProperties?: Properties;
  /** Its attachments go beside it and are served below its URL. */
  readonly isBundle?: boolean;
}

export interface PageLink {
  readonly from: SitePlace;
  readonly to: SitePlace;
  readonly isPage: boolean;
  /** Where the address stands: in a Markdown "link" or "image", a "property", or an HTML tag of this name. */
  readonly use: string;
}

export interface OutgoingPage {
  readonly place: PagePlace;
  /** With links and images already turned into addresses. There is always a `title`. */
  readonly properties: Properties;
  readonly body: string;
  /** URLs that should redirect to it. */
  readonly formerUrls: readonly SiteUrl[];
  /** The site or the note lets the generator run the text as a template. */
  readonly runsTemplates: boolean;
  /** The properties that the site's settings have a default for, which shows that the site knows them. */
  readonly siteDefaults: readonly string[];
  /** The page's attachments, and the site's index files. */
  readonly servedFiles: () => readonly RepoPath[];
}

export interface PageNeeds {
  /** The site or the note lets the generator run the text. Being native does not count: the notes that such a page embeds stay text. */
  readonly runsTemplates: boolean;
  /** The page is written in the generator's `native` format. */
  readonly isNative: boolean;
  /** Says that the page needs what the site lacks. `advice` has the lines to add. The note gets one warning. */
  readonly lacks: (feature: Feature, advice: string) => void;
}

/** How a publish changes the pages. Each file counts from the folder of the menu's own file. */
export interface MenuChange {
  /** Those that belong in the menu afterwards, each with its `order` property. */
  readonly pages: readonly { readonly file: string; readonly order?: number }[];
  readonly moved: ReadonlyMap<string, string>;
  readonly removed: readonly string[];
  /** Patterns of files that the site must serve as they are. */
  readonly resources: readonly string[];
}

export interface Generator {
  readonly label: string;
  readonly notesFolder: RepoPath;
  readonly assetsFolder: RepoPath;
  /** Notes with this extension are written for this generator, and keep its syntax. */
  readonly native?: "mdx" | "qmd";
  /** Properties with which this generator builds no page when they are false. Such a note is not sent. */
  readonly offSwitches?: readonly string[];
  /** It serves a page under its file's own name, letter case and spaces included. */
  readonly keepsNames?: true;
  /** A page's URL is its path in the repository, whatever the `urlPrefix`. */
  readonly urlIsPath?: true;
  /** The property by which a post sets its own address, from the site's root. */
  readonly addressProperty?: string;
  place(route: Route, site: SiteFacts): PagePlace;
  /** Where a page's translation goes, for a generator that tells languages by file name. */
  translation?(place: PagePlace, language: string, mainLanguage: string): PagePlace;
  /** For a generator whose site has no home page without this file. */
  homePage?(notesFolder: RepoPath): RepoPath;
  /** Where the site serves a file that lies in the assets folder. */
  assetUrl(path: RepoPath, site: SiteFacts): SiteUrl;
  /** Without an anchor, and not yet percent-encoded. */
  address(link: PageLink, site: SiteFacts): string;
  /** Makes the markup for one page. */
  markup(site: SiteFacts, needs: PageNeeds): Markup;
  /** Puts the properties into the generator's form. The last chance to change the page. */
  finish(page: OutgoingPage, site: SiteFacts): Pick<OutgoingPage, "properties" | "body">;
  /** For a generator that builds only the pages which a file of the author's lists. That file lies above the notes. */
  readonly menu?: { readonly names: readonly string[]; edit(text: string, change: MenuChange): string };
  /** The properties that keep a page out of the site's lists, and what lists it all the same. */
  readonly unlisted: { readonly properties?: Readonly<Record<string, unknown>>; readonly listedBy?: string };
  /** It builds no page for a note with `draft: true`, whatever the theme. */
  readonly hidesDrafts?: true;
  /** A finished HTML page, for a generator that would not serve one from the folder for attachments as it is. */
  htmlPage?(name: string, site: SiteFacts, notesFolder: RepoPath): (SitePlace & { readonly head?: string }) | undefined;
  /** A file that redirects, for a generator that has no property for it. */
  stub?(formerUrl: SiteUrl, to: SitePlace, site: SiteFacts): { readonly path: RepoPath; readonly text: string };
}
