import { folderOf, joinPath, tidyFolder, type VaultPath } from "../base/paths";
import type { Generator, PagePlace, Place, SiteFacts, SiteUrl } from "../generators/generator";
import { generators } from "../generators/index";
import type { Site } from "../settings/schema";
import { type PageRules, rulesFor } from "../settings/settings";

/** Where a site keeps things, with its generator's defaults filled in. */
export class SiteLayout {
  readonly generator: Generator;
  readonly facts: SiteFacts;
  readonly hasIndex: boolean;
  /** Empty when the site has no `url`. */
  readonly origin: string;
  private readonly rulesByFolder = new Map<string, PageRules>();

  constructor(readonly site: Site) {
    this.generator = generators[site.generator];
    const url = site.url === undefined ? undefined : new URL(site.url);
    this.origin = url?.origin ?? "";
    this.hasIndex = Object.keys(site.index ?? {}).length > 0;
    this.facts = {
      base: (url?.pathname ?? site.basePath ?? "/").replace(/\/?$/, "/"),
      assetsFolder: tidyFolder(site.assetsFolder ?? this.generator.assetsFolder),
      features: new Set(site.features),
      addsBaseToLinks: site.addresses?.links === "without-base",
      timeZone: site.timeZone ?? "UTC",
    };
  }

  rulesFor(note: VaultPath): PageRules {
    const rules = this.rulesByFolder.get(folderOf(note)) ?? rulesFor(this.site, note);
    this.rulesByFolder.set(folderOf(note), rules);
    return rules;
  }

  /** In full when the site has a `url`, otherwise from the host's root. */
  fullUrl(url: SiteUrl): string {
    return (
      this.origin + this.facts.base + (/^[\w./-]*$/.test(url) ? url : url.split("/").map(encodeURIComponent).join("/"))
    );
  }

  /** In the assets folder, or beside the page if that is a bundle. */
  placeOfAttachment(name: string, page?: PagePlace): Place {
    if (page?.isBundle) return { path: joinPath(folderOf(page.path), name), url: joinPath(folderOf(page.url), name) };
    const path = joinPath(this.facts.assetsFolder, name);
    const prefix = this.site.assetsUrlPrefix;
    return {
      path,
      url: prefix === undefined ? this.generator.assetUrl(path, this.facts) : joinPath(tidyFolder(prefix), name),
    };
  }
}
