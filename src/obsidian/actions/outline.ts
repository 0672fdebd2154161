import { getFrontMatterInfo, Notice } from "obsidian";
import type { VaultPath } from "../../base/paths";
import { parseBody, splitBlockId } from "../../syntax/body";
import { readHeading } from "../../syntax/headings";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { leavesOf } from "../../syntax/plugins/edits";
import type { PluginServices } from "../state/services";
import { pick } from "../ui/dialog";

/** Lists a note's headings, and goes to the chosen one. Obsidian's own outline knows only `.md` notes. */
export async function showOutline(services: PluginServices, note: VaultPath): Promise<void> {
  await services.vault.list();
  const text = new TextDecoder().decode(await services.vault.read(note)).replace(/\r\n?/g, "\n");
  const { contentStart } = getFrontMatterInfo(text);
  const body = parseBody(text.slice(contentStart));
  const headings = leavesOf(body, "heading");
  if (headings.length === 0) {
    new Notice("This note has no headings.");
    return;
  }
  const chosen = await pick(services, "Go to heading", headings, (leaf) => {
    const { level, markdown } = readHeading(leaf);
    const words = splitBlockId(markdown).text.replace(/\s\{[#.-][^{}]*\}$/, "");
    return "\u2003".repeat(level - 1) + plainText(words, scanInline(words));
  });
  const firstLine = text.slice(0, contentStart).split("\n").length;
  if (chosen) await services.openNote(note, firstLine + body.typedLine(chosen.from));
}
