import { fingerprint } from "../../base/hash";
import type { Site, TargetSettings } from "../../settings/schema";

/** Where one copy of a vault keeps what it remembers: on this device, and outside everything that is synced. */
export interface DeviceStorage {
  /** True in the plugin. Otherwise a copy counts as remembering once it finds something that it stored. */
  readonly isDurable: boolean;
  /** A key is made of lower-case letters, digits and dashes. */
  read(key: string): Promise<string | undefined>;
  write(key: string, text: string): Promise<void>;
}

/** Under which a site's memory is stored. It is another for each repository and branch. */
export function memoryKey({ id, target }: Site): string {
  return `${id.toLowerCase()}-${fingerprint(JSON.stringify(addressOf(target)))}`;
}

function addressOf(target: TargetSettings): readonly (string | undefined)[] {
  if (target.kind === "folder") return [target.path];
  return target.kind === "git"
    ? [target.url, target.branch]
    : [target.apiUrl, target.repo.toLowerCase(), target.branch];
}
