import { Plugin } from "obsidian";
import { addCommands } from "./obsidian/commands";
import { EditorVault } from "./obsidian/host/vault";
import type { PluginServices } from "./obsidian/state/services";
import { SettingsTab } from "./obsidian/settings/tab";
import { start } from "./obsidian/start";
import { VIEW_TYPE } from "./obsidian/ui/open-view";
import { PublishView } from "./obsidian/view/view";

/** Loading only registers. The core and its libraries are evaluated once the layout is ready. */
export default class Pressroom extends Plugin {
  private services: Promise<PluginServices> | undefined;

  override onload(): void {
    const vault = this.addChild(new EditorVault(this.app));
    const tab = new SettingsTab(this.app, this);
    const layout = new Promise<void>((ready) => this.app.workspace.onLayoutReady(ready));
    let isOn = true;
    this.register(() => (isOn = false));
    // A command that waits for the start is dropped if the plugin is turned off meanwhile.
    const services = new Promise<PluginServices>((resolve, reject) => {
      layout.then(() => start(this, vault, tab)).then((started) => isOn && resolve(started), reject);
    });
    this.services = services;
    this.addSettingTab(tab);
    this.registerView(VIEW_TYPE, (leaf) => new PublishView(leaf, services));
    addCommands(this, services);
  }

  override onUserEnable(): void {
    void this.services?.then(async (services) => (await import("./obsidian/setup/setup")).setUpIfNew(services));
  }

  override async onExternalSettingsChange(): Promise<void> {
    await (await this.services)?.settings.load();
  }
}
