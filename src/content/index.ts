import { bases } from "./bases";
import { canvas } from "./canvas";
import type { ContentPlugin } from "./content-plugin";
import { dataview } from "./dataview";
import { excalidraw } from "./excalidraw/render";

/** The first that takes a fence or a file renders it. */
export const CONTENT_PLUGINS: readonly ContentPlugin[] = [bases, dataview, excalidraw, canvas];
