import { Component } from "obsidian";
import { AutoPublisher } from "../publish/auto-publish";
import { tellReport } from "./actions/outcome";
import { afterPause } from "./host/clock";
import { Job } from "./job";
import type { Press } from "./press";
import type { SiteDesk } from "./site-desk";

/** Settings are saved as they are typed, and a half-typed folder or pattern must not move the site's pages. */
const PAUSE_AFTER_SETTINGS_MS = 30_000;

/** Runs an `AutoPublisher` for each site that asks for one. */
export class AutoPublishing extends Component {
  private running: readonly AutoPublisher[] = [];

  constructor(private readonly press: Press) {
    super();
  }

  override onload(): void {
    const { vault, settings } = this.press;
    vault.changed.listen(this, () => this.running.forEach((each) => each.changed()));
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
    this.running = this.press.desks.flatMap((desk) => this.startFor(desk) ?? []);
  }

  private stop(): void {
    for (const each of this.running) void each.stop();
    this.running = [];
  }

  private startFor(desk: SiteDesk): AutoPublisher | undefined {
    const { press } = this;
    if (!desk.site.autoPublish) return undefined;
    return new AutoPublisher(press.host.clock, {
      afterSeconds: desk.site.autoPublish.afterSeconds,
      recall: (request, options) => desk.recalled(request, options),
      // A first publish is the author's to confirm, like a mass removal.
      publish: (request, options) => desk.publish(request, { ...options, approve: () => Promise.resolve(false) }),
      onNews: (report) => tellReport(new Job(press, desk.site), report, { unasked: true }),
      onFailure: (error) => press.complain(error),
    });
  }
}
