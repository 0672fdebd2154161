import { bareNameOf, fileNameOf, type VaultPath } from "../base/paths";
import { textOf, valueOf } from "../base/values";
import { isContainer, walk } from "../syntax/blocks";
import type { Body } from "../syntax/body";
import { readHeading } from "../syntax/headings";
import { scanInline } from "../syntax/inline";
import { plainText } from "../syntax/plain-text";
import { drawingAttachment } from "../media/attachment";
import { drawCanvas } from "./canvas/draw";
import type { Content, ContentPlugin, EmbeddedFile } from "./content-plugin";
import type { ContentInputs } from "./inputs";
import { parseNoteBody } from "../selection/note-body";

export const canvas: ContentPlugin = {
  embed: { extension: "canvas", render: (file, _origin, inputs) => renderCanvas(file, inputs) },
};

async function renderCanvas({ path }: EmbeddedFile, inputs: ContentInputs): Promise<Content> {
  const shows: VaultPath[] = [];
  const texts: string[] = [];
  const titles = new Set([""]);
  const svg = drawCanvas(await inputs.readText(path), {
    textOf(markdown) {
      const body = parseNoteBody({ text: markdown, properties: new Map() }, inputs);
      texts.push(body.text);
      return wordsOf(body);
    },
    titleOf(note) {
      const properties = inputs.notes().get(note);
      if (!properties) return undefined;
      const title = textOf(valueOf(properties, "title")) ?? bareNameOf(note);
      shows.push(note);
      titles.add(title);
      return title;
    },
  });
  if (svg === undefined)
    return { kind: "left-out", reason: "It cannot be read as a canvas. Open it in Obsidian and save it again." };
  const message =
    `The picture of "${fileNameOf(path)}" shows the text of its cards and labels, though Obsidian's embed shows only shapes. ` +
    "Open the canvas, and check that all of it may be public.";
  return {
    kind: "picture",
    attachment: drawingAttachment(bareNameOf(path), svg),
    text: texts.join("\n"),
    shows,
    warnings: texts.every((text) => titles.has(text.trim())) ? [] : [{ code: "canvas-text", message }],
  };
}

/** The plain text of a card, with a line for each block. */
function wordsOf({ root, definitions }: Body): string {
  const lines: string[] = [];
  walk(root.children, (block) => {
    if (isContainer(block) || !["paragraph", "heading", "table"].includes(block.kind)) return;
    const text = block.kind === "heading" ? readHeading(block).markdown : block.lines.join("\n");
    lines.push(plainText(text, scanInline(text, definitions)));
  });
  return lines.join("\n");
}
