import { fileNameOf, folderOf, joinPath, pathBelow, type RepoPath } from "../base/paths";
import { count, messageOf, type Problem, problem } from "../base/problems";
import type { Work } from "../base/work";
import { type Change, OBSTACLE, type RepositoryState } from "../publish/target";

/** Pages, ledgers and indexes. A publish of these alone does not spend a request on `.gitattributes`. */
const GENERATED_TEXT = /\.(md|mdx|qmd|markdown|html|json|xml)$/;

/** A line of `.gitattributes` that sets or unsets `filter`. */
interface FilterRule {
  readonly matches: (path: RepoPath) => boolean;
  readonly isLfs: boolean;
}

/** Warns of files that were committed whole, although `.gitattributes` asks for Git LFS. */
export async function lfsWarnings(remote: RepositoryState, { writes }: Change, work: Work): Promise<Problem[]> {
  const paths = [...writes.keys()];
  if (paths.every((path) => GENERATED_TEXT.test(path))) return [];
  let rules: FilterRule[];
  try {
    rules = await filterRulesAbove(paths, remote, work);
  } catch (error) {
    const message = `Pressroom could not read .gitattributes to see whether it asks for Git LFS. ${messageOf(error)}`;
    return [problem("could-not-check", message)];
  }
  const [first, ...others] = paths.filter((path) => rules.findLast(({ matches }) => matches(path))?.isLfs);
  if (first === undefined) return [];
  const files = others.length > 0 ? `${first} and ${count(others.length, "other file")}` : first;
  const message =
    `.gitattributes asks for Git LFS, but Pressroom committed ${files} whole. Git may show such files as changed in ` +
    "every checkout. Exempt their folder in .gitattributes with “!filter”, or publish to a checkout and push that.";
  return [problem("lfs-not-used", message)];
}

/** The `filter` rules that apply to these paths, in git's order: a later rule wins, and so does one in a deeper folder. */
async function filterRulesAbove(
  paths: readonly RepoPath[],
  remote: RepositoryState,
  work: Work,
): Promise<FilterRule[]> {
  const folders = new Set([""]);
  for (const path of paths) {
    for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
  }
  const files = Array.from(folders, (folder) => joinPath(folder, ".gitattributes"));
  const found = [...(await remote.look(files, work))].filter(([, blob]) => blob !== OBSTACLE);
  const rules: FilterRule[] = [];
  for (const file of found.map(([path]) => path).sort((a, b) => a.length - b.length)) {
    const lines = new TextDecoder().decode(await remote.read(file, work)).split("\n");
    rules.push(...lines.flatMap((line) => filterRuleIn(line, folderOf(file)) ?? []));
  }
  return rules;
}

function filterRuleIn(line: string, folder: RepoPath): FilterRule | undefined {
  const [quoted = "", ...attributes] = line.match(/"[^"]*"|\S+/g) ?? [];
  const filter = attributes.findLast((attribute) => /^[-!]?filter(=|$)/.test(attribute));
  if (!filter || quoted.startsWith("#")) return undefined;
  const glob = quoted.replace(/^"|"$/g, "");
  const pattern = globPattern(glob.replace(/^\//, ""));
  const matches = (path: RepoPath): boolean => {
    const below = pathBelow(folder, path);
    return below !== undefined && pattern?.test(glob.includes("/") ? below : fileNameOf(below)) === true;
  };
  return { matches, isLfs: filter === "filter=lfs" };
}

const WILDCARDS: Readonly<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
  "[[:space:]]": "\\s", // As `git lfs track` writes a space.
};

/** Gives nothing for a malformed pattern, which matches nothing in git either. */
function globPattern(glob: string): RegExp | undefined {
  const source = glob.replace(/\*\*\/|\*\*?|\?|\[\[:space:]]|\[[^\]]+]|\\?\W/g, (token) => {
    return WILDCARDS[token] ?? (/^\[./.test(token) ? token.replace(/^\[!/, "[^") : `\\${token.slice(-1)}`);
  });
  try {
    return new RegExp(`^${source}$`);
  } catch {
    return undefined;
  }
}
