import { compareText, joinPath, type RepoPath, tidyFolder } from "../base/paths";
import { type Expectations, type Feature, FEATURES, type Signs } from "./generator";
import { GENERATOR_NAMES, type GeneratorName, generators } from "./index";

/** Settings for a site, under the names that they have there. */
export interface Recognised extends Expectations {
  readonly generator: GeneratorName;
  readonly notesFolder: RepoPath;
  readonly assetsFolder: RepoPath;
  readonly features: Feature[];
  readonly url?: string;
}

interface Candidate {
  readonly generator: GeneratorName;
  readonly signs: Signs;
  /** Empty, or with a last slash. */
  readonly root: string;
  readonly config: RepoPath;
}

/** Sites in these folders are someone else's, or samples. */
const NOT_THE_SITE = /(^|\/)(node_modules|vendor|themes|examples?|exampleSite|tests?|fixtures|templates?)\//;
/** Each read may be a request. */
const MOST_CANDIDATES = 8;
const MOST_FILES_READ = 8;
const MOST_CHARACTERS_READ = 100_000;

/** Which generator builds a repository's site, where its files go and what it has added. Nothing if there is no sign of one. */
export async function recognise(
  files: readonly RepoPath[],
  read: (path: RepoPath) => Promise<string | undefined>,
): Promise<Recognised | undefined> {
  const own = files.filter((path) => !NOT_THE_SITE.test(path)).sort(compareText);
  for (const { generator, signs, root, config } of candidatesIn(own).slice(0, MOST_CANDIDATES)) {
    const names = own.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length));
    const others = names.filter((name) => name !== config && signs.alsoRead?.test(name)).slice(0, MOST_FILES_READ);
    const texts = await Promise.all([config, ...others].map((name) => read(root + name)));
    const text = texts.map((whole = "") => withoutComments(whole.slice(0, MOST_CHARACTERS_READ))).join("\n");
    if (signs.proof?.(config)?.test(text) === false) continue;

    const source = signs.source?.setting?.exec(text)?.[1] ?? signs.source?.usual ?? "";
    const folder = (pattern: string): RepoPath =>
      tidyFolder(pattern.replace("{source}", () => (source.includes("..") ? "" : source)));
    const folders = signs.notesFolders.map(folder);
    const notes = folders.find((candidate) => names.some((name) => name.startsWith(`${candidate}/`))) ?? folders.at(-1);
    const evidence = `${text}\n${names.filter((name) => !/\.(md|mdx|qmd|png|jpe?g|svg|webp)$/.test(name)).join("\n")}`;
    const url = signs.url && urlIn(text, ...signs.url);
    return {
      generator,
      notesFolder: joinPath(tidyFolder(root), notes ?? ""),
      assetsFolder: joinPath(tidyFolder(root), folder(signs.assetsFolder)),
      features: FEATURES.filter((feature) => signs.features?.[feature]?.test(evidence)),
      ...(url && { url }),
      ...signs.expects?.(text),
    };
  }
  return undefined;
}

/** Those nearest the repository's root come first. */
function candidatesIn(files: readonly RepoPath[]): Candidate[] {
  const candidates = GENERATOR_NAMES.flatMap((generator) => {
    const { signs } = generators[generator];
    if (!signs) return [];
    const pattern = new RegExp(`^((?:[^/.][^/]*/){0,2}?)(${signs.config.source})$`);
    return files.flatMap((path) => {
      const [, root = "", config] = pattern.exec(path) ?? [];
      return config ? [{ generator, signs, root, config }] : [];
    });
  });
  return candidates.sort((a, b) => a.root.split("/").length - b.root.split("/").length);
}

function withoutComments(config: string): string {
  return config.replace(/^[ \t]*(#|\/\/).*/gm, "");
}

function urlIn(text: string, addressName: string, baseName?: string): string | undefined {
  const setting = (name: string, value: string): string | undefined =>
    new RegExp(`(?<![\\w-])${name}["']?[ \\t]*[:=][ \\t]*["'\`]?(${value})(?=["'\`\\s,]|$)`, "i").exec(text)?.[1];
  const address = setting(addressName, String.raw`(?:https?://)?[\w-]+\.[\w.:/~%-]+`);
  if (!address) return undefined;
  const base = (baseName && setting(baseName, String.raw`/?[\w./~%-]+`)) ?? "";
  const url = address.includes("://") ? address : `https://${address}`;
  if (!URL.canParse(url)) return undefined;
  const { origin, pathname } = new URL(url);
  return `${joinPath(origin, tidyFolder(base) || tidyFolder(pathname))}/`;
}
