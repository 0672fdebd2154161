import type { RepoPath } from "../../base/paths";
import { GENERATOR_NAMES } from "../../generators/index";
import type { Candidate } from "../site-model";
import { SITE_KINDS } from "../sites/index";

/** Sites in these folders are someone else's, or samples. */
export const NOT_THE_SITE = /(^|\/)(node_modules|vendor|themes|examples?|exampleSite|tests?|fixtures|templates?)\//;

const MOST_CANDIDATES = 8;

/** Those nearest the repository's root come first. */
export function candidatesIn(files: readonly RepoPath[]): Candidate[] {
  const own = files.filter((path) => !NOT_THE_SITE.test(path));
  const candidates = GENERATOR_NAMES.flatMap((generator) => {
    const kind = SITE_KINDS[generator];
    if (!kind) return [];
    const pattern = new RegExp(`^((?:[^/.][^/]*/){0,2}?)(${kind.config.source})$`);
    const configured = own.flatMap((path) => {
      const [, root = "", configPath] = pattern.exec(path) ?? [];
      return configPath ? [{ generator, kind, root, configPath }] : [];
    });
    const rankOf = ({ configPath }: Candidate): number =>
      [...(kind.configOrder ?? []), /./].findIndex((each) => each.test(configPath));
    return configured.sort((a, b) => rankOf(a) - rankOf(b));
  });
  candidates.sort((a, b) => a.root.split("/").length - b.root.split("/").length);
  const unconfigured = GENERATOR_NAMES.flatMap((generator) => {
    const kind = SITE_KINDS[generator];
    const root = own.map((path) => kind?.withoutConfig?.exec(path)?.[1]).find((each) => each !== undefined);
    return kind && root !== undefined ? [{ generator, kind, root, configPath: "" }] : [];
  });
  return [...candidates.slice(0, MOST_CANDIDATES), ...unconfigured];
}
