import type { Plugin } from "obsidian";
import { AutoPublishing } from "./auto-publishing";
import type { EditorVault } from "./host/vault";
import { FileMenus } from "./menus";
import { Press } from "./press";
import { settingsPages } from "./settings/pages";
import { SettingsStore } from "./settings/store";
import type { SettingsTab } from "./settings/tab";
import { StatusBar } from "./status-bar";

/** All of it hangs from the plugin, so none of it starts if the plugin was turned off meanwhile. */
export async function start(plugin: Plugin, vault: EditorVault, tab: SettingsTab): Promise<Press> {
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
