import { Component, Notice } from "obsidian";
import { Work } from "../base/work";
import { AutoPublisher } from "../publish/auto-publish";
import { describeWait, waitForPages } from "../publish/pages-limit";
import { showReport } from "./actions/report-notice";
import { afterPause } from "./host/clock";
import { ProgressNotice } from "./ui/progress-notice";
import type { PluginServices } from "./state/services";
import type { SiteSession } from "./state/site-session";

/** Settings are saved as they are typed, and a half-typed folder or pattern must not move the site's pages. */
const PAUSE_AFTER_SETTINGS_MS = 30_000;

/** Runs an `AutoPublisher` for each site that asks for one. */
export class AutoPublishing extends Component {
  private running: readonly AutoPublisher[] = [];

  constructor(private readonly services: PluginServices) {
    super();
  }

  override onload(): void {
    const { vaultChanged, settings } = this.services;
    vaultChanged.listen(this, () => this.running.forEach((each) => each.changed()));
    const startLater = afterPause(this, PAUSE_AFTER_SETTINGS_MS, () => this.start());
    this.register(() => this.stop());
    settings.changed.listen(this, () => {
      this.stop();
      startLater();
    });
    this.registerDomEvent(window, "online", () => this.running.forEach((each) => each.reconnected()));
    this.start();
  }

  private start(): void {
    this.running = this.services.sessions.flatMap((session) => this.startFor(session) ?? []);
  }

  private stop(): void {
    for (const each of this.running) void each.stop();
    this.running = [];
  }

  private startFor(session: SiteSession): AutoPublisher | undefined {
    const { services } = this;
    if (!session.site.autoPublish) return undefined;
    const { clock } = services.host;
    return new AutoPublisher(clock, {
      afterSeconds: session.site.autoPublish.afterSeconds,
      recall: (request, options) => session.cachedPlan(request, options),
      // A first publish, or the first after a takeover, is the author's to confirm, like a mass removal.
      publish: (request, options) => session.publish(request, { ...options, approve: () => Promise.resolve(false) }),
      plan: (request, options) => session.plan(request, options),
      waitForHost: (options) =>
        waitForPages(services.targetOf(session.site), session.site, clock.now(), new Work(clock, options)),
      onWait: (ms) => new Notice(describeWait(ms), 10_000),
      onNews: (report) => showReport(new ProgressNotice(services, session.site), report, { isAutomatic: true }),
      onFailure: (error) => services.showError(error),
    });
  }
}
