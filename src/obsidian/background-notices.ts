import { Component, Notice } from "obsidian";
import type { BuildStatus } from "../publish/target";
import type { Site } from "../settings/schema";
import { siteName } from "../settings/settings";
import type { PluginServices } from "./state/services";
import { webLink } from "./ui/elements";
import { invalidSettingsAdvice } from "./ui/wording";

/** Notices of failures that happen outside any command. */
export class BackgroundNotices extends Component {
  constructor(private readonly services: PluginServices) {
    super();
  }

  override onload(): void {
    const { buildFailed, settings } = this.services;
    let wereValid = true;
    const checkSettings = (): void => {
      const [fault] = settings.faults;
      if (fault && wereValid) new Notice(`${invalidSettingsAdvice(settings.path)}\n${fault}`, 20_000);
      wereValid = fault === undefined;
    };
    buildFailed.listen(this, showBuildFailure);
    settings.changed.listen(this, checkSettings);
    checkSettings();
  }
}

function showBuildFailure(site: Site, { url }: BuildStatus): void {
  const message = createFragment();
  const body = message.createDiv({ text: `${siteName(site)} failed to build, so it may not show your changes yet. ` });
  if (url) webLink(body, "See why", url);
  new Notice(message, 20_000);
}
