import { bareNameOf, type VaultPath, withoutExtension } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { drawingAttachment } from "../../media/attachment";
import { drawnText } from "../../media/excalidraw-links";
import { cleanExcalidrawSvg } from "../../media/excalidraw-svg";
import type { Content, ContentPlugin, EmbeddedFile } from "../content-plugin";
import type { ContentContext, ContentInputs } from "../inputs";
import { type DrawingFacts, PART_OF_DRAWING, readDrawing } from "./source";

const SVG_EXPORTS = ["svg", "light.svg", "dark.svg"];
const PNG_EXPORTS = ["png", "light.png", "dark.png"];

export const excalidraw: ContentPlugin = {
  embed: { extension: "excalidraw", render: (file, _origin, inputs) => renderDrawing(file, inputs) },
  needsObsidian: true,
};

const drawerOf = ({ sources }: ContentContext): ContentInputs["host"]["drawExcalidraw"] =>
  sources.vaultIndex.host.drawExcalidraw;

/** The drawing as Excalidraw draws it now, or else the file that it exported. */
async function renderDrawing({ path, fragment }: EmbeddedFile, inputs: ContentInputs): Promise<Content> {
  // For a block id, Excalidraw only narrows the view box, and the rest stays in the file.
  if (fragment !== "") return { kind: "left-out", reason: PART_OF_DRAWING };
  const facts = await readDrawing(path, inputs);
  if (facts.refusal) return { kind: "left-out", reason: facts.refusal };

  const draw = inputs.track("Excalidraw", drawerOf);
  // Whatever makes the other plugin fail, its export is the next best thing.
  const svg = await draw?.(path).catch(() => undefined);
  if (svg) return pictureOf(bareNameOf(path), svg, facts);
  if (draw) inputs.expireWithPlan();
  return exportOf(path, facts, inputs);
}

function pictureOf(name: string, svg: string, { links }: DrawingFacts): Content {
  const cleaned = cleanExcalidrawSvg(svg, links);
  return { kind: "picture", attachment: drawingAttachment(name, cleaned), text: drawnText(cleaned), shows: [] };
}

async function exportOf(drawing: VaultPath, facts: DrawingFacts, inputs: ContentInputs): Promise<Content> {
  const endings = facts.needsCleaning ? SVG_EXPORTS : [...SVG_EXPORTS, ...PNG_EXPORTS];
  const file = endings.map((ending) => inputs.file(`${withoutExtension(drawing)}.${ending}`)).find(Boolean);
  if (!file) return { kind: "unavailable", reason: "Turn on Excalidraw, or its automatic SVG export." };
  const attachment = await inputs.attachment(file);
  if (attachment instanceof Refusal) return { kind: "unavailable", reason: attachment.message };
  const svg = file.path.endsWith(".svg") ? await inputs.readText(file.path) : "";
  // The attachment was cleaned without the drawing's source, so it still shows any link's folder and heading.
  const cleaned = cleanExcalidrawSvg(svg);
  if (cleaned !== cleanExcalidrawSvg(svg, facts.links)) return pictureOf(bareNameOf(file.path), svg, facts);
  return { kind: "picture", attachment, text: drawnText(cleaned), shows: [] };
}
