import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { percentEscape } from "../base/characters";
import type { RepoPath } from "../base/paths";
import type { WorkOptions } from "../base/work";
import type { SiteLayout } from "../compile/routes/site-layout";
import { Publisher } from "../publish/publisher";
import type { Report } from "../publish/report";
import type { Site } from "../settings/schema";
import { folderTarget } from "../targets/folder/folder";
import type { Host } from "../vault/host";

/** What a preview and a test build are given. `checkout` and `command` are chosen on this device, never by `data.json`. */
export interface LocalRunOptions {
  readonly site: Site;
  readonly host: Host;
  /** Both are absolute. */
  readonly vaultFolder: string;
  readonly checkout: string;
  /** For the shell, in place of the generator's own command. */
  readonly command?: string;
}

/** A temporary folder, in which the site's code may run and write. */
export class ScratchSite {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-preview-")));
  /** Where the copy of the checkout goes. */
  readonly copy = path.join(this.folder, "site");

  /** Gives a function that publishes all notes into the copy, for a site that is served at `url`. */
  publisher({ site, host }: LocalRunOptions, url = site.url): (options: WorkOptions) => Promise<Report> {
    const publisher = new Publisher(host, () => folderTarget(this.copy));
    const local = localSite(site, this.copy, url);
    return (options) => publisher.publish(local, { publish: "all", overwrite: true, allowDeletions: true }, options);
  }

  async writeInPlace(files: readonly RepoPath[]): Promise<void> {
    for (const file of files.map((each) => path.join(this.copy, each)))
      await fs.promises.writeFile(file, await fs.promises.readFile(file));
  }

  remove(): Promise<void> {
    return fs.promises.rm(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Replaces `{base}`, and each `{name}` that `values` has. */
export function fillCommand(command: string, layout: SiteLayout, values: Record<string, string | number>): string {
  // The base comes from the settings, so the shell must find nothing in it to run.
  const base = layout.facts.base.slice(0, -1).replace(/[^\w/.%-]/g, percentEscape);
  const all = new Map<string, string | number>(Object.entries({ ...values, base }));
  return command.replace(/\{(\w+)\}/g, (typed, name: string) => String(all.get(name) ?? typed));
}

/** Everything goes to the copy and nowhere else. The generator runs its files, so the settings may add no program. */
function localSite(site: Site, copy: string, url: string | undefined): Site {
  const index = Object.entries(site.index ?? {}).filter(
    ([kind, file]) => kind === "theme" || /\.(json|xml|atom)$/.test(file),
  );
  return {
    ...site,
    target: { kind: "folder", path: copy },
    url,
    media: { ...site.media, bucket: undefined },
    announce: undefined,
    extraFiles: undefined,
    index: Object.fromEntries(index),
  };
}
