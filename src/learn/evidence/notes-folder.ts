import { folderOf, isWithin, joinPath, tidyFolder } from "../../base/paths";
import { textOf } from "../../base/values";
import { valueAt } from "../../formats/data";
import type { Configuration } from "../site-model";
import { byFrequency } from "./posts";

const BLOG_FOLDER = /^([^/]+\/)*?_?(blogs?|posts?|articles?|notes|writings?|essays|journal|entries|news)(?=\/)/i;

/** The folder that the generator reads its sources from. */
export function sourceFolderOf({ kind, config, configText }: Configuration): string {
  const language = textOf(valueAt(config, "defaultContentLanguage")) ?? "en";
  const source =
    textOf(valueAt(config, "languages", language, "contentDir")) ??
    kind.source?.setting?.exec(configText)?.[1] ??
    kind.source?.usual ??
    "";
  return source.includes("..") ? "" : tidyFolder(source);
}

/** Of the folders that the site declares or that its generator is known for, the one with the most posts. */
export function notesFolderOf(site: Configuration, postPaths: readonly string[]): string {
  const { kind, collections } = site;
  const source = sourceFolderOf(site);
  const usual = kind.notesFolders.map((folder) => tidyFolder(folder.replace("{source}", () => source)));
  const hasPosts = (folder: string): boolean => postPaths.some((path) => isWithin(folder, path));
  const declared = (kind.declaredFolders?.(site, postPaths) ?? []).filter((folder) => !folder.includes(".."));
  const [first] = declared;
  if (first !== undefined)
    return (
      declared.find((folder) => hasPosts(folder) && BLOG_FOLDER.test(`${folder}/`)) ?? declared.find(hasPosts) ?? first
    );
  // A wiki's or a manual's pages are all in one place, however its folders are named.
  if (!usual.some((folder) => /posts$/.test(folder))) return usual.find(hasPosts) ?? usual.at(-1) ?? "";

  const busiest = (folders: readonly string[]): string | undefined =>
    byFrequency(postPaths.flatMap((path) => folders.find((folder) => isWithin(folder, path)) ?? []))[0];
  const inCode = collections
    .map(({ folder }) => folder)
    .filter((folder) => !folder.includes("..") && folder !== "content");
  const declaredBlogs = inCode.filter((folder) => BLOG_FOLDER.test(`${folder}/`));
  const inSource = postPaths.filter((path) => isWithin(source, path));

  const blogs = [...new Set(inSource.flatMap((path) => BLOG_FOLDER.exec(path)?.[0] ?? []))].sort(
    (a, b) => a.length - b.length,
  );
  const inSections =
    source === ""
      ? []
      : inSource.flatMap((path) => /^[^/]+(?=\/(?!index\.))/.exec(path.slice(source.length + 1))?.[0] ?? []);
  const [section] = byFrequency(inSections);
  return (
    busiest(declaredBlogs) ??
    declaredBlogs[0] ??
    busiest(inCode) ??
    inCode[0] ??
    busiest(blogs) ??
    busiest(usual) ??
    (section ? joinPath(source, section) : (usual.at(-1) ?? ""))
  );
}

/** The folder of the section that a post lies in. A bundle's own folder, and folders of years and months, are none. */
export function sectionOf(path: string): string {
  return folderOf(path.replace(/\/index\.\w+$/, "")).replace(/\/\d{4}([/-].*)?$/, "");
}

/** The other folders that could take new pages, the busiest first. */
export function otherFoldersOf(site: Configuration, notesFolder: string, postPaths: readonly string[]): string[] {
  const posts = postPaths.filter(
    (path) =>
      !isWithin(notesFolder, path) &&
      (site.kind.isPost?.(path, site) ?? site.collections.some(({ folder }) => isWithin(folder, path))),
  );
  const source = sourceFolderOf(site);
  const folders = posts.map(
    (path) => site.collections.find(({ folder }) => isWithin(folder, path))?.folder ?? sectionOf(path),
  );
  return byFrequency(folders)
    .filter((folder) => folder !== source && folders.indexOf(folder) !== folders.lastIndexOf(folder))
    .slice(0, 8);
}
