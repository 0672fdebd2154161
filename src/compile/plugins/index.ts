import { canvas } from "./canvas";
import type { ContentPlugin } from "./content-plugin";
import { dataview } from "./dataview";
import { excalidraw } from "./excalidraw";

/** The first that takes a fence or a file renders it. */
export const CONTENT_PLUGINS: readonly ContentPlugin[] = [dataview, excalidraw, canvas];
