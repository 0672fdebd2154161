import type { VaultPath } from "../base/paths";
import type { Note } from "../vault/note";
import { isDraft, says } from "./flags";
import { hasPassword } from "./password";

export function isExcalidraw(path: VaultPath, propertyNames: readonly string[]): boolean {
  return /\.excalidraw(\.md)?$/i.test(path) || propertyNames.some((name) => name.toLowerCase() === "excalidraw-plugin");
}

/** Whether a drawing's properties keep it off the site. Like any image, it needs no mark to go out. */
export function isPrivateDrawing(drawing: Note): boolean {
  return says(drawing, "publish", "false") || isDraft(drawing) || hasPassword(drawing);
}
