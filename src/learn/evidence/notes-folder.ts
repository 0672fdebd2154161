import { isWithin, joinPath, tidyFolder } from "../../base/paths";
import { textOf, textsOf } from "../../base/values";
import type { Configuration } from "./configuration";
import { valueAt } from "../../formats/data";
import { byFrequency } from "./posts";

const BLOG_FOLDER = /^([^/]+\/)*?_?(blogs?|posts?|articles?|notes|writings?|essays|journal|entries|news)(?=\/)/i;

/** The folder that the generator reads its sources from. */
export function sourceFolderOf({ signs, config, configText }: Configuration): string {
  const language = textOf(valueAt(config, "defaultContentLanguage")) ?? "en";
  const source =
    textOf(valueAt(config, "languages", language, "contentDir")) ??
    signs.source?.setting?.exec(configText)?.[1] ??
    signs.source?.usual ??
    "";
  return source.includes("..") ? "" : tidyFolder(source);
}

/** Of the folders that the site declares or that its generator is known for, the one with the most posts. */
export function notesFolderOf(site: Configuration, postPaths: readonly string[]): string {
  const { signs, config, collections } = site;
  const source = sourceFolderOf(site);
  const usual = signs.notesFolders.map((folder) => tidyFolder(folder.replace("{source}", () => source)));
  const hasPosts = (folder: string): boolean => postPaths.some((path) => isWithin(folder, path));
  // A wiki's or a manual's pages are all in one place, however its folders are named.
  if (!usual.some((folder) => /posts$/.test(folder))) return usual.find(hasPosts) ?? usual.at(-1) ?? "";

  const busiest = (folders: readonly string[]): string | undefined =>
    byFrequency(postPaths.flatMap((path) => folders.find((folder) => isWithin(folder, path)) ?? []))[0];
  const sections = textsOf(valueAt(config, "params", "mainSections") ?? valueAt(config, "mainSections"));
  const declared = [
    ...sections.map((section) => joinPath(source, section)),
    ...collections.map(({ folder }) => folder),
  ].filter((folder) => !folder.includes(".."));
  const declaredBlogs = declared.filter((folder) => BLOG_FOLDER.test(`${folder}/`));
  const inSource = postPaths.filter((path) => isWithin(source, path));
  // Jekyll takes nothing but `_posts` for posts.
  const named = usual.join() === "_posts" ? /^(.*\/)?_posts(?=\/)/ : BLOG_FOLDER;
  const blogs = [...new Set(inSource.flatMap((path) => named.exec(path)?.[0] ?? []))].sort(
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
    busiest(declared) ??
    declared[0] ??
    busiest(blogs) ??
    busiest(usual) ??
    (section ? joinPath(source, section) : (usual.at(-1) ?? ""))
  );
}
