import type { VaultPath } from "../../base/paths";
import type { DataviewQuery } from "../../compile/host";

interface Excalidraw {
  getExportSettings(withBackground: boolean, withTheme: boolean): unknown;
  getEmbeddedFilesLoader(isDark: boolean): unknown;
  createSVG(
    path: string,
    embedFont: boolean,
    exportSettings: unknown,
    loader: unknown,
    theme: "light",
    padding: number,
    convertMarkdownLinksToObsidianUrls: boolean,
    includeInternalLinks: boolean,
  ): Promise<SVGSVGElement | null>;
  destroy(): void;
}

declare global {
  /** Each plugin puts its own here while it is on. */
  interface Window {
    DataviewAPI?: { readonly index: { readonly initialized: boolean }; query: DataviewQuery };
    ExcalidrawAutomate?: { getAPI(): Excalidraw };
  }
}

const PADDING = 10;

/** Nothing until Dataview has indexed the vault, since its answers would be short. */
export function dataview(): DataviewQuery | undefined {
  const api = window.DataviewAPI;
  return api?.index.initialized ? (source, origin) => api.query(source, origin) : undefined;
}

/** Always in the light theme, so that the bytes do not follow Obsidian's, and without its links into the vault. */
export async function drawExcalidraw(drawing: VaultPath): Promise<string | undefined> {
  const api = window.ExcalidrawAutomate?.getAPI();
  if (!api) return undefined;
  try {
    const [settings, loader] = [api.getExportSettings(true, true), api.getEmbeddedFilesLoader(false)];
    const svg = await api.createSVG(drawing, true, settings, loader, "light", PADDING, false, false);
    return svg ? new XMLSerializer().serializeToString(svg) : undefined;
  } finally {
    api.destroy();
  }
}
