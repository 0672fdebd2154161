import { Plugin } from "obsidian";
import { messageOf } from "./base/problems";
import { addCommandLine } from "./obsidian/command-line";
import { addCommands } from "./obsidian/commands";
import { EditorVault } from "./obsidian/host/vault";
import { SettingsTab } from "./obsidian/settings/tab";
import { start } from "./obsidian/start";
import type { PluginServices } from "./obsidian/state/services";
import { VIEW_TYPE } from "./obsidian/ui/open-view";
import { explainStartFailure, showStartFailure, START_FAILED } from "./obsidian/ui/start-failure";
import { PublishView } from "./obsidian/view/view";

/** Loading only registers. The core and its libraries are evaluated once the layout is ready. */
export default class Pressroom extends Plugin {
  /** Resolves to nothing if the start failed. */
  private started: Promise<PluginServices | undefined> | undefined;

  override onload(): void {
    const vault = this.addChild(new EditorVault(this.app));
    const tab = new SettingsTab(this.app, this);
    const layout = new Promise<void>((ready) => this.app.workspace.onLayoutReady(ready));
    let isOn = true;
    this.register(() => (isOn = false));
    // Whatever waits for the start is dropped if the plugin is turned off meanwhile.
    const starting = new Promise<PluginServices>((resolve, reject) => {
      layout
        .then(() => start(this, vault, tab))
        .then(
          (services) => isOn && resolve(services),
          (error: unknown) => isOn && reject(new Error(messageOf(error), { cause: error })),
        );
    });
    this.started = starting.catch((error: unknown) => {
      console.error(error);
      showStartFailure(error);
      tab.showPages(() => [{ name: START_FAILED, desc: explainStartFailure(error) }]);
      return undefined;
    });
    this.addSettingTab(tab);
    this.registerView(VIEW_TYPE, (leaf) => new PublishView(leaf, starting));
    addCommands(this, starting);
    addCommandLine(this, starting);
  }

  override onUserEnable(): void {
    void this.started?.then((services) =>
      services?.inBackground(import("./obsidian/setup/setup").then(({ setUpIfNew }) => setUpIfNew(services))),
    );
  }

  override async onExternalSettingsChange(): Promise<void> {
    await (await this.started)?.settings.load();
  }
}
