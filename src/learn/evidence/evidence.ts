import {
  compareText,
  fileNameOf,
  folderOf,
  isWithin,
  joinPath,
  pathBelow,
  type RepoPath,
  tidyFolder,
} from "../../base/paths";
import { type Properties, textsOf, type Value } from "../../base/values";
import type { GeneratorName } from "../../generators/index";
import { type Collection, collectionsIn } from "./collections";
import { readData, valueAt } from "./data";
import { KNOWN_THEMES, type KnownTheme } from "./known-themes";
import { type Candidate, candidatesIn, NOT_THE_SITE } from "./locate";
import { notesFolderOf } from "./notes-folder";
import { isPostPath, type Post, readPost } from "./posts";
import { withoutScriptComments } from "./script";

/** A repository, as every target can give it. */
export interface Repository {
  readonly files: readonly RepoPath[];
  /** Each call may be a request. A file that is absent or is not text is left out. */
  readonly readAll: (paths: readonly RepoPath[]) => Promise<ReadonlyMap<RepoPath, string>>;
  /** The ledgers' texts. The pages that they list are Pressroom's, and show nothing about the site. */
  readonly ledgers: readonly string[];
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
}

/** All that has been read of a site. */
export interface Evidence extends Configuration {
  readonly notesFolder: string;
  /** The one that the notes folder belongs to. */
  readonly collection?: Collection;
  readonly posts: readonly Post[];
  /** The layouts, routes and components most likely to show a post, by path. */
  readonly templates: ReadonlyMap<string, string>;
  /** Data files that apply to every page in the notes folder. */
  readonly folderData: string;
  /** The names of the themes that the configuration asks for. */
  readonly themes: readonly string[];
  readonly knownTheme?: KnownTheme;
}

/** What the author has settled already. */
export interface Given {
  readonly generator?: GeneratorName;
  readonly notesFolder?: RepoPath;
}

const SCRIPT = /\.[cm]?[jt]s$/;
const SCHEMA_FILE = /^(src\/)?(content[./]config|contentlayer\.config|velite\.config|content-collections)\.\w+$/;
export const SITE_DATA = /(^|\/)_?data\/(site|meta|global|config)\w*\.(json|ya?ml|[cm]?[jt]s)$/i;
const OTHER_SETTINGS =
  /^(Gemfile|((public|static|src|docs)\/)?CNAME|config\/_default\/\w+\.\w+|\.github\/workflows\/[^/]+\.ya?ml)$/;
const TEMPLATE = /(^|\/)(_?layouts|_includes|components|pages|app)\/.*\.(html|njk|liquid|webc|astro|[jt]sx|vue)$/;
/** Templates are read in this order. */
const TEMPLATE_RANKS = [
  /\[|single|post|article|mdx/i,
  /head|seo|meta|graph|cover|image|math|script|js|content/i,
  /default|base|footer|layout\./i,
];
const MOST = { settingsFiles: 20, imports: 8, templates: 60, posts: 24, characters: 100_000 };

/** Reads a site in three rounds, or four for one that is configured by a script. Nothing if there is no sign of a generator. */
export async function gatherEvidence(repository: Repository, given: Given): Promise<Evidence | undefined> {
  const site = await readConfiguration(repository, given);
  if (!site) return undefined;
  const { root, files, config, settingsFiles, collections } = site;
  const postPaths = ownPostsIn(repository).flatMap((path) => (path.startsWith(root) ? path.slice(root.length) : []));
  const givenFolder =
    given.notesFolder === undefined ? undefined : pathBelow(tidyFolder(root), tidyFolder(given.notesFolder));
  const notesFolder =
    givenFolder ??
    notesFolderOf(
      site,
      postPaths.filter((path) => !NOT_THE_SITE.test(path)),
    );
  // Where names start with a date, the last are the newest.
  const sample = postPaths
    .filter((path) => isWithin(notesFolder, path) && !pathBelow(notesFolder, path)?.startsWith("index."))
    .slice(-MOST.posts);
  const dataPaths = files
    .filter((path) => folderOf(path) === notesFolder && /\.(json|11tydata\.\w+)$/.test(path))
    .slice(0, 2);

  const imported = [valueAt(config, "module", "imports") ?? []].flat().map((entry) => valueAt(entry, "path") ?? null);
  const themes = textsOf([valueAt(config, "theme") ?? null, valueAt(config, "remote_theme") ?? null, imported].flat());
  const templatePaths = templatesIn(files, themes);
  const texts = await readBelow(repository, root, [...sample, ...dataPaths, ...templatePaths]);
  const themeNames = [...themes, ...(settingsFiles.get("Gemfile")?.match(/(?<=gem ["'])[\w-]+/g) ?? [])];
  return {
    ...site,
    notesFolder,
    collection: collections.find(({ folder }) => isWithin(folder, notesFolder)),
    posts: sample.flatMap((path) => readPost(path, texts.get(path) ?? "") ?? []),
    templates: new Map(templatePaths.map((path) => [path, texts.get(path) ?? ""])),
    folderData: dataPaths.map((path) => texts.get(path)).join("\n"),
    themes,
    knownTheme: KNOWN_THEMES.find(({ name }) =>
      (themes.length > 0 ? themes : themeNames).some((theme) => name.test(theme)),
    ),
  };
}

/** The posts that no ledger lists. */
export function ownPostsIn({ files, ledgers }: Repository): RepoPath[] {
  const listed = new Set(ledgers.flatMap((ledger) => ledger.match(/"(?:\\.|[^"\\])*"/g) ?? []));
  return files.filter((path) => isPostPath(path) && !listed.has(JSON.stringify(path))).sort(compareText);
}

async function readConfiguration(repository: Repository, given: Given): Promise<Configuration | undefined> {
  const all = [...repository.files].sort(compareText);
  const candidates = candidatesIn(all).filter(({ generator }) => generator === (given.generator ?? generator));
  const configs = await readBelow(
    repository,
    "",
    candidates.map(({ root, configPath }) => root + configPath),
  );
  const found = candidates.find(
    ({ signs, root, configPath }) => signs.proof?.(configPath)?.test(configs.get(root + configPath) ?? "") !== false,
  );
  if (!found) return undefined;

  const { signs, root, configPath } = found;
  const files = all.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length));
  const isRead = (path: string): boolean =>
    [signs.alsoRead, SCHEMA_FILE, SITE_DATA, OTHER_SETTINGS].some((pattern) => pattern?.test(path)) &&
    !NOT_THE_SITE.test(path);
  const main = configs.get(root + configPath) ?? "";
  const paths = [...importsOf(configPath, main, files), ...files.filter(isRead).slice(0, MOST.settingsFiles)];
  const settingsFiles = new Map([[configPath, main], ...(await readBelow(repository, root, paths))]);
  const [schemaPath = "", schema = ""] = [...settingsFiles].find(([path]) => SCHEMA_FILE.test(path)) ?? [];
  const further = importsOf(schemaPath, schema, files).filter((path) => !settingsFiles.has(path));
  for (const [path, text] of await readBelow(repository, root, further)) settingsFiles.set(path, text);

  const config = new Map<string, Value>(SCRIPT.test(configPath) ? [] : readData(main, configPath.endsWith(".toml")));
  for (const [path, text] of settingsFiles) {
    // Hugo lets each top-level key have a file of its own.
    const key = /^config\/_default\/(\w+)\./.exec(path)?.[1];
    if (key && path !== configPath) config.set(key, readData(text, path.endsWith(".toml")));
  }
  const together = [...settingsFiles].filter(([path]) => path === configPath || signs.alsoRead?.test(path));
  const configText = together.map(([, text]) => text).join("\n");
  return {
    ...found,
    files,
    config,
    configText,
    settingsFiles,
    collections: collectionsIn(schema, [...settingsFiles.values()]),
  };
}

async function readBelow(repository: Repository, root: string, paths: readonly string[]): Promise<Map<string, string>> {
  const texts = paths.length > 0 ? await repository.readAll([...new Set(paths)].map((path) => root + path)) : undefined;
  return new Map(
    paths.map((path) => {
      const text = (texts?.get(root + path) ?? "").slice(0, MOST.characters).replace(/^\ufeff|\r/g, "");
      if (SCRIPT.test(path)) return [path, withoutScriptComments(text)];
      return [path, /\.(ya?ml|toml)$|Gemfile$/.test(path) ? text.replace(/^[ \t]*#.*/gm, "") : text];
    }),
  );
}

/** The site's own files that a script imports. `@/` and `~/` stand for `src/` by custom. */
function importsOf(path: string, script: string, files: readonly string[]): string[] {
  const names = script.match(/(?<=(?:from |require\()["'])(?:\.|[@~])\/[^"'\n]+/g) ?? [];
  return names.slice(0, MOST.imports).flatMap((name) => {
    const stem = joinPath(name.startsWith(".") ? folderOf(path) : "src", name.slice(2).replace(SCRIPT, ""));
    return (
      files.find((file) => file.startsWith(stem) && /^(|(\/index)?\.[cm]?[jt]s)$/.test(file.slice(stem.length))) ?? []
    );
  });
}

function templatesIn(files: readonly string[], themes: readonly string[]): string[] {
  const themeFolders = themes.map((theme) => `themes/${fileNameOf(theme)}/`);
  const inUse = themeFolders.some((folder) => files.some((path) => path.startsWith(folder)))
    ? themeFolders
    : ["themes/"];
  const own = files.filter((path) => {
    const inTheme = inUse.some((folder) => path.startsWith(folder)) ? path.replace(/^themes\/[^/]+\//, "") : path;
    return (
      TEMPLATE.test(path) && !NOT_THE_SITE.test(inTheme.replace(/\/templates\//, "/")) && !path.includes("shortcodes/")
    );
  });
  const ranked = TEMPLATE_RANKS.flatMap((rank) =>
    own.filter((path) => rank.test(path.replace(/^.*?(layouts|_includes|components)\//, ""))),
  );
  return [...new Set([...ranked, ...own])].slice(0, MOST.templates);
}

/** Whether any template matches. */
export function templatesShow({ templates }: Evidence, pattern: RegExp): boolean {
  return [...templates.values()].some((template) => pattern.test(template));
}
