import type { VaultPath } from "../../base/paths";

export function isExcalidraw(path: VaultPath, propertyNames: readonly string[]): boolean {
  return /\.excalidraw(\.md)?$/i.test(path) || propertyNames.some((name) => name.toLowerCase() === "excalidraw-plugin");
}
