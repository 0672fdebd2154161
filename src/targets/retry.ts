import { count, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { pauseAfter } from "../publish/deliver/send";
import { RetryableError } from "../publish/target";

const MOST_RESENDS = 3;
const MOST_LIMIT_WAITS = 3;
const LONGEST_LIMIT_WAIT_S = 300;
const LONGEST_SILENCE_MS = 60_000;
/** In bytes a millisecond: 200 kbit/s. */
const SLOWEST_UPLOAD = 25;

export interface RetryPolicy {
  /**
   * After an unclear failure a "repeatable" request is sent again, and the other two reject with the `RetryableError`.
   * A cancel abandons any request but "changes-site", whose answer is waited for.
   */
  readonly kind: "repeatable" | "once" | "changes-site";
  /** The size of a large request whose progress cannot be seen. */
  readonly bytes?: number;
}

/** One try of a request. It calls `onActivity` whenever bytes move, if it can tell. */
type Attempt<T> = (signal: AbortSignal, onActivity: () => void) => Promise<T>;

/** The host asks for a pause, and has applied nothing. */
export class RateLimit extends Error {
  constructor(readonly headers: Readonly<Record<string, unknown>>) {
    super("Rate limit");
  }
}

export function noAnswer(host: string, detail: string, cause?: unknown): RetryableError {
  const message = `Pressroom got no proper answer from ${host} (${detail}). Check your connection and the address in the site's settings, then try again.`;
  return new RetryableError("unclear", "target-unreachable", message, { cause });
}

/** The error for a 5xx or a 408. The request may have been applied, even if the reply names a time to wait. */
export function serverError(host: string, status: number, headers: RateLimit["headers"], cause?: unknown): Error {
  const message = `${host.replace(/^the/, "The")} answered with error ${status}, so the fault is on its side. Try again in a few minutes.`;
  const error = new RetryableError("unclear", "target-unreachable", message, { cause, status });
  error.secondsToWait = Math.min(Number(headers["retry-after"]) || 0, LONGEST_LIMIT_WAIT_S);
  return error;
}

/** Whether a refusal is a rate limit, whatever its words. */
export function asksToWait(status: number | undefined, headers: RateLimit["headers"]): boolean {
  return status === 429 || "retry-after" in headers || (status === 403 && headers["x-ratelimit-remaining"] === "0");
}

/** Makes one request, and repeats it a few times after a passing fault or a rate limit. */
export async function withRetries<T>(host: string, policy: RetryPolicy, work: Work, attempt: Attempt<T>): Promise<T> {
  let resends = 0;
  let waits = 0;
  for (;;) {
    work.signal?.throwIfAborted();
    try {
      return await withDeadline(host, policy, work, attempt);
    } catch (cause) {
      if (cause instanceof RateLimit) {
        await waitForRateLimit(host, cause, waits++, work);
        continue;
      }
      if (!(cause instanceof RetryableError && cause.kind === "unclear" && policy.kind === "repeatable")) throw cause;
      if (resends === MOST_RESENDS) throw new Refusal(cause.problem.code, cause.message, { cause });
      await pauseAfter(resends++, work, cause);
    }
  }
}

/** Gives up on a request that has fallen silent. It uses a race, because Obsidian's `requestUrl` ignores the signal. */
async function withDeadline<T>(host: string, policy: RetryPolicy, work: Work, attempt: Attempt<T>): Promise<T> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort(work.signal?.reason);
  if (policy.kind !== "changes-site") work.signal?.addEventListener("abort", cancel);
  let activity = 0;
  const timeout = async (): Promise<never> => {
    for (let seen = -1; seen < activity;) {
      seen = activity;
      await work.clock.sleep(LONGEST_SILENCE_MS + (policy.bytes ?? 0) / SLOWEST_UPLOAD, controller.signal);
    }
    throw noAnswer(host, "the request timed out");
  };
  try {
    return await Promise.race([attempt(controller.signal, () => activity++), timeout()]);
  } catch (error) {
    controller.signal.throwIfAborted();
    throw error;
  } finally {
    work.signal?.removeEventListener("abort", cancel);
    controller.abort();
  }
}

async function waitForRateLimit(host: string, { headers }: RateLimit, earlierWaits: number, work: Work): Promise<void> {
  const seconds = Math.max(1, Math.ceil(secondsAskedFor(headers, work.clock.now()) ?? 60 * 2 ** earlierWaits));
  if (seconds > LONGEST_LIMIT_WAIT_S || earlierWaits === MOST_LIMIT_WAITS) {
    const wait = count(Math.ceil(seconds / 60), "minute");
    throw new Refusal("rate-limited", `You have reached ${host}'s rate limit. Try again in ${wait}.`);
  }
  work.report({ doing: `Waiting ${seconds} s for ${host}'s rate limit` });
  await work.clock.sleep(seconds * 1000, work.signal);
}

function secondsAskedFor(headers: RateLimit["headers"], now: number): number | undefined {
  const retryAfter = String(headers["retry-after"]);
  const reset = headers["x-ratelimit-remaining"] === "0" ? Number(headers["x-ratelimit-reset"]) : NaN;
  return [Number(retryAfter), (Date.parse(retryAfter) - now) / 1000, reset - now / 1000].find(Number.isFinite);
}
