import * as z from "zod/mini";
import { joinPath, tidyFolder } from "../../base/paths";
import type { TargetSettings } from "../../settings/schema";
import { allNotesWarning, filledIn, flag, group, NOT_MARKED, type OtherPublisher, repoOf, text } from "./publisher";

const shape = z.object({
  git: group({ remoteUrl: text, branch: text, auth: group({ username: text }) }),
  githubUserName: text,
  githubRepo: text,
  contentFolder: text,
  vaultPath: text,
  publishFrontmatterKey: text,
  allNotesPublishableByDefault: flag,
  includeAllFrontmatter: flag,
  showCreatedTimestamp: flag,
  showUpdatedTimestamp: flag,
  showPublishedTimestamp: flag,
  createdTimestampKey: text,
  updatedTimestampKey: text,
  publishedTimestampKey: text,
});

const SENT_PROPERTIES =
  "title description draft comments lang enableToc permalink aliases tags cssclasses socialImage socialDescription image cover";

export const quartzSyncer: OtherPublisher = {
  label: "Quartz Syncer",
  settingsFile: "plugins/quartz-syncer/data.json",
  convert(stored) {
    const settings = shape.parse(stored);
    const property = filledIn(settings.publishFrontmatterKey) ?? "publish";
    const within = tidyFolder(settings.vaultPath ?? "");
    const notesFolder = tidyFolder(filledIn(settings.contentFolder) ?? "content");
    const dates = [
      ["created", settings.showCreatedTimestamp ?? true, settings.createdTimestampKey, "{created}"],
      ["modified", settings.showUpdatedTimestamp ?? true, settings.updatedTimestampKey, "{updated}"],
      ["published", settings.showPublishedTimestamp, settings.publishedTimestampKey, "{created}"],
    ] as const;
    const shown = dates.filter(([, isShown]) => isShown);
    const renames = shown.flatMap(([name, , keys]) =>
      (keys ?? name).split(",").flatMap((key) => (key.trim() ? [[key.trim(), name] as const] : [])),
    );
    return {
      property,
      within,
      settings: {
        generator: "quartz",
        target: targetOf(settings),
        tokenSecret: "quartz-syncer-git-token",
        notesFolder,
        assetsFolder: joinPath(notesFolder, "media"),
        // A section's own route leaves its folder out of addresses.
        sections: within ? [{ folder: within, route: "{path}" }] : undefined,
        keepProperties: settings.includeAllFrontmatter
          ? undefined
          : [...SENT_PROPERTIES.split(" "), ...renames.map(([key]) => key)],
        renameProperties: {
          image: "socialImage",
          cover: "socialImage",
          ...Object.fromEntries(renames.filter(([key, name]) => key !== name)),
        },
        defaults: Object.fromEntries(shown.map(([name, , , pattern]) => [name, pattern])),
      },
      whyKeptBack: ({ properties }) => (properties.get(property) ? undefined : NOT_MARKED),
      notCarriedOver: [
        settings.allNotesPublishableByDefault === true && allNotesWarning(property),
        "Its integrations with other plugins, and their styles, are not taken.",
      ],
    };
  },
};

function targetOf({ git, githubUserName, githubRepo }: z.infer<typeof shape>): TargetSettings | undefined {
  const branch = filledIn(git.branch) ?? "v4";
  // The address may hold a token, as its password or in its query.
  const url = filledIn(git.remoteUrl)?.replace(/(?<=\/\/).*@|[?#].*/g, "");
  const repo = url
    ? /^(?:https:\/\/|git@)github\.com[/:](.+?)(?:\.git)?\/?$/.exec(url)?.[1]
    : repoOf(githubUserName, githubRepo);
  if (repo) return { kind: "github", repo, branch };
  return url ? { kind: "git", url, branch, username: filledIn(git.auth.username) } : undefined;
}
