import type { Plugin } from "obsidian";
import { windowClock } from "./host/clock";
import type { EditorVault } from "./host/vault";
import type { Press } from "./press";
import type { SettingsTab } from "./settings/tab";

/**
 * Evaluates the settings, the core and the interface, each in a task of its own so that Obsidian can draw between them.
 * All of it hangs from the plugin, so none of it starts if the plugin was turned off meanwhile.
 */
export async function start(plugin: Plugin, vault: EditorVault, tab: SettingsTab): Promise<Press> {
  await windowClock.sleep(0);
  const { SettingsStore } = await import("./settings/store");
  await windowClock.sleep(0);
  const { Press } = await import("./press");
  await windowClock.sleep(0);
  const { AutoPublishing } = await import("./auto-publishing");
  const { FileMenus } = await import("./menus");
  const { settingsPages } = await import("./settings/pages");
  const { StatusBar } = await import("./status-bar");

  const settings = new SettingsStore(plugin);
  await settings.load();
  const press = plugin.addChild(new Press(plugin.app, vault, settings));
  press.addChild(new StatusBar(press, () => plugin.addStatusBarItem()));
  press.addChild(new FileMenus(press));
  press.addChild(new AutoPublishing(press));
  tab.showPages((form) => settingsPages(press, form));
  settings.rearranged.listen(press, () => tab.redraw());
  return press;
}
