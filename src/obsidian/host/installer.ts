/**
 * An update of Obsidian keeps the Chromium that its installer came with. These are the newest features that Pressroom
 * uses, of Chromium 120 and 116.
 */
export function isInstallerTooOld(): boolean {
  return !("canParse" in URL && "any" in AbortSignal);
}
