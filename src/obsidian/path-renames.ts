import { isAbsolute } from "node:path";
import { Component, Notice } from "obsidian";
import { joinPath, pathBelow, tidyFolder, type VaultPath } from "../base/paths";
import { isRecord } from "../base/values";
import type { Site } from "../settings/schema";
import type { PluginServices } from "./state/services";

type Rename = readonly [from: VaultPath, to: VaultPath];

/** Carries the rename of a file or a folder into every setting that names it, or something inside it. */
export class PathRenames extends Component {
  /** Those that are still being saved. A second rename starts from their result. */
  private pending: readonly Rename[] = [];

  constructor(private readonly services: PluginServices) {
    super();
  }

  override onload(): void {
    const { app, settings } = this.services;
    this.registerEvent(
      app.vault.on("rename", ({ path }, oldPath) => {
        const rename: Rename = [oldPath, path];
        const sites = settings.sites.map((site) => this.pending.reduce(afterRename, site));
        if (sites.some((site) => afterRename(site, rename) !== site)) this.services.inBackground(this.save(rename));
      }),
    );
  }

  private async save(rename: Rename): Promise<void> {
    const { settings } = this.services;
    this.pending = [...this.pending, rename];
    try {
      await settings.save((sites) => sites.map((site) => afterRename(site, rename)));
    } finally {
      this.pending = this.pending.filter((other) => other !== rename);
    }
    settings.needsRedraw.send();
    new Notice(`Pressroom updated its settings: "${rename[0]}" is now "${rename[1]}".`);
  }
}

/** The settings that name a path in the vault. A list stands for each of its entries. */
const PATH_SETTINGS = [
  ...["select.folders", "select.within", "select.exclude", "sections.folder"],
  ...["schemaFile", "preset", "sections.schemaFile", "sections.preset"],
  ...["look.logo", "look.favicon", "media.mirror", "media.copyFrom.folders", "target.path"],
];

/** The same object if none of its paths has moved. */
function afterRename(site: Site, [from, to]: Rename): Site {
  function moved(value: unknown, setting: string): unknown {
    if (Array.isArray(value)) return value.map((entry) => moved(entry, setting));
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, inner]) => [key, moved(inner, setting ? `${setting}.${key}` : key)]),
      );
    if (typeof value !== "string" || !PATH_SETTINGS.includes(setting)) return value;
    // These two may lie outside the vault, so a first slash makes them absolute.
    if (/copyFrom|target/.test(setting) && isAbsolute(value)) return value;
    const below =
      pathBelow(from, tidyFolder(value)) ?? (setting.endsWith("preset") && from === `${value}.md` ? "" : undefined);
    return below === undefined ? value : joinPath(to, below);
  }
  const next = moved(site, "") as Site;
  return JSON.stringify(next) === JSON.stringify(site) ? site : next;
}
