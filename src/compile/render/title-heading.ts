import { bareNameOf } from "../../base/paths";
import { textOf, valueOf } from "../../base/values";
import type { Leaf } from "../../syntax/blocks";
import { splitBlockId } from "../../syntax/body";
import { headingKey, readHeading } from "../../syntax/headings";
import { isDropped } from "../properties";
import type { Scope } from "./output";

const comparable = (text: string): string => text.replace(/[*_`]/g, "").replace(/\s+/g, " ").trim().toLowerCase();

/** Says whether the site leaves this heading out, since it opens the page and repeats its title. Links to it then lead to the top. */
export function dropsAsTitle(leaf: Leaf, { output, note, body, chain }: Scope): boolean {
  const { site } = output.context.sources.vaultIndex;
  if (!site.dropTitleHeading || chain.length > 0 || body.root.children[0] !== leaf) return false;
  const { level, markdown } = readHeading(leaf);
  const { text } = splitBlockId(markdown);
  const ownTitle = isDropped("title", site) ? undefined : textOf(valueOf(note.properties, "title"));
  if (comparable(text) !== comparable(ownTitle ?? bareNameOf(note.file.path))) return false;
  output.headings.push({ level, key: headingKey(text), anchor: "" });
  for (const id of body.idsByBlock.get(leaf) ?? []) output.anchors.set(`^${id}`, "");
  return true;
}
