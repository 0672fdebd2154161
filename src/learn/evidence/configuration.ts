import { compareText, folderOf, isWithin, joinPath, type RepoPath, tidyFolder } from "../../base/paths";
import type { Properties, Value } from "../../base/values";
import type { GeneratorName } from "../../generators/index";
import type { Configuration, SiteFiles } from "../site-model";
import { collectionsIn } from "./collections";
import { readData } from "../../formats/data";
import { candidatesIn, NOT_THE_SITE } from "./locate";
import { withoutScriptComments } from "./script";

const SCRIPT = /\.[cm]?[jt]s$/;
const SCHEMA_FILE = /^(src\/)?(content[./]config|contentlayer\.config|velite\.config|content-collections)\.\w+$/;
export const SITE_DATA = /(^|\/)_?data\/(site|meta|global|config)\w*\.(json|ya?ml|[cm]?[jt]s)$/i;
const OTHER_SETTINGS =
  /^(Gemfile|((public|static|src|docs)\/)?CNAME|config\/_default\/\w+\.\w+|\.github\/workflows\/[^/]+\.ya?ml)$/;
const MOST = { settingsFiles: 20, imports: 8, characters: 100_000 };

/** Of the site that holds `notesFolder`, or else the one nearest the repository's root. With `wanted`, only that generator's count. */
export async function readConfiguration(
  repository: SiteFiles,
  wanted?: GeneratorName,
  notesFolder?: RepoPath,
): Promise<Configuration | undefined> {
  const all = [...repository.files].sort(compareText);
  const candidates = candidatesIn(all).filter(({ generator }) => generator === (wanted ?? generator));
  const configs = await readBelow(
    repository,
    "",
    candidates.flatMap(({ root, configPath }) => (configPath ? root + configPath : [])),
  );
  const sites = candidates
    .filter(
      ({ kind, root, configPath }) => kind.proof?.(configPath)?.test(configs.get(root + configPath) ?? "") !== false,
    )
    .filter(({ root }, position, proven) => proven.findIndex((other) => other.root === root) === position);
  const found =
    sites.findLast(
      ({ root, configPath }) =>
        configPath && notesFolder !== undefined && isWithin(tidyFolder(root), tidyFolder(notesFolder)),
    ) ?? sites[0];
  if (!found) return undefined;

  const { kind, root, configPath } = found;
  const files = all.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length));
  const isRead = (path: string): boolean =>
    [kind.alsoRead, SCHEMA_FILE, SITE_DATA, OTHER_SETTINGS].some((pattern) => pattern?.test(path)) &&
    !NOT_THE_SITE.test(path);
  const main = configs.get(root + configPath) ?? "";
  const paths = [...importsOf(configPath, main, files), ...files.filter(isRead).slice(0, MOST.settingsFiles)];
  const settingsFiles = new Map([[configPath, main], ...(await readBelow(repository, root, paths))]);
  const [schemaPath = "", schema = ""] = [...settingsFiles].find(([path]) => SCHEMA_FILE.test(path)) ?? [];
  const further = importsOf(schemaPath, schema, files).filter((path) => !settingsFiles.has(path));
  for (const [path, text] of await readBelow(repository, root, further)) settingsFiles.set(path, text);

  const config = new Map<string, Value>(SCRIPT.test(configPath) ? [] : dataIn(configPath, main));
  for (const [path, text] of settingsFiles) {
    // Hugo lets each top-level key have a file of its own.
    const key = /^config\/_default\/(\w+)\./.exec(path)?.[1];
    if (key && path !== configPath) config.set(key, dataIn(path, text));
  }
  const together = [...settingsFiles].filter(([path]) => path === configPath || kind.alsoRead?.test(path));
  const configText = together.map(([, text]) => text).join("\n");
  return {
    ...found,
    files,
    config,
    configText,
    settingsFiles,
    otherSites: sites.filter((site) => site !== found && site.configPath),
    collections: collectionsIn(schema, [...settingsFiles.values()]),
  };
}

const dataIn = (path: string, text: string): Properties =>
  readData(text, path.endsWith(".toml") ? "toml" : "yaml") ?? new Map();

/** Reads files by their paths from the site's root, in one round. Settings and scripts lose their comments. */
export async function readBelow(
  repository: SiteFiles,
  root: string,
  paths: readonly string[],
): Promise<Map<string, string>> {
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
