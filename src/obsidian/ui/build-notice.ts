import { Notice } from "obsidian";
import type { BuildStatus } from "../../publish/target";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { webLink } from "./elements";

export function showBuildFailure(site: Site, { url }: BuildStatus): void {
  const message = createFragment();
  const body = message.createDiv({ text: `${siteName(site)} failed to build, so it may not show your changes yet. ` });
  if (url) webLink(body, "See why", url);
  new Notice(message, 20_000);
}
