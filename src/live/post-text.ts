import { percentEscape } from "../base/characters";

export interface PostLimits {
  readonly characters: number;
  /** What a link counts as, however long it is. */
  readonly perLink: number;
}

/** The title, cut to fit, and then the page's address. */
export function postText(title: string, url: string, { characters, perLink }: PostLimits): string {
  // A word joiner cannot be seen, and keeps Mastodon from finding a mention or another link.
  const inert = title
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[@＠]|:(?=\/\/)/g, "$&\u2060")
    .trim();
  const room = characters - perLink - 2;
  // Mastodon counts graphemes, and other servers count more. UTF-16 units are never fewer.
  let fitted = inert.length > room ? "" : inert;
  if (inert.length > room) {
    for (const { segment } of new Intl.Segmenter().segment(inert)) {
      if (fitted.length + segment.length >= room) break;
      fitted += segment;
    }
    fitted += "…";
  }
  // Mastodon would leave these out of the link if they ended it.
  return `${fitted}\n\n${url.replace(/[!'()*]|[.~]$/g, percentEscape)}`;
}
