import { isSafeRepoPath } from "../../base/paths";
import type { SiteUrl } from "../../generators/generator";
import type { SiteLayout } from "./site-layout";

/** An address of this site as an author types it, whole or from the root. Nothing for one that cannot be a page's. */
export function siteUrlOf(typed: string, { facts: { base } }: SiteLayout): SiteUrl | undefined {
  try {
    const { pathname } = new URL(typed.trim(), "https://site.invalid/");
    const url = decodeURIComponent(pathname.slice(pathname.startsWith(base) ? base.length : 1));
    return url !== "" && isSafeRepoPath(url.replace(/\/$/, "")) ? url : undefined;
  } catch {
    return undefined;
  }
}
