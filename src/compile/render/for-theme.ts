import { bareNameOf, type VaultPath } from "../../base/paths";
import { markdownLink } from "../../generators/markup";
import { isUnlisted, isSentAsDraft } from "../../selection/flags";
import { hasPassword } from "../../selection/password";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { tagKey } from "../routes/list-pages";
import { SiteLayout } from "../routes/site-layout";
import type { Passage } from "./output";
import type { RenderOutput } from "./output";
import { choice, addressOf } from "./placeholders";
import { pagePlaceholder, type Mention } from "./targets";

const AROUND_LINK = 70;

const hasTheme = ({ context }: RenderOutput): boolean => context.sources.vaultIndex.site.index?.theme !== undefined;

/** Records the sentence around each link that a passage has added since the placeholder `first`. */
export function recordSentences(words: string, first: number, output: RenderOutput): void {
  for (const link of hasTheme(output) ? output.placeholders.slice(first) : []) {
    if (link.kind !== "page" || output.sentences.has(link.note) || link.typed.startsWith("!")) continue;
    const label = plainText(link.typed, scanInline(link.typed));
    const at = Math.max(0, words.indexOf(label));
    const [before, after] = [
      words
        .slice(0, at)
        .split(/(?<=[.!?]\s|[。！？\n])/)
        .at(-1) ?? "",
      words.slice(at + label.length).split(/(?<=[.!?](?=\s)|[。！？])|\n/)[0] ?? "",
    ];
    const start =
      before.length > AROUND_LINK
        ? Array.from(before)
            .slice(-AROUND_LINK)
            .join("")
            .replace(/^\S{0,20}\s|^/, "…")
        : before.replace(/^.*[.!?]\s$/s, "");
    const end =
      after.length > AROUND_LINK
        ? Array.from(after)
            .slice(0, AROUND_LINK)
            .join("")
            .replace(/\s\S{0,20}$|$/, "…")
        : after;
    output.sentences.set(link.note, start + words.slice(at, at + label.length) + end);
  }
}

/** A tag as a link to its page, which the starter has for the tags in a listed note's own text. */
export function linkToTag(typed: string, { scope: { output, chain }, setting }: Passage): string | undefined {
  const { site } = output.context.sources.vaultIndex;
  const { note } = output.own;
  if (!hasTheme(output) || chain.length > 0 || setting === "label" || setting === "heading") return undefined;
  if (hasPassword(note) || isUnlisted(note) || isSentAsDraft(note.properties, site)) return undefined;
  return `${markdownLink(output.markup.literal(typed), `${new SiteLayout(site).facts.base}-/tags/${tagKey(typed.slice(1))}/`)}{: .tag}`;
}

/** An embed's blocks in a frame, with a link to their note if that has a page. */
export function framedEmbed(markdown: string, target: VaultPath, mention: Mention): string {
  const { output } = mention.scope;
  if (!hasTheme(output) || hasPassword(output.own.note) || markdown.trim() === "") return markdown;
  const placeholder = pagePlaceholder(target, mention, "link");
  const source = `${markdownLink(output.markup.literal(bareNameOf(target)), addressOf(placeholder))}{: .embed-source}`;
  return `<div class="embed" markdown="1">\n\n${markdown}\n\n${choice(placeholder, source, "")}\n\n</div>`;
}
