import { Component, Notice } from "obsidian";
import { count } from "../base/problems";
import type { Site } from "../settings/schema";
import { siteName } from "../settings/settings";
import type { Build } from "./state/build-watch";
import type { PluginServices } from "./state/services";
import { webLink } from "./ui/elements";
import { invalidSettingsAdvice } from "./ui/wording";

/** Notices of what happens outside any command: failures, and announcements. */
export class BackgroundNotices extends Component {
  constructor(private readonly services: PluginServices) {
    super();
  }

  override onload(): void {
    const { services } = this;
    const { buildFailed, wentLive, settings } = services;
    let wereValid = true;
    const checkSettings = (): void => {
      const [fault] = settings.faults;
      if (fault && wereValid) new Notice(`${invalidSettingsAdvice(settings.path)}\n${fault}`, 20_000);
      wereValid = fault === undefined;
    };
    buildFailed.listen(this, showBuildFailure);
    services.stillServed.listen(this, (site, urls) => {
      new Notice(
        `${siteName(site)} still serves ${count(urls.length, "page")} that you took down. Its build may have failed. See the publish view.`,
        0,
      );
    });
    wentLive.listen(this, (session, notes) => {
      if (!session.site.announce?.mastodon.server) return;
      const loading = import("./actions/announce");
      services.inBackground(loading.then(({ announcePages }) => announcePages(services, session, notes)));
    });
    settings.changed.listen(this, checkSettings);
    checkSettings();
  }
}

function showBuildFailure(site: Site, { state, url }: Build): void {
  const message = createFragment();
  const fault =
    state === "failed"
      ? "failed to build, so it may not show your changes yet."
      : "does not serve all that was sent. See the publish view.";
  const body = message.createDiv({ text: `${siteName(site)} ${fault} ` });
  if (url && state === "failed") webLink(body, "See why", url);
  new Notice(message, 20_000);
}
