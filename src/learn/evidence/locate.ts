import type { RepoPath } from "../../base/paths";
import type { Signs } from "../../generators/generator";
import { GENERATOR_NAMES, type GeneratorName, generators } from "../../generators/index";

/** A file that could be a generator's configuration. */
export interface Candidate {
  readonly generator: GeneratorName;
  readonly signs: Signs;
  /** The site's folder in the repository: empty, or with a last slash. */
  readonly root: string;
  /** From the root. */
  readonly configPath: string;
}

/** Sites in these folders are someone else's, or samples. */
export const NOT_THE_SITE = /(^|\/)(node_modules|vendor|themes|examples?|exampleSite|tests?|fixtures|templates?)\//;

const MOST_CANDIDATES = 8;

/** Those nearest the repository's root come first. */
export function candidatesIn(files: readonly RepoPath[]): Candidate[] {
  const own = files.filter((path) => !NOT_THE_SITE.test(path));
  const candidates = GENERATOR_NAMES.flatMap((generator) => {
    const { signs } = generators[generator];
    if (!signs) return [];
    const pattern = new RegExp(`^((?:[^/.][^/]*/){0,2}?)(${signs.config.source})$`);
    return own.flatMap((path) => {
      const [, root = "", configPath] = pattern.exec(path) ?? [];
      return configPath ? [{ generator, signs, root, configPath }] : [];
    });
  });
  return candidates.sort((a, b) => a.root.split("/").length - b.root.split("/").length).slice(0, MOST_CANDIDATES);
}
