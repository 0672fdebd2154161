import fs from "node:fs/promises";
import path from "node:path";
import { tidyFolder, type VaultPath } from "../base/paths";
import { problem } from "../base/problems";
import { importPosts, summariseImport, usualImportFolder } from "../moving/import";
import { postsWithNotes, readSitePosts } from "../moving/site-posts";
import { NO_PLAN } from "../publish/report";
import { type Call, WrongCall } from "./call";
import { openChosenSites, reportOnSites } from "./each-site";
import { askSiteIfAllowed } from "./learning";
import { describeSite } from "./settings-file";
import { targetOf } from "./workspace";

export function importFromSite({ notes: named, flags }: Call, signal: AbortSignal): Promise<boolean> {
  const { sites, workspace } = openChosenSites(flags);
  if (sites.length > 1)
    throw new WrongCall("import takes one site. Give --site one of these:", { details: sites.map(describeSite) });
  if (flags.into !== undefined && (path.isAbsolute(flags.into) || /(^|\/)\./.test(tidyFolder(flags.into))))
    throw new WrongCall("--into takes a folder inside the vault, such as Posts.");
  const { vault, publisher } = workspace;
  async function create(inVault: VaultPath, content: Uint8Array): Promise<void> {
    const file = path.join(vault.folder, inVault);
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, content, { flag: "wx" });
  }
  return reportOnSites(sites, flags, signal, async (site, work) => {
    const sitePosts = await readSitePosts(site, targetOf(site, workspace), work, askSiteIfAllowed(flags, { signal }));
    const missing = named.find((each) => !sitePosts.posts.some((post) => post.path === tidyFolder(each)));
    if (missing !== undefined)
      throw new WrongCall(`The site has no post of its own at ${missing}. Give its path in the repository.`);
    const chosen = sitePosts.posts.filter((post) => named.length === 0 || named.map(tidyFolder).includes(post.path));
    const withNotes = postsWithNotes(await publisher.plan(site, { publish: "all" }, { signal }));
    const alreadyNotes = chosen.flatMap((post) => {
      const note = withNotes.get(post.path);
      return note
        ? [
            problem(
              "not-kept",
              `${post.path} has this note already, so it is not imported. To take the post over, publish the note with --overwrite.`,
              { note },
            ),
          ]
        : [];
    });
    const into = tidyFolder(flags.into ?? usualImportFolder(site));
    const posts = chosen.filter((post) => !withNotes.has(post.path));
    const imported = await importPosts(
      site,
      sitePosts,
      { posts, into, create: flags["dry-run"] ? undefined : create },
      vault,
      work,
    );
    return {
      report: { ...NO_PLAN, outcome: "unchanged", problems: [...alreadyNotes, ...imported.problems] },
      lines: [summariseImport(imported, into, flags["dry-run"])],
      json: { imported: imported.notes, images: imported.images },
    };
  });
}
