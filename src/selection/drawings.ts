import type { VaultPath } from "../base/paths";
import type { Note } from "../vault/note";
import { hasPassword } from "./check";
import { isDraft, says } from "./flags";

export function isExcalidraw(path: VaultPath, propertyNames: readonly string[]): boolean {
  return /\.excalidraw(\.md)?$/i.test(path) || propertyNames.some((name) => name.toLowerCase() === "excalidraw-plugin");
}

/** A drawing is an image, so it need not be marked. Only its own properties can say no. */
export function isPrivateDrawing(drawing: Note): boolean {
  return says(drawing, "publish", "false") || isDraft(drawing) || hasPassword(drawing);
}
