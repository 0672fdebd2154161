import { resolve } from "node:path";
import type { CommitAuthor, Target } from "../publish/target";
import type { TargetSettings } from "../settings/schema";
import { folderTarget } from "./folder/folder";
import type { GitSettings, GitTarget } from "./git/git";
import { GitHubApi } from "./github/api";
import { GitHubTarget } from "./github/github";
import { checkedToken } from "./token";

/** What a front end hands to a target. */
export interface TargetEnvironment {
  readonly token: string | undefined;
  /** It must not answer from a cache: GitHub lets one keep a GET for a minute. */
  readonly fetch: typeof fetch;
  /** Absolute. A folder target's path may be relative to it. */
  readonly vaultFolder: string;
  /** Whom a `git` target's commits name. It is given on each device, since the settings may be shared. */
  readonly author?: Partial<CommitAuthor>;
}

/** Makes no request. Throws a `Refusal` when the token is missing, or would travel unencrypted. */
export function openTarget(settings: TargetSettings, environment: TargetEnvironment): Target {
  if (settings.kind === "folder")
    return folderTarget(resolve(environment.vaultFolder, settings.path), environment.vaultFolder);
  if (settings.kind === "git")
    return gitOnFirstUse(settings, checkedToken(settings.url, environment.token), environment.author);
  return new GitHubTarget(new GitHubApi(settings.repo, { ...environment, apiUrl: settings.apiUrl }), settings);
}

/** Most authors never need isomorphic-git, so Obsidian does not start it for them. */
function gitOnFirstUse(settings: GitSettings, token: string, author: TargetEnvironment["author"]): Target {
  let loading: Promise<GitTarget> | undefined;
  const load = (): Promise<GitTarget> =>
    (loading ??= import("./git/git").then(({ GitTarget }) => new GitTarget(settings, token, author)));
  return {
    read: async (siteId, work) => (await load()).read(siteId, work),
    checkAccess: async (work) => (await load()).checkAccess(work),
    history: async (siteId, work) => (await load()).history(siteId, work),
    readAt: async (commitId, work) => (await load()).readAt(commitId, work),
    readBefore: async (commitId, work) => (await load()).readBefore(commitId, work),
  };
}
