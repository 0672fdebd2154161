import { resolve } from "node:path";
import { Refusal } from "../base/problems";
import type { Target } from "../publish/target";
import type { TargetSettings } from "../settings/schema";
import { folderTarget } from "./folder/folder";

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
  throw new Refusal("target-failed", "This build publishes only to folders.");
}
