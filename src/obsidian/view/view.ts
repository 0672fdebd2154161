import { ItemView, type WorkspaceLeaf } from "obsidian";
import type { PluginServices } from "../state/services";
import { drawPlaceholder } from "../ui/elements";
import { VIEW_TYPE } from "../ui/open-view";
import { explainStartFailure, START_FAILED } from "../ui/start-failure";

/** The view that is registered with Obsidian. Its content, `Panel`, is loaded when it opens. */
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
    this.starting
      .then(async (services) => {
        const { Panel } = await import("./panel");
        this.addChild(new Panel(services, this.contentEl));
      })
      .catch((error: unknown) => {
        this.contentEl.empty();
        drawPlaceholder(this.contentEl, "alert-circle", START_FAILED, explainStartFailure(error));
      });
    return Promise.resolve();
  }
}
