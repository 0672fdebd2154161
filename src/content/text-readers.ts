import { Refusal } from "../base/problems";
import { walk } from "../syntax/blocks";
import { type Body, tagsIn, withoutUnusedFootnotes } from "../syntax/body";
import { scanInline } from "../syntax/inline";
import { isOutside, readAddress, readWikilink } from "../syntax/reference";
import { walkSpans } from "../syntax/spans";
import { parseNoteBody } from "../selection/note-body";
import type { TextReader } from "./visible-notes";

/** The tags and links in a note's published text, which has no comments. */
export interface TagsAndLinks {
  /** Without their `#`. */
  readonly tags: readonly string[];
  /** Targets as typed, without a heading or a block, for `ContentInputs.resolve`. */
  readonly links: readonly string[];
  readonly embeds: readonly string[];
}

export const tagsAndLinks: TextReader<TagsAndLinks> = (note, vaultIndex) => {
  try {
    const body = withoutUnusedFootnotes(parseNoteBody(note, vaultIndex));
    return { tags: tagsIn(body), ...targetsIn(body) };
  } catch (error) {
    // A note past a limit is reported where its own page is made.
    if (error instanceof Refusal) return { tags: [], links: [], embeds: [] };
    throw error;
  }
};

function targetsIn({ root, definitions }: Body): Omit<TagsAndLinks, "tags"> {
  const links: string[] = [];
  const embeds: string[] = [];
  walk(root.children, ({ kind, lines }) => {
    if (!["paragraph", "heading", "callout-title", "table"].includes(kind)) return;
    const text = lines.join("\n");
    if (!text.includes("[")) return;
    walkSpans(scanInline(text, definitions).spans, (span) => {
      if (span.kind !== "wikilink" && (span.kind !== "link" || isOutside(span.address))) return;
      const { path } = span.kind === "wikilink" ? readWikilink(span.inside) : readAddress(span.address);
      if (path !== "") (span.isEmbed ? embeds : links).push(path);
    });
  });
  return { links, embeds };
}
