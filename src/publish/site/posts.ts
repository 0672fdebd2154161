import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { decodeRoughly, tidyText } from "../../formats/decode";

/** A Markdown file of the site that no ledger lists: a post that was written or copied there by hand. */
export interface Post {
  readonly path: RepoPath;
  /** Its properties that are one line of text, by name in lower case. Empty if the file was not read. */
  readonly properties: ReadonlyMap<string, string>;
  readonly words: ReadonlySet<string>;
}

/** What has been read of a site's posts, by blob id, so that none is fetched twice. */
export type PostCache = Map<BlobId, Omit<Post, "path">>;

export const isPostPath = (path: RepoPath): boolean => /\.(md|mdx|qmd|markdown|mdown)$/i.test(path);

/** Reads YAML and TOML alike, since only a title, a date and an address are wanted. */
export function readPost(bytes: Uint8Array): Omit<Post, "path"> {
  const text = tidyText(decodeRoughly(bytes));
  const [block = "", , head = ""] = /^(---|\+\+\+)[ \t]*\n([^]*?)\n\1/.exec(text) ?? [];
  const body = text.slice(block.length);
  const properties = new Map<string, string>([["title", /^\s*# +(.+)/.exec(body)?.[1]?.trim() ?? ""]]);
  for (const [, name = "", value = ""] of head.matchAll(/^(\w+) *[:=] *(\S.*)/gm))
    properties.set(name.toLowerCase(), value.trim().replace(/^(["'])(.*)\1$/, "$2"));
  return { properties, words: openingWords(body) };
}

/** The words of a text's start. Each Chinese or Japanese character counts as one. */
export function openingWords(text: string): Set<string> {
  const prose = text
    .slice(0, 4000)
    .replace(/\]\([^)\n]*\)/g, "")
    .toLowerCase();
  return new Set(prose.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu));
}

/** Whether one text could be an edited copy of the other: it has most of the shorter one's words. */
export function isSimilar(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  const [shorter, longer] = a.size < b.size ? [a, b] : [b, a];
  const shared = [...shorter].filter((word) => longer.has(word)).length;
  return shared > shorter.size * 0.6 && shared > longer.size * 0.2;
}
