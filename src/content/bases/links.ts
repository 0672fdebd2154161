import { isNotePath, type VaultPath } from "../../base/paths";
import { readWikilink, type Reference } from "../../syntax/reference";
import type { Sources } from "../../selection/sources";
import { cached } from "./cached";
import { isLinkableAddress, BaseLink } from "./values";

/** Finds what links mean, and whether that is public. */
export class LinkResolver {
  private readonly references = new Map<string, ReturnType<typeof readWikilink>>();

  constructor(
    private readonly sources: Sources,
    private readonly livePages: ReadonlyMap<VaultPath, unknown>,
  ) {}

  /** Whether the site has this note's page, or may be sent this file. */
  isPublic(path: VaultPath | undefined): boolean {
    return path !== undefined && (isNotePath(path) ? this.livePages.has(path) : this.sources.mayAttach(path));
  }

  /** From `Note`, `[[Note#Heading|label]]` or a web address. */
  linkTo(typed: string, from: VaultPath): BaseLink {
    if (isLinkableAddress(typed)) return new BaseLink({ path: typed, fragment: "" }, undefined);
    const reference = cached(this.references, typed, () =>
      readWikilink(typed.trim().replace(/^!?\[\[(.*)\]\]$/, "$1")),
    );
    return this.resolve(reference, from, reference.label);
  }

  resolve(reference: Reference, from: VaultPath, label?: string): BaseLink {
    return new BaseLink(reference, this.sources.vaultIndex.resolver.search(reference.path).from(from)?.path, label);
  }
}
