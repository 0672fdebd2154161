import { folderOf, joinPath, relativePath, type RepoPath } from "../../base/paths";
import type { SiteLayout } from "../../compile/routes/site-layout";
import type { MenuChange } from "../../generators/generator";
import type { PageEntry } from "./ledger";

/** What a menu needs to know of the pages before and after a commit. */
export interface MenuPages {
  readonly before: ReadonlyMap<RepoPath, PageEntry>;
  readonly after: ReadonlyMap<RepoPath, PageEntry>;
  /** The path that a page had before, by its path now. */
  readonly formerPaths?: ReadonlyMap<RepoPath, RepoPath>;
  readonly orders?: ReadonlyMap<RepoPath, number>;
}

/** Where the file that lists the site's pages may lie, the nearest to the notes first. */
export function menuPathsOf(layout: SiteLayout): RepoPath[] {
  const segments = layout.rulesFor("note.md").notesFolder.split("/");
  const folders = [...segments.map((_, at) => segments.slice(0, segments.length - at).join("/")), ""];
  return [...new Set(folders)].flatMap(
    (folder) => layout.generator.menu?.names.map((name) => joinPath(folder, name)) ?? [],
  );
}

export function editedMenu(
  path: RepoPath,
  text: string,
  { before, after, formerPaths = new Map(), orders }: MenuPages,
  { generator }: SiteLayout,
): string {
  const fileOf = (page: RepoPath): string => relativePath(path, page);
  const moves = [...formerPaths].filter(([to, from]) => to !== from && after.has(to) && !after.get(to)?.audience);
  const isListable = (page: RepoPath): boolean => after.has(page) && !after.get(page)?.audience;
  const change: MenuChange = {
    pages: [...after.keys()].filter(isListable).map((page) => ({ file: fileOf(page), order: orders?.get(page) })),
    moved: new Map(moves.map(([to, from]) => [fileOf(from), fileOf(to)])),
    removed: [...before.keys()]
      .filter((page) => !isListable(page) && !moves.some(([, from]) => from === page))
      .map(fileOf),
    resources: [...after]
      .flatMap(([page, { audience }]) => (audience === "encrypted" ? `${fileOf(folderOf(page))}/*.html` : []))
      .slice(0, 1),
  };
  return generator.menu?.edit(text, change) ?? text;
}
