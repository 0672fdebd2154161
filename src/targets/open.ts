import { resolve } from "node:path";
import { Refusal } from "../base/problems";
import type { Target } from "../publish/target";
import type { TargetSettings } from "../settings/schema";
import { folderTarget } from "./folder/folder";
import { GitHubApi } from "./github/api";
import { GitHubTarget } from "./github/github";

/** What a front end hands to a target. */
export interface World {
  readonly token: string | undefined;
  readonly fetch: typeof fetch;
  /** Absolute. A folder target's path may be relative to it. */
  readonly vaultFolder: string;
}

/** Makes no request. Throws a `Refusal` when the token is missing, or would travel unencrypted. */
export function openTarget(settings: TargetSettings, world: World): Target {
  if (settings.kind === "folder") return folderTarget(resolve(world.vaultFolder, settings.path));
  if (settings.kind === "git") throw new Refusal("target-failed", "This build cannot publish through git.");
  return new GitHubTarget(new GitHubApi(settings.repo, { ...world, apiUrl: settings.apiUrl }), settings);
}
