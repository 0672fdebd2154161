import fs from "node:fs/promises";
import path from "node:path";
import { decodeAddress } from "../base/characters";
import { joinPath } from "../base/paths";
import type { Work } from "../base/work";
import { decodeEntities, HTML_TAG, rewriteAttributes, tagNameOf } from "../formats/html";

/** A file of a build, as a path from the build's folder. */
export type BuiltFile = string;

/** Addresses are paths from the host's root, still percent-encoded. */
export interface BuiltPage {
  readonly title: string;
  /** Where its links and its redirect lead. */
  readonly links: readonly string[];
  /** The images, players and frames that it loads. */
  readonly sources: readonly string[];
}

const ANY_HOST = "http://127.0.0.1";
const TAG_OR_UNSHOWN = new RegExp(String.raw`<!--[^]*?(?:-->|$)|<(script|style)\b[^]*?(?:</\1>|$)|${HTML_TAG}`, "gi");

/** The host is left out, since a build may be for another host than the one in the settings. */
export function pathnameOf(address: string, from = "/"): string | undefined {
  const base = new URL(from, ANY_HOST).href;
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  return url?.protocol.startsWith("http") ? url.pathname : undefined;
}

/** What a static host would serve of a build's folder. */
export class BuiltSite {
  readonly pages = new Map<BuiltFile, BuiltPage>();
  private readonly files = new Set<BuiltFile>();

  /** `base` is where the folder is served, with both slashes. */
  private constructor(private readonly base: string) {}

  static async read(folder: string, base: string, work: Work): Promise<BuiltSite> {
    const site = new BuiltSite(base);
    const folders = [""];
    // The list grows as it is visited.
    await work.each("Reading the built site", folders, async (inner) => {
      for (const entry of await fs.readdir(path.join(folder, inner), { withFileTypes: true })) {
        const file = joinPath(inner, entry.name.normalize());
        if (entry.isDirectory()) folders.push(joinPath(inner, entry.name));
        else site.files.add(file);
        if (entry.isFile() && file.endsWith(".html")) {
          const html = await fs.readFile(path.join(folder, inner, entry.name), "utf8");
          site.pages.set(file, readPage(html, site.addressOf(file)));
        }
      }
    });
    return site;
  }

  addressOf(file: BuiltFile): string {
    const served = file.replace(/(?<=^|\/)index\.html$/, "");
    return this.base + served.split("/").map(encodeURIComponent).join("/");
  }

  /** The file that is served at a path from the host's root. */
  fileAt(pathname: string | undefined): BuiltFile | undefined {
    if (pathname === undefined || !`${pathname}/`.startsWith(this.base)) return undefined;
    const name = decodeAddress(pathname.slice(this.base.length)).normalize();
    const names = [name, `${name}.html`, joinPath(name.replace(/\/$/, ""), "index.html")];
    return names.find((each) => this.files.has(each));
  }

  /** The files that a reader can get to by links, from the home page. */
  reachable(): ReadonlySet<BuiltFile> {
    const found = new Set(["index.html"]);
    for (const file of found) {
      for (const link of this.pages.get(file)?.links ?? []) found.add(this.fileAt(link) ?? file);
    }
    return found;
  }
}

function readPage(html: string, address: string): BuiltPage {
  const [links, sources] = [new Set<string>(), new Set<string>()];
  for (const [tag] of html.matchAll(TAG_OR_UNSHOWN)) {
    const element = tagNameOf(tag);
    if (["", "script", "style", "link"].includes(element)) continue;
    rewriteAttributes(tag, ({ name, value, typed }) => {
      const redirect =
        element === "meta" && name === "content" ? /^\d+;\s*url=['"]?([^'"]+)/i.exec(value)?.[1] : undefined;
      const isLink = name === "href" || redirect !== undefined;
      const pathname = isLink || name === "src" ? pathnameOf(redirect ?? value, address) : undefined;
      if (pathname !== undefined) (isLink ? links : sources).add(pathname);
      return typed;
    });
  }
  const title = decodeEntities(/<title[^<>]*>([^<]*)/i.exec(html)?.[1] ?? "");
  return { title, links: [...links], sources: [...sources] };
}
