import { readAddress, type Reference } from "./reference";

/** Schemes that open a file on the author's computer, or an item in one of its apps. */
const SCHEMES = `file obsidian app capacitor blob smb afp vscode vscode-insiders cursor zotero bookends calibre skim hook
  x-devonthink-item things omnifocus bear evernote onenote logseq joplin craftdocs drafts dayone applenotes message`;

/** App addresses that name nothing of the author's, and work for every reader who has the app. */
const FOR_ANYONE = String.raw`obsidian:\/\/show-(?:plugin|theme)\?id=[\w%+-]+(?![\w%+&-])|vscode:\/*extension\/`;

/** The source of a pattern for the start of a local address, up to its colon. */
export const LOCAL_SCHEME = `(?!${FOR_ANYONE})(?:${SCHEMES.split(/\s+/).join("|")}):`;

const WITH_SCHEME = new RegExp(String.raw`^\s*${LOCAL_SCHEME}\S`, "i");
const HOME_FOLDER = /^\s*(?:(?!https?:)[a-z][a-z\d+.-]*:\S{0,40}?)?[\\/](?:Users|home)[\\/][^\\/]+[\\/]./;
const DISK_PATH = /^\s*(?:[A-Za-z]:(?:[\\/]|%5C)|\\+\w|~\/|\/(?:Volumes|(?:private\/)?var\/folders|mnt\/[a-z])\/)/;

/** Whether a link's address is one on the author's computer. A path such as `/Users/a/b` may also be one in the vault. */
export function isLocalAddress(address: string): boolean {
  if (address.startsWith("https:")) return false;
  return WITH_SCHEME.test(address) || DISK_PATH.test(address) || HOME_FOLDER.test(address);
}

/** Whether a whole label or property is a local address, and not words that start like one. */
export function isOnlyLocalAddress(text: string): boolean {
  if ((!text.includes("/") && !text.includes("\\")) || !isLocalAddress(text)) return false;
  const isFile = /\.\w{2,5}$/.test(text);
  // `/home/news/today/` may be a page of the site's.
  if (/^\s*(?:\/home\/|~|\\)/.test(text)) return isFile && /[^\\/.]\.\w+$/.test(text);
  return isFile || /^\s*(?:[A-Za-z]:)?[\\/]Users[\\/]/.test(text) || /^[\w-]{2,}:\/\S+$/.test(text.trim());
}

/** What an `obsidian://` address names in a vault. */
export function readObsidianAddress(address: string): Reference | undefined {
  const [, inQuery, inPath] =
    /^\s*obsidian:\/\/(?:(?:open|adv(?:anced)?-uri)\/?\?(?:[^&]*&)*?file(?:path)?=([^&]+)|vault\/[^/]+\/(.+))/i.exec(
      address,
    ) ?? [];
  const target = inQuery ?? inPath;
  return target === undefined ? undefined : readAddress(target.replace(/%23/, "#"));
}
