import { compareText, fileNameOf, folderOf, isWithin, pathBelow, type RepoPath, tidyFolder } from "../../base/paths";
import { textsOf } from "../../base/values";
import { isPostPath, readPost } from "../../formats/post";
import type { GeneratorName } from "../../generators/index";
import type { Evidence, SiteFiles } from "../site-model";
import { readBelow, readConfiguration } from "./configuration";
import { valueAt } from "../../formats/data";
import { KNOWN_THEMES } from "./known-themes";
import { NOT_THE_SITE } from "./locate";
import { notesFolderOf, otherFoldersOf } from "./notes-folder";

/** What the author has settled already. */
export interface Given {
  readonly generator?: GeneratorName;
  readonly notesFolder?: RepoPath;
}

const TEMPLATE = /(^|\/)(_?layouts?|_includes|components|pages|app)\/.*\.(html|ejs|njk|liquid|webc|astro|[jt]sx|vue)$/;
/** Templates are read in this order. */
const TEMPLATE_RANKS = [
  /\[|single|post|article|mdx/i,
  /head|seo|meta|graph|cover|image|math|script|js|content/i,
  /default|base|footer|layout\./i,
];
const MOST = { templates: 60, posts: 24 };

/** Reads a site in at most four rounds. Nothing if there is no sign of a generator. */
export async function gatherEvidence(repository: SiteFiles, given: Given): Promise<Evidence | undefined> {
  const site = await readConfiguration(repository, given.generator, given.notesFolder);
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
    otherFolders: otherFoldersOf(
      site,
      notesFolder,
      postPaths.filter((path) => !NOT_THE_SITE.test(path)),
    ),
    collection: collections.find(({ folder }) => isWithin(folder, notesFolder)),
    posts: sample.map((path) => readPost(path, texts.get(path) ?? "")).filter(({ head }) => head !== undefined),
    templates: new Map(templatePaths.map((path) => [path, texts.get(path) ?? ""])),
    folderData: dataPaths.map((path) => texts.get(path)).join("\n"),
    themes,
    knownTheme: KNOWN_THEMES.find(({ name }) =>
      (themes.length > 0 ? themes : themeNames).some((theme) => name.test(theme)),
    ),
  };
}

/** The posts that no ledger lists. */
export function ownPostsIn({ files, ledgers }: SiteFiles): RepoPath[] {
  const listed = new Set(ledgers.flatMap((ledger) => ledger.match(/"(?:\\.|[^"\\])*"/g) ?? []));
  return files
    .filter(
      (path) => isPostPath(path) && !/(^|\/)(_index|readme)\.[^/]*$/i.test(path) && !listed.has(JSON.stringify(path)),
    )
    .sort(compareText);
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
