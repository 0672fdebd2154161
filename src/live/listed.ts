import { count, type Problem, problem } from "../base/problems";
import type { Work } from "../base/work";
import { askFor } from "./answer";
import type { ExpectedSite } from "./listing";

const MOST_PAGES = 20;

const keyOf = (url: URL): string => url.pathname.replace(/(\/index)?(\.html|\/)?$/, "");

/** Follows links from the live site's home page, for a few pages. Gives a warning if none leads to any of the listing's. */
export async function checkListed({ layout, pages }: ExpectedSite, send: typeof fetch, work: Work): Promise<Problem[]> {
  const home = layout.fullUrl("");
  const listable = pages.filter(({ entry }) => !entry.audience);
  const wanted = new Set(listable.map(({ url }) => keyOf(new URL(url))));
  const queue = new Set([home]);
  let asked = 0;
  for (const address of queue) {
    if (wanted.size === 0 || wanted.has(keyOf(new URL(address)))) return [];
    if (asked++ >= MOST_PAGES) continue;
    const { text } = await askFor(send, address, "page", work);
    for (const [, href = ""] of text.matchAll(/<a\b[^<>]*?\bhref=["']?([^\s"'>#?]+)/gi)) {
      const url = URL.canParse(href, address) ? new URL(href, address).href : "";
      if (url.startsWith(home)) queue.add(url);
    }
  }
  const advice =
    "Check that the folder for pages is the one that your theme lists, or add the page to the site's menu.";
  const message = `The site serves ${listable[0]?.url ?? ""}, but no link leads there from the home page or the ${count(Math.min(asked, MOST_PAGES) - 1, "page")} nearest to it. ${advice}`;
  return [{ ...problem("not-listed", message, { note: listable[0]?.note ?? undefined }), severity: "warning" }];
}
