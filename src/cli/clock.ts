import { scheduler } from "node:timers/promises";
import type { Clock } from "../base/work";

export const nodeClock: Clock = {
  now: () => Date.now(),
  async sleep(ms, signal) {
    // A timer of no length still waits a millisecond.
    await (ms > 0 ? scheduler.wait(ms, { signal }) : scheduler.yield());
    signal?.throwIfAborted();
  },
};
