import type { RepoPath } from "../base/paths";
import type { Properties } from "../base/values";
import type { Post } from "../formats/post";
import type { Feature, SiteUrl } from "../generators/generator";
import type { GeneratorName } from "../generators/index";
import type { Site } from "../settings/schema";
import type { Collection } from "./evidence/collections";
import type { KnownTheme } from "./evidence/known-themes";
import type { Finding } from "./finding";

// What set-up has read of a site, and what it knows of that site's generator. Each refers to the other.

/** A repository, as every target can give it. */
export interface SiteFiles {
  readonly files: readonly RepoPath[];
  /** Each call may be a request. A file that is absent or is not text is left out. */
  readonly readAll: (paths: readonly RepoPath[]) => Promise<ReadonlyMap<RepoPath, string>>;
  /** The ledgers' texts. The pages that they list are Pressroom's, and show nothing about the site. */
  readonly ledgers: readonly string[];
}

/** A file that could be a generator's configuration. */
export interface Candidate {
  readonly generator: GeneratorName;
  readonly kind: SiteKind;
  /** The site's folder in the repository: empty, or with a last slash. */
  readonly root: string;
  /** From the root. */
  readonly configPath: string;
}

/** Paths count from the site's root, and texts have no comments. */
export interface Configuration extends Candidate {
  readonly files: readonly string[];
  /** Empty when the configuration is a script. */
  readonly config: Properties;
  /** The configuration's file, with those that the generator reads with it. */
  readonly configText: string;
  /** Those and other files of settings: site data, schemas, workflows, and what the configuration imports. */
  readonly settingsFiles: ReadonlyMap<string, string>;
  readonly collections: readonly Collection[];
  /** The repository's other sites. */
  readonly otherSites: readonly Candidate[];
}

/** All that has been read of a site. */
export interface Evidence extends Configuration {
  readonly notesFolder: string;
  /** The one that the notes folder belongs to. */
  readonly collection?: Collection;
  /** The others that hold posts. */
  readonly otherFolders: readonly string[];
  readonly posts: readonly Post[];
  /** Where the live site serves each of those posts, by its path. Absent if it was not asked, or lists nothing. */
  readonly liveAddresses?: ReadonlyMap<string, SiteUrl>;
  /** The layouts, routes and components most likely to show a post, by path. */
  readonly templates: ReadonlyMap<string, string>;
  /** Data files that apply to every page in the notes folder. */
  readonly folderData: string;
  /** The names of the themes that the configuration asks for. */
  readonly themes: readonly string[];
  readonly knownTheme?: KnownTheme;
}

/** Learns one thing. `site` has the settings of the topics before it. */
export type Topic = (evidence: Evidence, site: Site) => readonly Finding[];

/** All that set-up knows of one generator's sites. Paths count from the site's root, which may be a subfolder. */
export interface SiteKind {
  /** Its configuration file. */
  readonly config: RegExp;
  /** Files that are read with it, for the patterns below. */
  readonly alsoRead?: RegExp;
  /** What the text must hold when the configuration has a name that others use too. */
  readonly proof?: (config: RepoPath) => RegExp | undefined;
  /** Finds the folder that the site reads its sources from. The folders below name it as `{source}`. */
  readonly source?: { readonly setting?: RegExp; readonly usual: RepoPath };
  /** The usual folders for notes. The first that holds files is taken, or else the last. */
  readonly notesFolders: readonly RepoPath[];
  readonly assetsFolder: RepoPath;
  /** For each feature, a pattern that is tried on the configuration and on the names of the site's files. */
  readonly features?: Readonly<Partial<Record<Feature, RegExp>>>;
  /** The names of the settings that hold the site's address, and its base path if that is apart. */
  readonly url?: readonly [address: string, base?: string];

  /** Of several configuration files in one site, the generator reads the first that matches one of these. */
  readonly configOrder?: readonly RegExp[];
  /** A file that shows such a site even when it has no configuration. Its first group is the site's root. */
  readonly withoutConfig?: RegExp;
  /** The folders that the configuration names for posts, the likeliest first. */
  readonly declaredFolders?: (site: Configuration, postPaths: readonly string[]) => readonly string[];
  /** Whether the generator makes a page of this file. The default is each one in a folder for posts. */
  readonly isPost?: (path: string, site: Configuration) => boolean;
  /** Where the configuration puts new posts. Nothing where the generator's own way holds. */
  readonly urlRule?: (evidence: Evidence) => string | undefined;
  /** Where the configuration puts one of the site's own posts. */
  readonly addressOf?: (post: Post, site: Configuration) => SiteUrl | undefined;
  /** The file that a link in the generator's own syntax names, or a last part of its path. */
  readonly linkedFile?: (address: string) => string | undefined;
  /** The layout for a post that names none. */
  readonly layout?: (evidence: Evidence) => string | undefined;
  /** Where attachments go and are served, if the usual folder will not do. */
  readonly servedFolder?: (
    evidence: Evidence,
    usual: string,
  ) => { readonly folder: string; readonly served: string } | Finding;
  /** "unused": its pages are not listed by date, or have the date in the file's name. "needed": a post must have one. */
  readonly date?: "unused" | "needed";
  /** "printed": every theme prints it. "heading": a first heading is taken for it. */
  readonly title?: "printed" | "heading";
  /** The site's own code reads a post's properties, and may fail or print "undefined" where one is missing. */
  readonly readsPropertiesInCode?: true;
  /** A script in the layout is all that math needs. */
  readonly showsMathByScript?: true;
  /** Who adds the base path: its templates always do to a property, or some themes do to any address. */
  readonly addsBase?: readonly ("to-properties" | "in-some-themes")[];
  /** What else is to be learnt of such a site. */
  readonly topics?: readonly Topic[];
}
