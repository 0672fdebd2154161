import { joinPath, type RepoPath } from "../../base/paths";
import { escapeHtml } from "../../formats/html";
import type { Generator, PageLink, SitePlace, Route, SiteFacts, SiteUrl } from "../generator";

/** What lies below the first folder that has one of these names: `content|src`. Undefined if there is none. */
export function below(names: string, path: RepoPath): string | undefined {
  const segments = path.split("/");
  const wanted = names.split("|");
  const at = segments.findIndex((segment) => wanted.includes(segment));
  return at < 0 ? undefined : segments.slice(at + 1).join("/");
}

/** The start of a path, up to a rest that `below` gave. It is empty or ends in a slash. */
export function above(path: RepoPath, rest: string): string {
  return rest === "" ? path && `${path}/` : path.slice(0, -rest.length);
}

/** A route's segments, less a last `index` or `.html`. */
export function namesOf({ segments }: Route): { names: string[]; isFolderPage: boolean } {
  const last = segments.at(-1)?.replace(/(?<=.)\.html$/i, "") ?? "";
  const isFolderPage = last.toLowerCase() === "index";
  return { names: [...segments.slice(0, -1), ...(isFolderPage ? [] : [last])], isFolderPage };
}

export const folderUrl = (...parts: readonly string[]): SiteUrl => joinPath(...parts).replace(/(?<=.)$/, "/");

/** The URL for a generator in which a property can put a page anywhere. `reserved` are first segments that the site uses itself. */
export function pinnedUrl(route: Route, ownPrefix: string, reserved: readonly string[] = []): SiteUrl {
  const { names, isFolderPage } = namesOf(route);
  const prefix = route.urlPrefix ?? ownPrefix;
  const isFree = names.length > 0 && !reserved.includes(names[0]?.toLowerCase() ?? "");
  const url = joinPath(route.isFromRoot && isFree ? "" : prefix, ...names);
  return !isFolderPage && /.\.html$/.test(route.segments.at(-1) ?? "") ? `${url}.html` : folderUrl(url);
}

export const fromHostRoot = ({ to }: PageLink, { base }: SiteFacts): string => base + to.url;

/** An address that the author typed from the site's root, with the base path unless it has that already. */
export function withBase(address: string, { base }: SiteFacts): string {
  return address.startsWith("/") && !address.startsWith(base) ? base + address.slice(1) : address;
}

/** The file that a static host serves at a URL. */
export const htmlFileOf = (url: SiteUrl): string =>
  url.endsWith(".html") ? url : joinPath(url.replace(/\/$/, ""), "index.html");

export function redirectingPage(to: SitePlace, { base }: SiteFacts): string {
  const address = escapeHtml(base + to.url.split("/").map(encodeURIComponent).join("/"));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Moved</title>
<link rel="canonical" href="${address}">
<meta http-equiv="refresh" content="0; url=${address}">
<p>This page has <a href="${address}">moved</a>.</p>
</html>
`;
}

/** For a generator that serves one folder's files as they are. The assets folder shows where that folder is. */
export function servedFrom(names: string): Required<Pick<Generator, "assetUrl" | "stub">> {
  const [usual = ""] = names.split("|");
  return {
    assetUrl: (path) => below(names, path) ?? path,
    stub(formerUrl, to, site) {
      const rest = below(names, site.assetsFolder);
      const folder = rest === undefined ? `${usual}/` : above(site.assetsFolder, rest);
      return { path: folder + htmlFileOf(formerUrl), text: redirectingPage(to, site) };
    },
  };
}
