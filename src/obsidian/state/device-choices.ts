import type { App } from "obsidian";
import type { Site } from "../../settings/schema";

/** Kept for each site in Obsidian's local storage, which is never synced. */
type Choice = "pages-off" | "preview-checkout" | "preview-command" | "build-command" | "author-name" | "author-email";

const keyOf = (choice: Choice, { id }: Site): string => `pressroom-${choice}-${id.toLowerCase()}`;

export function loadChoice(app: App, site: Site, choice: Choice): string | undefined {
  const stored: unknown = app.loadLocalStorage(keyOf(choice, site));
  return typeof stored === "string" ? stored : undefined;
}

export function saveChoice(app: App, site: Site, choice: Choice, value: string | undefined): void {
  app.saveLocalStorage(keyOf(choice, site), value ?? null);
}
