import { joinPath, tidyFolder } from "../../base/paths";
import { SiteLayout } from "../../compile/routes/site-layout";
import { sourceFolderOf } from "../evidence/notes-folder";
import { confirmed, guessed, quotedList, unknown } from "../finding";
import type { Evidence, Topic } from "../site-model";

export const inRepository = ({ root }: Pick<Evidence, "root">, folder: string): string =>
  joinPath(tidyFolder(root), tidyFolder(folder));

export const notesFolder: Topic = (evidence) => {
  const { posts, otherFolders, otherSites } = evidence;
  const folder = inRepository(evidence, evidence.notesFolder);
  const name = folder || "the top folder";
  const folders = quotedList(otherFolders.map((other) => inRepository(evidence, other)));
  const sites = quotedList(otherSites.map(({ root, configPath }) => root + configPath));
  return [
    ...(posts.length > 0 ? confirmed : guessed)(
      `Pages go in ${name}${posts.length > 0 ? ", beside your posts" : ""}.`,
      { notesFolder: folder },
    ),
    ...(folders
      ? unknown(
          `Your site also has posts in ${folders}. Pressroom took ${name}. If notes belong in another, choose that as the folder for pages.`,
        )
      : []),
    ...(sites
      ? unknown(`The repository also has a site at ${sites}. To publish there, choose a folder for pages inside it.`)
      : []),
  ];
};

export const assetsFolder: Topic = (evidence, site) => {
  const usual = tidyFolder(evidence.kind.assetsFolder.replace("{source}", () => sourceFolderOf(evidence)));
  const found = evidence.kind.servedFolder?.(evidence, usual);
  if (found && "text" in found) return [{ ...found, settings: { assetsFolder: inRepository(evidence, usual) } }];
  const folder = inRepository(evidence, found?.folder ?? usual);
  const isUsual = new SiteLayout({ ...site, assetsFolder: folder }).placeOfAttachment("").url === found?.served;
  return guessed(`Attachments go in ${folder}.`, {
    assetsFolder: folder,
    assetsUrlPrefix: isUsual ? undefined : found?.served,
  });
};
