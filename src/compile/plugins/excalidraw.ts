import { bareNameOf, extensionOf, type VaultPath, withoutExtension } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { VaultFile } from "../../vault/vault";
import type { Host } from "../host";
import { drawingAttachment } from "../media/attachment";
import type { Content, ContentPlugin, EmbeddedFile } from "./content-plugin";
import type { ContentInputs } from "./inputs";
import { cleanExcalidrawSvg } from "../media/excalidraw-svg";

const SVG_EXPORTS = ["svg", "light.svg", "dark.svg"];
const PNG_EXPORTS = ["png", "light.png", "dark.png"];

export const excalidraw: ContentPlugin = {
  embed: { extension: "excalidraw", render: (file, _origin, inputs) => renderDrawing(file, inputs) },
  needsObsidian: true,
};

async function renderDrawing({ path }: EmbeddedFile, inputs: ContentInputs): Promise<Content> {
  inputs.track("Excalidraw", () => ({}));
  const found = await pictureOf(path, inputs.host, (beside) => inputs.file(beside));
  if (!found) {
    const reason = "Turn on Excalidraw, or its automatic SVG export. A drawing that quotes other notes is never sent.";
    return { kind: "unavailable", reason };
  }
  const attachment =
    "svg" in found ? drawingAttachment(bareNameOf(path), found.svg) : await inputs.attachment(found.file);
  if (attachment instanceof Refusal) throw attachment;
  return { kind: "picture", attachment, text: "", shows: [] };
}

export function isExcalidraw(path: VaultPath, propertyNames: readonly string[]): boolean {
  return /\.excalidraw(\.md)?$/i.test(path) || propertyNames.some((name) => name.toLowerCase() === "excalidraw-plugin");
}

/**
 * The drawing as Excalidraw draws it now, or else the file that it exported, for `prepareAttachment`. Gives nothing
 * when there is neither, or when the picture would show text of other notes that cannot be taken out of it.
 */
export async function pictureOf(
  drawing: VaultPath,
  host: Host,
  files: (path: VaultPath) => VaultFile | undefined,
): Promise<{ svg: string } | { file: VaultFile } | undefined> {
  const source = await host.vault.read(drawing).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => undefined,
  );
  if (source === undefined || quotesNotes(source)) return undefined;

  // Whatever makes the other plugin fail, its export is the next best thing.
  const svg = await host.drawExcalidraw?.(drawing).catch(() => undefined);
  if (svg) return { svg: cleanExcalidrawSvg(svg) };

  const endings = embedsNotes(source) ? SVG_EXPORTS : [...SVG_EXPORTS, ...PNG_EXPORTS];
  const file = endings.map((ending) => files(`${withoutExtension(drawing)}.${ending}`)).find(Boolean);
  return file && { file };
}

/** Excalidraw draws `![[Note#^block]]` as that block's words, like any other text. */
function quotesNotes(source: string): boolean {
  return sectionOf(source, "Text Elements").includes("![[");
}

function embedsNotes(source: string): boolean {
  const targets = Array.from(
    sectionOf(source, "Embedded Files").matchAll(/\[\[([^[\]|#]*)/g),
    ([, target = ""]) => target,
  );
  return targets.some(
    (target) => !/^(avif|bmp|excalidraw|gif|jpe?g|pdf|png|svg|webp)$/.test(extensionOf(target.replace(/\.md$/, ""))),
  );
}

function sectionOf(source: string, heading: string): string {
  const sections = source.split(/^##? (?=(?:Text Elements|Element Links|Embedded [Ff]iles|Drawing)\r?$)/m);
  return sections
    .filter((section) => section.slice(0, heading.length).toLowerCase() === heading.toLowerCase())
    .join("");
}
