import { bareNameOf, type RepoPath } from "../base/paths";
import { count, isError, type Problem, problem } from "../base/problems";
import type { Work } from "../base/work";
import { isSafeForToken } from "../targets/token";
import { askFor, NO_SUCH_PAGE } from "./answer";
import { type Fault, faultOfAttachment, faultOfPage } from "./judge";
import type { ListedPage, ExpectedSite } from "./listing";

const AT_ONCE = 4;
/** After this many in a row give no answer, the rest are not tried. */
const MOST_SILENCES = 12;

/** A ledger is untrusted input, and may list any address. */
const ELSEWHERE: Fault = { kind: "unknown", reason: "is on a host that the settings do not name" };
const isOnHostOf = (named: string, url: string): boolean => url.startsWith(`${new URL(named).origin}/`);

export interface Verified {
  /** The pages that answered, whatever became of their attachments. */
  readonly served: readonly ListedPage[];
  readonly problems: readonly Problem[];
  readonly summary: string;
}

/** Asks the site's own address, with no token, for everything in the listing. Rejects only when cancelled. */
export async function verify(
  { layout, pages, media }: ExpectedSite,
  send: typeof fetch,
  work: Work,
): Promise<Verified> {
  const home = layout.fullUrl("");
  const unchecked = (message: string): Verified => ({
    served: [],
    problems: [problem("could-not-check", message)],
    summary: "The site could not be checked.",
  });
  const offline = unchecked(`${home} gives no answer. Check the connection and the site's address.`);
  if (!layout.origin || !isSafeForToken(new URL(home)))
    return unchecked("To check the site, give it an address that starts with https:// in its settings.");
  if (pages.length + media.size === 0) return { served: [], problems: [], summary: "Nothing is published yet." };
  const absent = await askFor(send, home + NO_SUCH_PAGE, "page", work);
  if (!absent.status) return offline;

  const served = new Set<ListedPage>();
  const faults: { readonly fault: Fault; readonly url: string; readonly page?: ListedPage }[] = [];
  const attachments = new Map<string, Promise<Fault | undefined>>();
  let silences = 0;

  function askForAttachment(url: string): Promise<Fault | undefined> {
    const asking =
      attachments.get(url) ??
      askFor(send, url, "attachment", work).then((answer) => faultOfAttachment(answer, absent, url));
    attachments.set(url, asking);
    return asking;
  }

  async function checkAttachment(path: RepoPath, page?: ListedPage, html = ""): Promise<void> {
    const listed = media.get(path)?.url;
    if (listed === undefined) return;
    const url = layout.fullUrl(listed);
    const isNamed = [home, layout.site.media?.bucket?.url ?? home].some((named) => isOnHostOf(named, url));
    const fault = isNamed ? await askForAttachment(url) : ELSEWHERE;
    if (!fault) return;
    const rebuilt = page && rebuiltAddress(path, page.url, html);
    if (!rebuilt || (await askForAttachment(rebuilt))) faults.push({ fault, url, page });
  }

  async function checkPage(page: ListedPage): Promise<void> {
    if (!isOnHostOf(home, page.url)) return void faults.push({ fault: ELSEWHERE, url: page.url, page });
    const answer = await askFor(send, page.url, "page", work);
    silences = answer.status ? 0 : silences + 1;
    const fault = faultOfPage(answer, absent, page.entry.title);
    if (fault) return void faults.push({ fault, url: page.url, page });
    served.add(page);
    for (const path of page.entry.media ?? []) await checkAttachment(path, page, answer.text);
  }

  const used = new Set(pages.flatMap(({ entry }) => entry.media ?? []));
  const checks = [
    ...pages.map((page) => () => checkPage(page)),
    ...[...media.keys()].filter((path) => !used.has(path)).map((path) => () => checkAttachment(path)),
  ];
  let [started, done] = [0, 0];
  async function checkInTurn(): Promise<void> {
    while (started < checks.length && silences < MOST_SILENCES) {
      await checks[started++]?.();
      work.report({ doing: "Asking the site", done: ++done, total: checks.length });
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, checkInTurn));

  // A login, or a site that is drawn in the browser, gives one answer for everything, and that proves nothing.
  const tellsApart = served.size > 0;
  const problems: Problem[] = [];
  for (const { fault, url, page } of faults.sort((a, b) => (a.url < b.url ? -1 : 1))) {
    const isFallback = fault.kind === "fallback" && tellsApart;
    const place = page?.note ? { note: page.note } : {};
    const what = `${url === page?.url ? "The page" : "The attachment"} ${url} ${fault.reason}`;
    // Some hosts fall back on the home page itself.
    if (isFallback && page && url === home) served.add(page);
    else if (isFallback || fault.kind === "missing")
      problems.push(problem("not-served", `${what}. Wait for the site's build, or see why it leaves this out.`, place));
    else problems.push(problem("could-not-check", `${what}. Open it in a browser to be sure.`, place));
  }
  const missing = problems.filter(isError).length;
  const unsure = problems.length - missing + checks.length - done;
  if (done < checks.length) problems.push(...offline.problems);
  const summary =
    problems.length === 0
      ? `The site serves ${count(pages.length, "page")} and ${count(media.size, "attachment")}.`
      : `${served.size} of ${count(pages.length, "page")} answered. ${missing} not served, ${unsure} not checked.`;
  return { served: pages.filter((page) => served.has(page)), problems, summary };
}

/** Astro and others move an image and add to its name. Gives the address on the same host that the page has for it. */
function rebuiltAddress(path: RepoPath, pageUrl: string, html: string): string | undefined {
  const stem = bareNameOf(path).replace(/\.\w+$/, "");
  for (const [, address = ""] of html.matchAll(/\b(?:src|href)=["']?([^\s"'>]+)/g)) {
    if (![stem, encodeURI(stem)].some((name) => address.includes(name)) || !URL.canParse(address, pageUrl)) continue;
    const { href } = new URL(address.replaceAll("&amp;", "&"), pageUrl);
    if (isOnHostOf(pageUrl, href)) return href;
  }
  return undefined;
}
