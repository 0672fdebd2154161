import { textOf, valueOf } from "../../base/values";
import type { Leaf } from "../../syntax/blocks";
import { splitBlockId } from "../../syntax/body";
import { headingKey, readHeading } from "../../syntax/headings";
import { pageNameOf } from "../routes/page-name";
import { isDropped } from "../../selection/properties";
import type { Scope } from "./output";

const comparable = (text: string): string => text.replace(/[*_`]/g, "").replace(/\s+/g, " ").trim().toLowerCase();

/** Whether a heading is left out because it opens the page and repeats its title. Links to it then lead to the top. */
export function dropsAsTitle(leaf: Leaf, { output, note, body, chain }: Scope): boolean {
  const { site } = output.context.sources.vaultIndex;
  if (!site.dropTitleHeading || chain.length > 0 || body.root.children[0] !== leaf) return false;
  const { level, markdown } = readHeading(leaf);
  const { text } = splitBlockId(markdown);
  const ownTitle = isDropped("title", site) ? undefined : textOf(valueOf(note.properties, "title"));
  if (comparable(text) !== comparable(ownTitle ?? pageNameOf(note.file.path, site).name)) return false;
  output.headings.push({ level, key: headingKey(text), anchor: "" });
  for (const id of body.idsByBlock.get(leaf) ?? []) output.anchors.set(`^${id}`, "");
  return true;
}
