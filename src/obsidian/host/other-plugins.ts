import type { App, Component, Events } from "obsidian";
import type { VaultPath } from "../../base/paths";
import type { DataviewQuery } from "../../vault/host";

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

interface DataviewIndex {
  readonly initialized: boolean;
  /** Not a documented part of Dataview's API, so a later version may lack it. */
  readonly pages?: ReadonlyMap<VaultPath, { readonly mtime: { toMillis(): number } }>;
}

declare global {
  /** Each plugin puts its own here while it is on. */
  interface Window {
    DataviewAPI?: { readonly index: DataviewIndex; query: DataviewQuery };
    ExcalidrawAutomate?: { getAPI(): Excalidraw };
  }
}

const PADDING = 10;

/** Nothing until Dataview has indexed the vault, since its answers would be short. */
export function dataviewQuery(): DataviewQuery | undefined {
  const api = window.DataviewAPI;
  return api?.index.initialized ? (source, origin) => api.query(source, origin) : undefined;
}

export function dataviewIndexedAt(note: VaultPath): number | undefined {
  const pages = window.DataviewAPI?.index.pages;
  return pages ? pages.get(note)?.mtime.toMillis() : Infinity;
}

/** Calls back when Dataview has indexed the vault or an edit, which it does some time after Obsidian tells of them. */
export function onDataviewIndexed(app: App, owner: Component, act: () => void): void {
  const events: Events = app.metadataCache;
  for (const name of ["dataview:index-ready", "dataview:metadata-change"]) owner.registerEvent(events.on(name, act));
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
