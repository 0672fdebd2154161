import type { Plugin } from "obsidian";
import { generators } from "../generators/index";
import type { PluginServices } from "./state/services";

/** Has `.qmd` or `.mdx` notes open in Obsidian's editor, from the moment that a site's generator reads them. */
export function openSourceNotesInEditor(plugin: Plugin, services: PluginServices): void {
  const register = (): void => {
    for (const site of services.settings.sites) {
      const { native } = generators[site.generator];
      try {
        if (native) plugin.registerExtensions([native], "markdown");
      } catch {
        // It is taken, by Pressroom or by another plugin, and Obsidian has no way to ask first. Such notes open already.
      }
    }
  };
  services.settings.changed.listen(services, register);
  // Services that were added to a plugin that is off have not loaded, and nothing would undo the registering.
  if (services.sessions.length > 0) register();
}
