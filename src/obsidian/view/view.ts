import { type App, ItemView, type WorkspaceLeaf } from "obsidian";
import type { PluginServices } from "../services";

/** Saved layouts name it, so it cannot change. */
export const VIEW_TYPE = "pressroom-publish";

export async function openPublishView(app: App): Promise<void> {
  await app.workspace.ensureSideLeaf(VIEW_TYPE, "right", { active: true });
}

/** The frame that Obsidian knows. What it shows is loaded when it opens. */
export class PublishView extends ItemView {
  constructor(
    leaf: WorkspaceLeaf,
    private readonly starting: Promise<PluginServices>,
  ) {
    super(leaf);
  }

  override getViewType(): string {
    return VIEW_TYPE;
  }

  override getDisplayText(): string {
    return "Publish";
  }

  override getIcon(): string {
    return "newspaper";
  }

  /** Does not wait: the plugin starts once the layout is ready, and the layout waits for its views. */
  override onOpen(): Promise<void> {
    void this.starting.then(async (services) => {
      const { Panel } = await import("./panel");
      this.addChild(new Panel(services, this.contentEl));
    });
    return Promise.resolve();
  }
}
