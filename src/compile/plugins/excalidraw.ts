import { extensionOf, type VaultPath, withoutExtension } from "../../base/paths";
import type { VaultFile } from "../../vault/vault";
import type { Host } from "../host";
import { cleanExcalidrawSvg } from "../media/excalidraw-svg";

const SVG_EXPORTS = ["svg", "light.svg", "dark.svg"];
const PNG_EXPORTS = ["png", "light.png", "dark.png"];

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
