/** The core's only source of time. Each front end, and each test, supplies one. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Rejects when the signal aborts, and leaves no timer behind. `sleep(0)` only lets the event loop turn. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

export interface Progress {
  /** Text for the author: "Reading notes", "Waiting 30 s for GitHub's rate limit". */
  readonly doing: string;
  readonly done?: number;
  readonly total?: number;
}

export interface WorkOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const LONGEST_STRETCH_MS = 12;

/** One long task: it says how far it is, can be cancelled, and lets the interface respond meanwhile. */
export class Work {
  private restedAt: number;

  constructor(
    readonly clock: Clock,
    private readonly options: WorkOptions = {},
  ) {
    this.restedAt = clock.now();
  }

  get signal(): AbortSignal | undefined {
    return this.options.signal;
  }

  report(progress: Progress): void {
    this.options.onProgress?.(progress);
  }

  /** Visits the items in turn, and yields to the event loop every few milliseconds. Rejects once cancelled. */
  async each<T>(doing: string, items: readonly T[], visit: (item: T) => void | Promise<void>): Promise<void> {
    let done = 0;

    for (const item of items) {
      const visiting = visit(item);
      if (visiting) await visiting;
      done++;
      if (this.clock.now() - this.restedAt < LONGEST_STRETCH_MS) continue;
      this.report({ doing, done, total: items.length });
      await this.rest();
    }
  }

  async map<T, R>(doing: string, items: readonly T[], convert: (item: T) => R): Promise<R[]> {
    const results: R[] = [];
    await this.each(doing, items, (item) => void results.push(convert(item)));
    return results;
  }

  /** Lets the event loop turn. Rejects once cancelled. */
  async rest(): Promise<void> {
    await this.clock.sleep(0, this.signal);
    this.signal?.throwIfAborted();
    this.restedAt = this.clock.now();
  }
}
