import { joinPath, pathBelow, tidyFolder } from "../../base/paths";
import { SiteLayout } from "../../compile/routes/site-layout";
import type { Evidence } from "../evidence/evidence";
import { sourceFolderOf } from "../evidence/notes-folder";
import { objectAfter, partsAt, textFrom } from "../evidence/script";
import { learnt, type Topic, unknown } from "../finding";

const inRepository = ({ root }: Evidence, folder: string): string => joinPath(tidyFolder(root), tidyFolder(folder));

export const notesFolder: Topic = (evidence) => {
  const folder = inRepository(evidence, evidence.notesFolder);
  return learnt(`Pages go in ${folder || "the top folder"}.`, { notesFolder: folder });
};

export const assetsFolder: Topic = (evidence, site) => {
  const source = sourceFolderOf(evidence);
  const usual = tidyFolder(evidence.signs.assetsFolder.replace("{source}", () => source));
  const copied = evidence.generator === "eleventy" ? copiedFolder(evidence, source) : undefined;
  const folder = inRepository(evidence, copied?.folder ?? usual);
  if (evidence.generator === "eleventy" && !copied) {
    const advice = `Add addPassthroughCopy("${usual}") to ${evidence.configPath}, or attachments will not be served.`;
    return unknown(`Pressroom found no folder that the site serves as it is. ${advice}`, { assetsFolder: folder });
  }
  // Jekyll serves every folder at its path from the site's root, wherever that is in the repository.
  const served = copied?.served ?? (evidence.generator === "jekyll" ? usual : undefined);
  const isUsual = new SiteLayout({ ...site, assetsFolder: folder }).placeOfAttachment("").url === served;
  return learnt(`Attachments go in ${folder}.`, {
    assetsFolder: folder,
    assetsUrlPrefix: isUsual ? undefined : served,
  });
};

/** Eleventy serves only the folders that its configuration names. */
function copiedFolder({ settingsFiles }: Evidence, source: string): { folder: string; served: string } | undefined {
  const scripts = [...settingsFiles.values()];
  const script = scripts.join("\n");
  const calls = [...script.matchAll(/addPassthroughCopy\(/g)].slice(0, 50);
  const copies = calls.flatMap(({ 0: opening, index }): [from: string, to?: string][] => {
    const [argument = ""] = partsAt(script, index + opening.length - 1);
    if (!argument.startsWith("{")) return [[textFrom(argument, scripts) ?? ""]];
    return Array.from(objectAfter(/\{/, argument), ([from, to]) => [from, textFrom(to, scripts)]);
  });
  const folders = copies
    .map(([from, to]) => {
      const folder = tidyFolder(from.replace(/\/\*\*(\/\*)?$/, ""));
      return { folder, served: tidyFolder(to ?? pathBelow(source, folder) ?? folder) };
    })
    .filter(
      ({ folder }) =>
        /^[\w/-]+$/.test(folder) && !/(^|\/)(node_modules|s?css|js|scripts|styles|fonts|admin)(\/|$)/.test(folder),
    );
  const [best] = [/(^|\/)media$/, /public|static|assets$/, /im(a?ge?s?)|uploads/, /./].flatMap((name) =>
    folders.filter(({ folder }) => name.test(folder)),
  );
  if (!best || /(^|\/)media$/.test(best.folder)) return best;
  return { folder: `${best.folder}/media`, served: joinPath(best.served, "media") };
}
