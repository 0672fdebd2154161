import { folderOf, isWithin, joinPath, pathBelow, tidyFolder, type VaultPath, type RepoPath } from "../../base/paths";
import type { Generator, PagePlace, SitePlace, SiteFacts, SiteUrl } from "../../generators/generator";
import { generators } from "../../generators/index";
import type { Site } from "../../settings/schema";
import { type PageRules, rulesFor } from "../../settings/settings";
import { isObjectUrl, placeInBucket } from "./bucket-place";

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
    const folder = folderOf(note);
    let rules = this.rulesByFolder.get(folder);
    if (!rules) this.rulesByFolder.set(folder, (rules = rulesFor(this.site, note)));
    return rules;
  }

  /** A URL with the site's origin if the site has a `url`, and otherwise from the host's root. */
  fullUrl(url: SiteUrl): string {
    return this.inFull(this.site.addresses?.links ? this.served(url) : url);
  }

  /** A page's whole URL for the site index, which always follows `urlPrefix`. */
  servedUrl(url: SiteUrl): string {
    return this.inFull(this.served(url));
  }

  /**
   * For a generator whose URLs are file paths: the URL under the folder's `urlPrefix`. Any other URL is returned as it
   * is.
   */
  served(url: SiteUrl): SiteUrl {
    if (!this.generator.urlIsPath || !url.endsWith(".md")) return url;
    const [rules] = ["", ...(this.site.sections ?? []).map(({ folder }) => tidyFolder(folder))]
      .map((folder) => this.rulesFor(joinPath(folder, "note.md")))
      .filter(({ notesFolder }) => isWithin(notesFolder, url))
      .sort((a, b) => b.notesFolder.length - a.notesFolder.length);
    if (rules?.urlPrefix === undefined) return url;
    const below = pathBelow(rules.notesFolder, url) ?? url;
    return joinPath(tidyFolder(rules.urlPrefix), below).replace(/((?<=^|\/)index)?\.md$/, "");
  }

  private inFull(url: SiteUrl): string {
    if (isObjectUrl(url)) return new URL(url).href;
    return (
      this.origin + this.facts.base + (/^[\w./-]*$/.test(url) ? url : url.split("/").map(encodeURIComponent).join("/"))
    );
  }

  /**
   * Where an attachment goes: in the bucket if there is one, else beside a bundle or in the assets folder. A mirrored
   * file has no `page`.
   */
  placeOfAttachment(name: string, page?: PagePlace): SitePlace {
    const bucket = this.site.media?.bucket;
    // The build reads a file that is named `./x`, such as a bibliography, so it lies beside its page on every site.
    const isBeside = name.startsWith("./");
    if (page && bucket && !isBeside) return placeInBucket(bucket, name);
    if (page && (page.isBundle || isBeside)) {
      const own = isBeside ? name.slice(2) : name;
      return { path: joinPath(folderOf(page.path), own), url: joinPath(folderOf(page.url), own) };
    }
    return this.placeAmongAssets(name, page ? undefined : this.site.media?.mirrorTo);
  }

  /** Where a finished HTML page goes so that the site serves it as it is, and what its file must start with. */
  placeOfHtmlPage(name: string, notesFolder: RepoPath): SitePlace & { readonly head?: string } {
    return this.generator.htmlPage?.(name, this.facts, notesFolder) ?? this.placeAmongAssets(name);
  }

  private placeAmongAssets(name: string, mirrorTo?: string): SitePlace {
    const path = joinPath(tidyFolder(mirrorTo ?? this.facts.assetsFolder), name);
    const prefix = mirrorTo === undefined ? this.site.assetsUrlPrefix : undefined;
    return {
      path,
      url: prefix === undefined ? this.generator.assetUrl(path, this.facts) : joinPath(tidyFolder(prefix), name),
    };
  }
}
