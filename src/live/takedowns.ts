import type { Work } from "../base/work";
import { SiteLayout } from "../compile/routes/site-layout";
import type { Site } from "../settings/schema";
import { askFor, NO_SUCH_PAGE } from "./answer";
import { faultOfPage } from "./judge";

/** What the live site says of a page that has left the repository. */
export type TakedownState = "gone" | "served" | "unchecked";

/** Asks the site's own address, with no token, for each of these pages. */
export async function checkTakedowns(
  site: Site,
  urls: readonly string[],
  send: typeof fetch,
  work: Work,
): Promise<Map<string, TakedownState>> {
  const states = new Map<string, TakedownState>();
  const home = new SiteLayout(site).fullUrl("");
  const absent = site.url === undefined ? undefined : await askFor(send, home + NO_SUCH_PAGE, "page", work);
  for (const url of urls) {
    if (!absent?.status || !url.startsWith(home)) states.set(url, "unchecked");
    else {
      const fault = faultOfPage(await askFor(send, url, "page", work), absent, undefined);
      states.set(url, !fault ? "served" : fault.kind === "unknown" ? "unchecked" : "gone");
    }
  }
  return states;
}
