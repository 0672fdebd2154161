import { Plugin } from "obsidian";
import { addCommands } from "./obsidian/commands";
import { EditorVault } from "./obsidian/host/vault";
import type { Press } from "./obsidian/press";
import { SettingsTab } from "./obsidian/settings/tab";
import { start } from "./obsidian/start";
import { PublishView, VIEW_TYPE } from "./obsidian/view/view";

/** Loading only registers. The core and its libraries are evaluated once the layout is ready. */
export default class Pressroom extends Plugin {
  private press: Promise<Press> | undefined;

  override onload(): void {
    const vault = this.addChild(new EditorVault(this.app));
    const tab = new SettingsTab(this.app, this);
    const layout = new Promise<void>((ready) => this.app.workspace.onLayoutReady(ready));
    let isOn = true;
    this.register(() => (isOn = false));
    // A command that waits for the start is dropped if the plugin is turned off meanwhile.
    const press = new Promise<Press>((resolve, reject) => {
      layout.then(() => start(this, vault, tab)).then((started) => isOn && resolve(started), reject);
    });
    this.press = press;
    this.addSettingTab(tab);
    this.registerView(VIEW_TYPE, (leaf) => new PublishView(leaf, press));
    addCommands(this, press);
  }

  override onUserEnable(): void {
    void this.press?.then(async (press) => (await import("./obsidian/setup/setup")).welcome(press));
  }

  override async onExternalSettingsChange(): Promise<void> {
    await (await this.press)?.settings.load();
  }
}
