import type { Work } from "../base/work";
import { type ExpectedSite, narrowed } from "./listing";
import { type Verified, verify } from "./verify";

/** About ten minutes in all. A host takes a moment after its build, and some builds report to nobody. */
export const WAITS_IN_SECONDS = [3, 7, 20, 30, 60, 120, 120, 240];

/** Asks for the listing's pages until they and their attachments have all answered, or it is time to give up. */
export async function waitUntilServed(
  listing: ExpectedSite,
  send: typeof fetch,
  work: Work,
  onResult: (result: Verified, isLast: boolean) => void,
): Promise<void> {
  let waiting = listing;
  for (const seconds of [...WAITS_IN_SECONDS, 0]) {
    const result = await verify(waiting, send, work);
    const isLast = result.problems.length === 0 || seconds === 0;
    onResult(result, isLast);
    if (isLast) return;
    const faulty = new Set(result.problems.map(({ note }) => note));
    waiting = narrowed(waiting, (page) => !result.served.includes(page) || faulty.has(page.note ?? undefined));
    await work.clock.sleep(seconds * 1000, work.signal);
  }
}
