import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import type { Properties } from "../../base/values";
import { decodeRoughly } from "../../formats/decode";
import { readPost, titleOfPost } from "../../formats/post";

/** What the planner keeps of a post that no ledger lists, to tell whether a note is a copy of it. */
export interface PostSummary {
  readonly path: RepoPath;
  /** Empty if the file was not read. */
  readonly properties: Properties;
  readonly title?: string;
  readonly words: ReadonlySet<string>;
}

/** What has been read of a site's posts, by blob id, so that none is fetched twice. */
export type PostCache = Map<BlobId, Omit<PostSummary, "path">>;

export function summarisePost(path: RepoPath, bytes: Uint8Array): Omit<PostSummary, "path"> {
  const post = readPost(path, decodeRoughly(bytes));
  return { properties: post.properties, title: titleOfPost(post), words: openingWords(post.text) };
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
