import { Component } from "obsidian";
import { isNotePath, type VaultPath } from "../../base/paths";
import { isError, type Problem, problem } from "../../base/problems";
import type { Progress, WorkOptions } from "../../base/work";
import type { Verified } from "../../live/verify";
import type { Publisher } from "../../publish/publisher";
import { type Plan, type Report, type Request, type Row, stoppedReport } from "../../publish/report";
import type { Site } from "../../settings/schema";
import { afterCheck, type Build, watchBuild, type BuildWatchServices } from "./build-watch";
import { Signal } from "../host/signal";
import type { TakeoverReview } from "./takeover-review";

/** Asks the author about a plan. Without a reason, it is a first publish or a mass removal. */
export type ApproveInDialog = (plan: Plan, reason?: "takeover") => Promise<boolean>;

/** The part of `PluginServices` that a session uses. */
interface SessionServices extends BuildWatchServices {
  readonly publisher: Publisher;
  readonly takeoverReview: TakeoverReview;
  readonly changed: Signal;
  readonly buildFailed: Signal<[Site, Build]>;
  readonly wentLive: Signal<[SiteSession, ReadonlySet<VaultPath>]>;
  inBackground(work: Promise<unknown>): void;
}

/** What the plugin knows of one site just now. None of it is stored. */
export class SiteSession extends Component {
  /** What "Publish all notes" would do. There is none until the repository has been read. */
  overview: Plan | undefined;
  /** Why the repository could not be read, the last time that was tried. */
  failure: Problem | undefined;
  /** Set while the overview is being made from a new read of the repository. */
  reading: { readonly progress: Progress; cancel(): void } | undefined;
  readonly progressed = new Signal();
  /** Goes up whenever the repository was read or written. */
  contactCount = 0;
  /** Publishes and undos, under way or waiting their turn. */
  pendingSends = 0;
  build: Build | undefined;
  /** Renames not yet published, from the new path to the old. */
  private readonly renames = new Map<VaultPath, VaultPath>();
  private readonly lifetime = new AbortController();
  private planning = new AbortController();
  private watching = new AbortController();
  /** The notes whose build and pages are being waited for. */
  private watched: ReadonlySet<VaultPath> | undefined;
  private isStale = false;

  constructor(
    private readonly services: SessionServices,
    public site: Site,
  ) {
    super();
  }

  override onunload(): void {
    this.lifetime.abort();
  }

  rowOf(note: VaultPath): Row | undefined {
    return this.overview?.rows.find((row) => row.note === note);
  }

  noteRenamed(from: VaultPath, to: VaultPath): void {
    if (!isNotePath(to)) return;
    const known = this.renames.get(from) ?? from;
    this.renames.delete(from);
    if (known !== to) this.renames.set(to, known);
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
      if (planning === this.planning && !stopReasonOf(report)) this.overview = report;
    } finally {
      if (planning === this.planning) this.reading = undefined;
      this.services.changed.send();
    }
    if (this.isStale && !signal.aborted) await this.replan();
  }

  /** Plans the overview again from the cached repository, without a request. */
  async replan(): Promise<void> {
    this.isStale = this.reading !== undefined;
    if (this.isStale) return;
    const signal = this.restartPlanning();
    try {
      const plan = await this.cachedPlan({ publish: "all" }, { signal });
      if (!signal.aborted) this.overview = plan;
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

  async publish(
    request: Request,
    { approve, ...options }: WorkOptions & { approve: ApproveInDialog },
  ): Promise<Report> {
    const report = await this.send(
      async () =>
        (await this.reviewTakeover(request, options, approve)) ??
        this.services.publisher.publish(this.site, this.withRenames(request), { ...options, approve }),
    );
    if (report.outcome !== "published") return report;
    for (const { note, state } of report.rows) if (note && isSent(state)) this.renames.delete(note);
    return report;
  }

  undo(options: WorkOptions): Promise<Report> {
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
  private async reviewTakeover(
    request: Request,
    options: WorkOptions,
    approve: ApproveInDialog,
  ): Promise<Report | undefined> {
    const { takeoverReview } = this.services;
    const isAll = request.publish === "all";
    if ((!isAll && request.publish.length < 2) || !(await takeoverReview.isDue(this.site))) return undefined;
    const plan = await this.plan(request, options);
    if (stopReasonOf(plan)) return plan;
    if (plan.rows.some(({ state }) => isSent(state)) && !(await approve(plan, "takeover")))
      return stoppedReport(problem("cancelled", "Cancelled. The site is as it was."), { ...plan, problems: [] });
    if (isAll) await takeoverReview.setDue(this.site, false);
    return undefined;
  }

  private async send(operation: () => Promise<Report>): Promise<Report> {
    this.pendingSends++;
    this.services.changed.send();
    try {
      const report = this.recordOutcome(await operation());
      if (report.outcome === "published" && !report.commit?.pullRequestUrl) this.followBuild(report);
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
    if (stop?.code !== "cancelled" && stop?.code !== "nothing-to-undo") this.failure = stop;
    this.contactCount++;
    return report;
  }

  private followBuild({ commit, rows }: Report): void {
    const { services } = this;
    this.watching.abort();
    this.watching = new AbortController();
    const sentNow = rows.flatMap(({ note, state }) => (note && isSent(state) ? note : []));
    const notes = new Set([...(this.watched ?? this.build?.notes ?? []), ...sentNow]);
    this.watched = notes;
    const signal = AbortSignal.any([this.watching.signal, this.lifetime.signal]);
    const watching = watchBuild(services, this.site, { commitId: commit?.id, notes }, signal, (build) => {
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

  private restartPlanning(): AbortSignal {
    this.planning.abort();
    this.planning = new AbortController();
    this.isStale = false;
    return AbortSignal.any([this.planning.signal, this.lifetime.signal]);
  }

  private withRenames(request: Request): Request {
    return { ...request, renames: new Map(this.renames) };
  }
}

export const isSent = (state: Row["state"]): boolean => state === "new" || state === "changed";

/** The error that prevented a plan. A mass removal does not count, since its plan has rows to show. */
export function stopReasonOf({ stopReason }: Report): Problem | undefined {
  return stopReason?.code === "mass-removal" ? undefined : stopReason;
}

/** Another copy of the vault has published something that this one has not received, so the page is left alone. */
export const isBehind = ({ state, problems }: Row): boolean =>
  state !== "removed" && problems.some(({ code }) => code === "behind-site");

export function notesBehind(plan: Plan | undefined): Set<VaultPath | null> {
  return new Set(plan?.rows.filter(isBehind).map(({ note }) => note));
}

/** The problem that explains a row's state, if one does. */
export function mainProblemOf({ problems }: Row): Problem | undefined {
  return problems.find(isError) ?? problems.find(({ code }) => code === "behind-site");
}
