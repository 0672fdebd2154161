import type { Problem, ProblemCode } from "../base/problems";
import type { Clock, WorkOptions } from "../base/work";
import type { Plan, Report, Request } from "./report";
import { changedFiles } from "./summary";

/** One site, as a front end reaches it. */
export interface WatchedSite {
  /** How long the vault must lie still before anything goes out. */
  readonly afterSeconds: number;
  recall(request: Request, options: WorkOptions): Promise<Plan | undefined>;
  publish(request: Request, options: WorkOptions): Promise<Report>;
  /** A dry run. It is asked before a publish is put off. */
  plan?(request: Request, options: WorkOptions): Promise<Plan>;
  /** For a host that allows only so many builds: how many milliseconds a publish must wait. */
  waitForHost?(options: WorkOptions): Promise<number>;
  /** A publish has been put off for this long. */
  onWait?(ms: number): void;
  /** Something went out, or there is a problem that the last report did not have. */
  onNews(report: Report): void;
  /** One of the others threw. It is tried again later. */
  onFailure(error: unknown): void;
}

/** No `overwrite` and no `allowDeletions`: only the author settles a conflict or passes the mass-removal guard. */
const EVERYTHING: Request = { publish: "all" };

/** Failures that can pass by themselves. Any other waits for the author. */
const PASSING: readonly ProblemCode[] = ["bucket-failed", "rate-limited", "target-failed", "target-unreachable"];

const FIRST_RETRY_MS = 15_000;
const LONGEST_RETRY_MS = 600_000;

/** Timers stand still while the machine sleeps, so a long wait looks at the clock this often. */
const LONGEST_WAIT_MS = 30_000;

/** Another copy may have published a note that reaches this one unmarked, which no remembered plan can show. */
const LONGEST_WITHOUT_READ_MS = 600_000;

/** Keeps one site in step with the vault: after a pause in editing, and when a scheduled note is due. */
export class AutoPublisher {
  private readonly lifetime = new AbortController();
  private waiting: AbortController | undefined;
  private running: Promise<void> | undefined;
  /** When the vault last changed, unless a run has begun since. */
  private changedAt: number | undefined;
  private dueAt: number | undefined;
  private retry: { readonly at: number; readonly afterMs: number } | undefined;
  private isPutOff = false;
  /** When the repository was last read, and the count of refused notes then. */
  private lastRead: { readonly at: number; readonly refusedNotes: number | undefined } | undefined;
  /** When to read the repository for the changes that were settled without it. */
  private readAgainAt: number | undefined;
  private lastProblems: readonly Problem[] = [];

  /** Starts as if the vault had just changed, to catch up with whatever happened before. */
  constructor(
    private readonly clock: Clock,
    private readonly site: WatchedSite,
  ) {
    this.changed();
  }

  /** Any file of the vault was made, edited, moved or deleted. */
  changed(): void {
    this.changedAt = this.clock.now();
    this.schedule();
  }

  /** The network is back, so a retry need not wait any longer. */
  reconnected(): void {
    if (this.retry) this.retry = { at: this.clock.now(), afterMs: 0 };
    this.schedule();
  }

  /** Cancels a publish under way, and resolves once that has ended. No timer is left, even before then. */
  async stop(): Promise<void> {
    this.lifetime.abort();
    this.waiting?.abort();
    await this.running;
  }

  /** Editing holds back a scheduled note too, since half-written text would go out along with it. */
  private nextRunAt(): number | undefined {
    if (this.changedAt === undefined)
      return this.retry?.at ?? [this.dueAt, this.readAgainAt].filter((at) => at !== undefined).sort((a, b) => a - b)[0];
    // A change may be a takedown, which does not wait for the host.
    return Math.max(this.changedAt + this.site.afterSeconds * 1000, this.isPutOff ? 0 : (this.retry?.at ?? 0));
  }

  private schedule(): void {
    this.waiting?.abort();
    // The clock may have been set back.
    if (this.changedAt !== undefined) this.changedAt = Math.min(this.changedAt, this.clock.now());
    const runAt = this.nextRunAt();
    if (runAt === undefined || this.running || this.lifetime.signal.aborted) return;
    const remaining = runAt - this.clock.now();
    if (remaining > 0) {
      this.waiting = new AbortController();
      // The sleep rejects only when a newer one takes its place.
      this.clock.sleep(Math.min(remaining, LONGEST_WAIT_MS), this.waiting.signal).then(
        () => this.schedule(),
        () => undefined,
      );
      return;
    }
    this.changedAt = undefined;
    this.running = this.run().finally(() => {
      this.running = undefined;
      this.schedule();
    });
  }

  private async run(): Promise<void> {
    const { signal } = this.lifetime;
    const startedAt = this.clock.now();
    try {
      const recalled = await this.site.recall(EVERYTHING, { signal });
      // The author is typing again, and that change has asked for a run of its own.
      if (this.changedAt !== undefined || signal.aborted) return;
      const isFirstRun = this.lastRead === undefined;
      const lastRead = (this.lastRead ??= { at: startedAt, refusedNotes: recalled?.refusedNotes });
      const mayMissTakedown =
        recalled?.refusedNotes !== lastRead.refusedNotes || startedAt - lastRead.at >= LONGEST_WITHOUT_READ_MS;
      const known = recalled && !mayMissTakedown ? this.withoutRequest(recalled) : undefined;
      const cannotWait = recalled && (recalled.takesDown === true || changedFiles(recalled) === 0);
      if (!known && !cannotWait && (await this.putOff(signal))) return;
      this.isPutOff = false;
      const report = known ?? (await this.site.publish(EVERYTHING, { signal }));
      if (!known) this.lastRead = { at: startedAt, refusedNotes: report.refusedNotes ?? recalled?.refusedNotes };
      this.readAgainAt =
        known?.outcome === "unchanged" && !isFirstRun ? lastRead.at + LONGEST_WITHOUT_READ_MS : undefined;
      this.dueAt = firstDueAfter(startedAt, [recalled, report]);
      if (report.problems.some(({ code }) => PASSING.includes(code))) this.backOff();
      else this.retry = undefined;
      this.tell(report);
    } catch (error) {
      if (signal.aborted) return;
      this.backOff();
      this.site.onFailure(error);
    }
  }

  /** Whether this run should publish nothing, because a later one will. */
  private async putOff(signal: AbortSignal): Promise<boolean> {
    const wait = (await this.site.waitForHost?.({ signal })) ?? 0;
    // What was remembered may lack a page that has to come down.
    const ms = wait > 0 && (await this.site.plan?.(EVERYTHING, { signal }))?.takesDown ? 0 : wait;
    if (ms > 0) {
      this.retry = { at: this.clock.now() + ms, afterMs: 0 };
      if (!this.isPutOff) this.site.onWait?.(ms);
    }
    this.isPutOff = ms > 0;
    return this.isPutOff || this.changedAt !== undefined || signal.aborted;
  }

  /** What a publish would report, where that is plain without asking the repository. */
  private withoutRequest(plan: Plan): Report | undefined {
    if (changedFiles(plan) === 0) return { ...plan, outcome: "unchanged" };
    const stillGuarded = plan.isMassRemoval && this.lastProblems.some(({ code }) => code === "mass-removal");
    return stillGuarded ? { ...plan, outcome: "stopped", problems: this.lastProblems } : undefined;
  }

  private backOff(): void {
    const afterMs = Math.min(LONGEST_RETRY_MS, Math.max(FIRST_RETRY_MS, 2 * (this.retry?.afterMs ?? 0)));
    this.retry = { at: this.clock.now() + afterMs, afterMs };
  }

  private tell(report: Report): void {
    const known = new Set(this.lastProblems.map(identityOf));
    this.lastProblems = report.problems;
    const hasNewProblem = !this.lifetime.signal.aborted && report.problems.some((each) => !known.has(identityOf(each)));
    if (report.outcome === "published" || hasNewProblem) this.site.onNews(report);
  }
}

/** Without the line, which moves as the author types above it. */
function identityOf({ code, note, message }: Problem): string {
  return note === undefined ? code : JSON.stringify([code, note, message]);
}

function firstDueAfter(moment: number, plans: readonly (Plan | undefined)[]): number | undefined {
  const times = plans.flatMap((plan) => plan?.rows ?? []).flatMap(({ dueAt }) => dueAt ?? []);
  return times.filter((time) => time > moment).sort((a, b) => a - b)[0];
}
