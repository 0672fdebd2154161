import type { Plugin } from "obsidian";
import { windowClock } from "./host/clock";
import { isInstallerTooOld } from "./host/installer";
import type { EditorVault } from "./host/vault";
import type { PluginServices } from "./state/services";
import type { SettingsTab } from "./settings/tab";

/**
 * Evaluates the settings, the core and the interface, each in a task of its own so that Obsidian can draw between them.
 * All of it is a child of the plugin, so none of it starts if the plugin was turned off meanwhile.
 */
export async function start(plugin: Plugin, vault: EditorVault, tab: SettingsTab): Promise<PluginServices> {
  if (isInstallerTooOld())
    throw new Error("Obsidian's installer is too old, and updating within the app does not renew it.");
  await windowClock.sleep(0);
  const { SettingsStore } = await import("./state/settings-store");
  await windowClock.sleep(0);
  const { PluginServices } = await import("./state/services");
  await windowClock.sleep(0);
  const { AutoPublishing } = await import("./auto-publishing");
  const { PathRenames } = await import("./path-renames");
  const { FileMenus } = await import("./menus");
  const { settingsPages } = await import("./settings/pages");
  const { openSourceNotesInEditor } = await import("./source-notes");
  const { StatusBar } = await import("./status-bar");
  const { BackgroundNotices } = await import("./background-notices");

  const settings = new SettingsStore(plugin);
  await settings.load();
  const services = new PluginServices(plugin.app, vault, settings);
  try {
    plugin.addChild(services);
    services.addChild(new PathRenames(services));
    services.addChild(new BackgroundNotices(services));
    services.addChild(new StatusBar(services, () => plugin.addStatusBarItem()));
    services.addChild(new FileMenus(services));
    services.addChild(new AutoPublishing(services));
    openSourceNotesInEditor(plugin, services);
    tab.showPages((form) => settingsPages(services, form));
    settings.needsRedraw.listen(services, () => tab.redraw());
    return services;
  } catch (error) {
    plugin.removeChild(services);
    throw error;
  }
}
