import type { VaultPath } from "../base/paths";
import { tidyName } from "../syntax/reference";
import { linkNameOf, type Resolution, Resolver } from "../vault/resolver";
import type { VaultFile } from "../vault/vault";
import { ANY_NAME, type VaultIndex } from "./vault-index";

/** The images in the folders of `copyFrom`. Their paths start with a slash, as none of the vault's does. */
export class OutsideFolders {
  files = new Map<string, VaultFile>();
  /** A listed folder that cannot be read on this computer. */
  absent?: string;
  private readonly resolver = new Resolver();

  async refresh({ host, site }: VaultIndex, onChange: (key: string) => void): Promise<void> {
    const before = this.files;
    const files = new Map<string, VaultFile>();
    let absent: string | undefined;
    for (const folder of site.media?.copyFrom?.folders ?? []) {
      const listed = await host.outside?.list(folder).catch(() => undefined);
      if (!listed) absent = folder;
      for (const file of listed ?? []) files.set(file.path, file);
    }
    if (absent !== this.absent) onChange(ANY_NAME);
    for (const path of new Set([...before.keys(), ...files.keys()])) {
      if (before.get(path)?.revision === files.get(path)?.revision) continue;
      if (!files.has(path)) this.resolver.remove(path.slice(1));
      if (!before.has(path)) this.resolver.add(path.slice(1));
      [path, ANY_NAME, linkNameOf(tidyName(path))].forEach(onChange);
    }
    this.files = files;
    this.absent = absent;
  }

  /** Resolves a link among these images by the vault's rules, so a bare name or the end of a path is enough. */
  resolve(link: string, from: VaultPath): Resolution | undefined {
    const found = this.files.size > 0 ? this.resolver.search(link).from(from) : undefined;
    return found && { path: `/${found.path}`, rival: found.rival && `/${found.rival}` };
  }
}
