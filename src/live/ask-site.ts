import type { Work } from "../base/work";
import type { AskSite } from "../learn/evidence/live-addresses";
import { askFor, isSuccess } from "./answer";

/** How set-up and import read the live site. They are given this only with the author's leave. */
export function askingSite(send: typeof fetch, work: Work): AskSite {
  return async (url) => {
    const answer = await askFor(send, url, "page", work);
    return isSuccess(answer) ? answer.text : undefined;
  };
}
