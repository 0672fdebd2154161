import { Component, Notice } from "obsidian";
import { joinPath, pathBelow, tidyFolder, type VaultPath } from "../base/paths";
import type { Site } from "../settings/schema";
import type { PluginServices } from "./state/services";

type Rename = readonly [from: VaultPath, to: VaultPath];

/** Keeps an excluded folder excluded when it, or a folder above it, is renamed or moved. */
export class ExclusionRenames extends Component {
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
    new Notice(`Pressroom updated "Never publish from": "${rename[0]}" is now "${rename[1]}".`);
  }
}

/** The same object if none of its exclusions has moved. */
function afterRename(site: Site, [from, to]: Rename): Site {
  const before = site.select?.exclude ?? [];
  const exclude = before.map((folder) => {
    const below = pathBelow(from, tidyFolder(folder));
    return below === undefined ? folder : joinPath(to, below);
  });
  const hasMoved = exclude.some((folder, position) => folder !== before[position]);
  return hasMoved ? { ...site, select: { ...site.select, exclude } } : site;
}
