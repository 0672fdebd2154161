import { bareNameOf, type VaultPath } from "../../base/paths";
import { textOf, valueOf } from "../../base/values";
import { isContainer, walk } from "../../syntax/blocks";
import type { Body } from "../../syntax/body";
import { readHeading } from "../../syntax/headings";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { drawingAttachment } from "../media/attachment";
import { drawCanvas } from "./canvas/draw";
import type { Content, ContentPlugin, EmbeddedFile } from "./content-plugin";
import type { ContentInputs } from "./inputs";
import { parseNoteBody } from "./note-body";

export const canvas: ContentPlugin = {
  embed: { extension: "canvas", render: (file, _origin, inputs) => renderCanvas(file, inputs) },
};

async function renderCanvas({ path }: EmbeddedFile, inputs: ContentInputs): Promise<Content> {
  const shows: VaultPath[] = [];
  const texts: string[] = [];
  const svg = drawCanvas(await inputs.readText(path), {
    textOf(markdown) {
      const body = parseNoteBody({ text: markdown, properties: new Map() }, inputs);
      texts.push(body.text);
      return wordsOf(body);
    },
    titleOf(note) {
      const properties = inputs.notes().get(note);
      if (properties) shows.push(note);
      return properties && (textOf(valueOf(properties, "title")) ?? bareNameOf(note));
    },
  });
  if (svg === undefined)
    return { kind: "left-out", reason: "It cannot be read as a canvas. Open it in Obsidian and save it again." };
  return { kind: "picture", attachment: drawingAttachment(bareNameOf(path), svg), text: texts.join("\n"), shows };
}

/** A line for each block. */
function wordsOf({ root, definitions }: Body): string {
  const lines: string[] = [];
  walk(root.children, (block) => {
    if (isContainer(block) || !["paragraph", "heading", "table"].includes(block.kind)) return;
    const text = block.kind === "heading" ? readHeading(block).markdown : block.lines.join("\n");
    lines.push(plainText(text, scanInline(text, definitions)));
  });
  return lines.join("\n");
}
