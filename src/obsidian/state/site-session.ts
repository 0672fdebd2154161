import * as z from "zod/mini";
import { type App, Component } from "obsidian";
import { isNotePath, type VaultPath } from "../../base/paths";
import { type Problem, problem } from "../../base/problems";
import { type Progress, Work, type WorkOptions } from "../../base/work";
import type { Verified } from "../../live/verify";
import type { UndoRequest } from "../../publish/deliver/undo";
import { type Publisher, SETTINGS_CHANGED } from "../../publish/publisher";
import { isSent, type Plan, type Report, type Request, type Row, stoppedReport } from "../../publish/report";
import { withShownProblems } from "../../publish/shown-problems";
import { memoryKey } from "../../publish/site/device-storage";
import type { Site } from "../../settings/schema";
import { afterCheck, type Build, watchBuild, type BuildWatchServices } from "./build-watch";
import { Signal } from "../host/signal";
import { NoteMap } from "./note-map";
import type { PendingReview, ReviewReason } from "./pending-review";
import { rowKey, stopReasonOf } from "./rows";
import { Takedowns } from "./takedowns";

/** Asks the author about a plan. Without a reason, it is a first publish or a mass removal. */
export type ApproveInDialog = (plan: Plan, reason?: ReviewReason | "list-changed") => Promise<boolean>;

export type SendOptions = WorkOptions & { readonly approve: ApproveInDialog; readonly shown?: Plan };

/** The part of `PluginServices` that a session uses. */
interface SessionServices extends BuildWatchServices {
  readonly app: App;
  readonly publisher: Publisher;
  readonly pendingReview: PendingReview;
  readonly changed: Signal;
  readonly buildFailed: Signal<[Site, Build]>;
  readonly stillServed: Signal<[Site, readonly string[]]>;
  readonly wentLive: Signal<[SiteSession, ReadonlySet<VaultPath>]>;
  inBackground(work: Promise<unknown>): void;
  showError(error: unknown): void;
}

/** What the plugin knows of one site just now. */
export class SiteSession extends Component {
  /** What "Publish all notes" would do. There is none until the repository has been read. */
  overview: Plan | undefined;
  /** Why the repository could not be read, the last time that was tried. */
  failure: Problem | undefined;
  /** Kept after a later success, for "Copy a report". */
  lastFailure: Problem | undefined;
  /** Set while the overview is being made from a new read of the repository. */
  reading: { readonly progress: Progress; cancel(): void } | undefined;
  readonly progressed = new Signal();
  /** Goes up whenever the repository was read or written. */
  contactCount = 0;
  /** Publishes and undos, under way or waiting their turn. */
  pendingSends = 0;
  build: Build | undefined;
  readonly takedowns: Takedowns;
  /** The rows that the author has unticked in the view, by `rowKey`. */
  readonly unticked = new Set<string>();
  /** Renames not yet published, from the new path to the old. */
  private readonly renames: NoteMap<VaultPath>;
  private readonly lifetime = new AbortController();
  private planning = new AbortController();
  private watching = new AbortController();
  private watchingTakedowns = new AbortController();
  /** The notes whose build and pages are being waited for. */
  private watched: ReadonlySet<VaultPath> | undefined;
  private isStale = false;

  constructor(
    private readonly services: SessionServices,
    public site: Site,
  ) {
    super();
    this.renames = new NoteMap(services.app, `pressroom-renames-${memoryKey(site)}`, z.string());
    this.takedowns = new Takedowns(services.app, site);
  }

  useSettings(site: Site): void {
    const hasNewToken = site.tokenSecret !== this.site.tokenSecret;
    this.site = site;
    if (hasNewToken && this.failure) this.services.inBackground(this.refresh());
  }

  override onunload(): void {
    this.lifetime.abort();
  }

  rowOf(note: VaultPath): Row | undefined {
    return this.overview?.rows.find((row) => row.note === note);
  }

  noteRenamed(from: VaultPath, to: VaultPath): void {
    if (!isNotePath(to)) return;
    const known = this.renames.entries.get(from) ?? from;
    this.renames.set(from, undefined);
    this.renames.set(to, known === to ? undefined : known);
    this.takedowns.rename(from, to);
    if (this.unticked.delete(from)) this.unticked.add(to);
  }

  /** Reads the repository, and plans the overview again. */
  async refresh(): Promise<void> {
    const signal = this.restartPlanning();
    const show = (progress: Progress): void => {
      if (signal.aborted) return;
      this.reading = { progress, cancel: () => this.planning.abort() };
      this.progressed.send();
    };
    show({ doing: "Reading the site" });
    this.services.changed.send();
    const { planning } = this;
    try {
      const report = await this.plan({ publish: "all" }, { signal, onProgress: show });
      if (planning === this.planning && !stopReasonOf(report)) this.overview = withShownProblems(report, this.site);
    } finally {
      if (planning === this.planning) this.reading = undefined;
      this.services.changed.send();
    }
    if (this.isStale && !signal.aborted) await this.replan();
    if (!signal.aborted && !this.failure) await this.checkTakedowns();
  }

  async checkTakedowns(): Promise<void> {
    await this.takedowns.check(this.site, new Work(this.services.host.clock, { signal: this.lifetime.signal }));
    this.services.changed.send();
  }

  /** Plans the overview again from the cached repository, without a request. */
  async replan(): Promise<void> {
    this.isStale = this.reading !== undefined;
    if (this.isStale) return;
    const signal = this.restartPlanning();
    try {
      const plan = await this.cachedPlan({ publish: "all" }, { signal });
      if (!signal.aborted) this.overview = plan && withShownProblems(plan, this.site);
      this.services.changed.send();
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  cachedPlan(request: Request, options: WorkOptions): Promise<Plan | undefined> {
    return this.services.publisher.recall(this.site, this.withRenames(request), options);
  }

  async plan(request: Request, options: WorkOptions): Promise<Report> {
    return this.recordOutcome(await this.services.publisher.plan(this.site, this.withRenames(request), options));
  }

  async publish(request: Request, { approve, shown, ...options }: SendOptions): Promise<Report> {
    const report = await this.send(async () => {
      for (;;) {
        const { site } = this;
        const hasSameSettings = (): boolean =>
          !this.lifetime.signal.aborted && JSON.stringify(site) === JSON.stringify(this.site);
        const approveAndKeep: ApproveInDialog = (plan, reason) => approve((shown = plan), reason);
        const attempt =
          (await this.review(request, options, approveAndKeep)) ??
          (await this.services.publisher.publish(site, this.withRenames(request), {
            ...options,
            approve: approveAndKeep,
            shown,
            hasSameSettings,
          }));
        const isOutdated = attempt.stopReason?.message === SETTINGS_CHANGED && !this.lifetime.signal.aborted;
        if (!isOutdated) return attempt;
      }
    });
    for (const row of report.outcome === "published" ? report.rows : []) {
      if (!isSent(row.state) && row.state !== "removed") continue;
      this.unticked.delete(rowKey(row));
      this.renames.set(row.note ?? "", undefined);
    }
    return report;
  }

  undo(options: WorkOptions & UndoRequest): Promise<Report> {
    return this.send(() => this.services.publisher.undo(this.site, options));
  }

  /** After "Check the live site". A build that is still being followed has the last word. */
  siteChecked(result: Verified): void {
    if (this.watched || !this.site.url) return;
    const notes = [...(this.build?.notes ?? []), ...result.problems.flatMap(({ note }) => note ?? [])];
    // An old page answers even when the last build failed.
    if (this.build?.state !== "failed") this.build = afterCheck(result, notes);
    this.services.changed.send();
  }

  /** Gives a report if the publish may not go ahead. One note that the author named needs no review. */
  private async review(request: Request, options: WorkOptions, approve: ApproveInDialog): Promise<Report | undefined> {
    const { pendingReview } = this.services;
    const isAll = request.publish === "all";
    const reason = isAll || request.publish.length > 1 ? await pendingReview.reasonFor(this.site) : undefined;
    if (!reason) return undefined;
    const plan = await this.plan(request, options);
    if (stopReasonOf(plan)) return plan;
    // A first publish is shown in any case.
    const needsYes = plan.rows.some(({ state }) =>
      reason === "takeover" ? isSent(state) : state === "new" && !plan.isFirst,
    );
    if (needsYes && !(await approve(plan, reason)))
      return stoppedReport(problem("cancelled", "Cancelled. The site is as it was."), { ...plan, problems: [] });
    if (isAll) await pendingReview.set(this.site, undefined);
    return undefined;
  }

  private async send(operation: () => Promise<Report>): Promise<Report> {
    this.pendingSends++;
    this.services.changed.send();
    try {
      const report = this.recordOutcome(await operation());
      if (report.outcome === "published" && !report.commit?.pullRequestUrl) this.followBuild(report);
      if (report.outcome === "published" && this.takedowns.record(report) && !report.commit?.pullRequestUrl)
        this.followTakedowns();
      await this.replan();
      // After an undo, the core no longer knows what the repository holds.
      if (report.outcome === "published" && !this.overview) this.services.inBackground(this.refresh());
      return report;
    } finally {
      this.pendingSends--;
      this.services.changed.send();
    }
  }

  private recordOutcome(report: Report): Report {
    const stop = stopReasonOf(report);
    if (stop?.mayHaveLanded || (stop?.code !== "cancelled" && stop?.code !== "nothing-to-undo")) this.failure = stop;
    this.lastFailure = this.failure ?? this.lastFailure;
    this.contactCount++;
    return report;
  }

  private followBuild({ commit, rows, isFirst }: Report): void {
    const { services } = this;
    this.watching.abort();
    this.watching = new AbortController();
    const sentNow = rows.flatMap(({ note, state }) => (note && isSent(state) ? note : []));
    const notes = new Set([...(this.watched ?? this.build?.notes ?? []), ...sentNow]);
    this.watched = notes;
    const signal = AbortSignal.any([this.watching.signal, this.lifetime.signal]);
    const watching = watchBuild(services, this.site, { commitId: commit?.id, notes, isFirst }, signal, (build) => {
      this.build = build;
      if (build.state === "failed" || build.state === "not-served") services.buildFailed.send(this.site, build);
      services.changed.send();
    });
    services.inBackground(
      watching.then(() => {
        if (signal.aborted) return;
        this.watched = undefined;
        const answered = [...notes].filter((note) => !this.build?.notes.has(note));
        if (answered.length > 0) services.wentLive.send(this, new Set(answered));
      }),
    );
  }

  private followTakedowns(): void {
    const { services, site, takedowns } = this;
    this.watchingTakedowns.abort();
    this.watchingTakedowns = new AbortController();
    const signal = AbortSignal.any([this.watchingTakedowns.signal, this.lifetime.signal]);
    takedowns
      .waitUntilGone(site, new Work(services.host.clock, { signal }), () => services.changed.send())
      .then(
        () => takedowns.urlsIn("served").length > 0 && services.stillServed.send(site, takedowns.urlsIn("served")),
        (error: unknown) => signal.aborted || services.showError(error),
      );
  }

  private restartPlanning(): AbortSignal {
    this.planning.abort();
    this.planning = new AbortController();
    this.isStale = false;
    return AbortSignal.any([this.planning.signal, this.lifetime.signal]);
  }

  private withRenames(request: Request): Request {
    return { ...request, renames: new Map(this.renames.entries) };
  }
}
