import type { App } from "obsidian";

/** Saved layouts name it, so it cannot change. */
export const VIEW_TYPE = "pressroom-publish";

export async function openPublishView(app: App): Promise<void> {
  await app.workspace.ensureSideLeaf(VIEW_TYPE, "right", { active: true });
}
