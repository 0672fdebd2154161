import * as z from "zod/mini";
import { escapeRegExp } from "../../base/characters";
import { isNotePath, tidyFolder, type VaultPath } from "../../base/paths";
import { isMap, textsOf } from "../../base/values";
import {
  allNotesWarning,
  type ConvertedSettings,
  filledIn,
  flag,
  group,
  list,
  NOT_MARKED,
  type OtherPublisher,
  patternBetweenSlashes,
  patternOf,
  repoOf,
  text,
  TOKEN_NOT_COPIED,
} from "./publisher";

const upload = group({
  behavior: text,
  defaultName: text,
  rootFolder: text,
  yamlFolderKey: text,
  frontmatterTitle: group({ enable: flag, key: text }),
  folderNote: group({ enable: flag }),
  replaceTitle: list(z.unknown()),
  replacePath: list(z.unknown()),
});

const shape = z.object({
  github: group({
    user: text,
    repo: text,
    branch: text,
    tokenSecret: text,
    automaticallyMergePR: flag,
    api: group({ tiersForApi: text, hostname: text }),
    workflow: group({ name: text }),
    dryRun: group({ enable: flag, folderName: text }),
    otherRepo: list(z.unknown()),
  }),
  plugin: group({
    shareKey: text,
    setFrontmatterKey: text,
    excludedFolder: list(z.string()),
    shareAll: group({ enable: flag, excludedFileName: text }),
    copyLink: group({ links: text }),
  }),
  upload,
  embed: group({ attachments: flag, folder: text }),
  conversion: group({ censorText: list(z.object({ entry: z.string(), flags: text })) }),
});

const LINK_TO_ATTACHMENT =
  /\[\[[^\]|#\n]{1,300}\.(?!md\b)\w{2,5}[\]|#\\]|\]\(<?(?!\w+:)[^)\n]{1,300}\.(?!md\b)\w{2,5}[)> #]/;

export const enveloppe: OtherPublisher = {
  label: "Enveloppe",
  settingsFile: "plugins/obsidian-mkdocs-publisher/data.json",
  convert(stored, { files }) {
    const { github, plugin, upload, embed, conversion } = shape.parse(stored);
    const property = filledIn(plugin.shareKey) ?? "share";
    const repo = github.dryRun.enable ? undefined : repoOf(github.user, github.repo);
    const hostname = github.api.tiersForApi === "Enterprise" ? filledIn(github.api.hostname) : undefined;
    const workflow = filledIn(github.workflow.name);
    const excludedPrefix = plugin.shareAll.enable ? filledIn(plugin.shareAll.excludedFileName) : undefined;
    const routing = ["repo", "multipleRepo", "shortRepo", filledIn(plugin.setFrontmatterKey) ?? "Set"];
    const exclusions = plugin.excludedFolder.filter((typed) => typed.trim());
    // The trial folder holds copies of shared notes. Its name may go on with patterns such as `{{repo}}`.
    const trialFolder = tidyFolder(github.dryRun.folderName?.replace(/[^/]*\{\{.*/, "") ?? "");
    return {
      property,
      otherValues: [1],
      exclude: [...exclusions.flatMap((typed) => pathsMatching(typed, files)), trialFolder],
      filters: conversion.censorText
        .filter(({ entry }) => entry)
        .flatMap(({ entry, flags }) => [
          patternBetweenSlashes(entry) ?? patternOf(entry, flags ?? "i"),
          literally(entry),
        ]),
      settings: {
        target:
          repo === undefined
            ? undefined
            : {
                kind: "github",
                repo,
                branch: filledIn(github.branch) ?? "main",
                apiUrl: hostname && `${hostname.replace(/^(?!https?:)/, "https://").replace(/\/$/, "")}/api/v3`,
                pullRequest: github.automaticallyMergePR === false || undefined,
                dispatch: workflow === undefined ? undefined : { workflow },
              },
        tokenSecret: filledIn(github.tokenSecret),
        url: filledIn(plugin.copyLink.links),
        assetsFolder: filledIn(embed.folder),
        ...routeOf(upload),
      },
      whyKeptBack({ file, properties, text: body }) {
        const isShared = /^(true|1|yes)$/i.test(textsOf(properties.get(property)).join());
        if (!isShared || (excludedPrefix && `/${file.path}`.includes(`/${excludedPrefix}`))) return NOT_MARKED;
        if (routing.some((name) => properties.has(name))) return "its properties may send it to another repository";
        const own = properties.get("attachment");
        const sendsAttachments = (isMap(own) ? own.get("send") : own) ?? embed.attachments;
        return sendsAttachments === false && LINK_TO_ATTACHMENT.test(body)
          ? "its attachments were not sent"
          : undefined;
      },
      notCarriedOver: [
        !github.tokenSecret && TOKEN_NOT_COPIED,
        exclusions.length > 0 &&
          "It excluded any path that holds certain text. What matches today is excluded here, but a new folder or note with such a name will not be.",
        plugin.shareAll.enable === true && allNotesWarning(property),
        embed.attachments === false && "It sent no attachments. Pressroom sends those that a published note uses.",
        github.dryRun.enable === true && "It wrote into a trial folder, so its repository is not taken.",
        github.otherRepo.length > 0 && "Its other repositories are not taken. Add a site for each.",
        (upload.replaceTitle.length + upload.replacePath.length > 0 || upload.folderNote.enable === true) &&
          "Its rules for renaming files and folder notes are not taken. See slugReplacements.",
        "A note's own settings, such as path and links, are not read.",
      ],
    };
  },
};

const literally = (typed: string): RegExp => patternOf(escapeRegExp(typed));

/** For each note whose path matches, the outermost folder that matches too, or else the note itself. */
function pathsMatching(typed: string, files: readonly VaultPath[]): VaultPath[] {
  const pattern = patternBetweenSlashes(typed) ?? literally(typed.trim());
  return files
    .filter((path) => isNotePath(path) && pattern.test(path))
    .map((path) => {
      const folders = Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index));
      return folders.find((folder) => pattern.test(`${folder}/`)) ?? path;
    });
}

function routeOf({
  behavior,
  defaultName,
  rootFolder,
  yamlFolderKey,
  frontmatterTitle,
}: z.infer<typeof upload>): ConvertedSettings["settings"] {
  const name = frontmatterTitle.enable ? `{${filledIn(frontmatterTitle.key) ?? "title"}}` : "{name}";
  const [folder, key] = [filledIn(defaultName), filledIn(yamlFolderKey)];
  if (behavior === "obsidian") return { notesFolder: folder, route: `{folders}/${name}` };
  if (behavior !== "yaml" || !key) return { notesFolder: folder, route: name };
  return {
    notesFolder: filledIn(rootFolder),
    route: `{${key}}/${name}`,
    defaults: folder ? { [key]: folder } : undefined,
  };
}
