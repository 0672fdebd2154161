import type { FileContent } from "../../../base/files";
import type { RepoPath } from "../../../base/paths";
import { type Problem, problem } from "../../../base/problems";
import { isObjectPath } from "../../../compile/routes/bucket-place";
import type { FileEntry, Ledger, MediaEntry, PageEntry } from "../../site/ledger";
import { type ObjectChange, objectChange } from "../../site/objects";
import type { PlanContext } from "../context";
import type { WantedFile, WantedFiles } from "./wanted";

/** What has to change for the repository to have the wanted files. */
export interface FileDiff {
  readonly writes: ReadonlyMap<RepoPath, () => FileContent>;
  readonly deletions: readonly RepoPath[];
  readonly objects: ObjectChange;
  readonly problems: readonly Problem[];
  /** The ledger afterwards. It needs every page hashed, which a mere look at the plan can do without. */
  readonly ledger: () => Promise<Ledger>;
}

/** Makes every write and deletion of the site's files, and none that `Permissions` does not allow. */
export async function diffFiles(wanted: WantedFiles, context: PlanContext): Promise<FileDiff> {
  const { request, repository, permissions, work } = context;
  const { own: before, listed } = repository.ledgers;
  const writes = new Map<RepoPath, () => FileContent>();
  const deletions: RepoPath[] = [];
  const uploads: ObjectChange["uploads"][number][] = [];
  const problems = [...(wanted.problems ?? [])];
  const next = new Map<RepoPath, WantedFile>();

  await work.each("Comparing with the site", wanted.files, (file) => {
    const { path, content } = file;
    if (next.has(path)) return;
    next.set(path, file);
    if (!content || (repository.has(path) && repository.blobAt(path) === content().blob)) return;
    if (file.list === "media" && isObjectPath(path))
      return void uploads.push({ path, url: file.entry.url, content: content() });
    // An edit made in the repository stays while there is nothing new to write. For a page, the checks have judged.
    const staysEdited = file.list !== "pages" && repository.has(path) && listed.get(path) === content().blob;
    if (!staysEdited && permissions.mayWrite(path)) return void writes.set(path, content);
    if (!staysEdited) problems.push(permissions.conflictAt(path, null));
    next.set(path, asListed(path, before));
  });

  for (const path of wanted.replaced ?? []) if (!next.has(path) && permissions.mayDelete(path)) deletions.push(path);
  for (const [path, blob] of listed) {
    if (next.has(path) || isObjectPath(path)) continue;
    if (permissions.mayDelete(path)) deletions.push(path);
    else if (permissions.blocksRemoval(path)) {
      next.set(path, { path, content: undefined, list: "files", entry: { blob } });
      const message = `${path} is no longer needed, but was edited on the site, so it stays. Overwrite to remove it all the same.`;
      // It is reported when it is first left behind, and after that only by "Publish all".
      if (request.publish === "all" || !before.files.has(path))
        problems.push({ ...problem("conflict", message), path });
    }
  }
  const objects = objectChange(uploads, next, repository.ledgers);
  return { writes, deletions, objects, problems, ledger: () => ledgerOf([...next.values()], context) };
}

/** A file that cannot be written keeps the entry that it has. */
function asListed(path: RepoPath, { pages, media, files }: Ledger): WantedFile {
  const [page, attachment, other] = [pages.get(path), media.get(path), files.get(path)];
  if (page) return { path, content: undefined, list: "pages", entry: () => page };
  if (attachment) return { path, content: undefined, list: "media", entry: attachment };
  return other ? { path, content: undefined, list: "files", entry: other } : { path, content: undefined, list: "none" };
}

async function ledgerOf(wanted: readonly WantedFile[], { repository, work }: PlanContext): Promise<Ledger> {
  const pages = new Map<RepoPath, PageEntry>();
  const media = new Map<RepoPath, MediaEntry>();
  const files = new Map<RepoPath, FileEntry>();
  await work.each("Listing pages", wanted, (file) => {
    if (file.list === "pages") pages.set(file.path, file.entry());
    else if (file.list === "media") media.set(file.path, file.entry);
    else if (file.list === "files") files.set(file.path, file.entry);
  });
  return { ...repository.ledgers.own, pages, media, files };
}
