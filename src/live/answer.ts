import type { Work } from "../base/work";
import { isSafeForToken } from "../targets/token";

const TIMEOUT_MS = 30_000;
const MOST_REDIRECTS = 5;
/** Below the home page. Its answer shows how the site says that it has no page. */
export const NO_SUCH_PAGE = "pressroom-no-such-page/";

/** What an address gave to someone with no token. */
export interface Answer {
  /** 0 when nothing came. */
  readonly status: number;
  readonly isHtml?: boolean;
  readonly text: string;
  /** A redirect that was not followed, without its query. */
  readonly leadsTo?: string;
}

/** Aborts on a cancel, and when a host is too slow. */
export function timeLimit({ signal }: Work): AbortSignal {
  return AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]);
}

export const isSuccess = ({ status }: Answer): boolean => status >= 200 && status < 300;

/** Hosts add and drop `www.`, a last slash, an extension and capitals, and may put a language in front. */
function isSamePage(from: URL, to: URL): boolean {
  const hostOf = ({ host }: URL): string => host.replace(/^www\./, "");
  const pathOf = ({ pathname }: URL): string => pathname.toLowerCase().replace(/(\/index)?(\.html|\/)?$/, "");
  return isSafeForToken(to) && hostOf(from) === hostOf(to) && pathOf(to).endsWith(pathOf(from));
}

/** Only a page's text is read. Obsidian follows every redirect by itself, so `leadsTo` is never set there. */
export async function askFor(
  send: typeof fetch,
  address: string,
  kind: "page" | "attachment",
  work: Work,
): Promise<Answer> {
  async function request(url: URL, init: RequestInit, redirects = 0): Promise<Answer> {
    const response = await send(url, { ...init, redirect: "manual", signal: timeLimit(work) });
    const { status, headers } = response;
    const text = kind === "page" ? await response.text() : ((await response.body?.cancel()) ?? "");
    const location = status >= 300 && status < 400 && headers.get("location");
    if (!location) return { status, text, isHtml: headers.get("content-type")?.includes("html") };
    const next = new URL(location, url);
    return redirects < MOST_REDIRECTS && isSamePage(url, next)
      ? request(next, init, redirects + 1)
      : { status, text: "", leadsTo: next.origin + next.pathname };
  }
  async function attempt(init: RequestInit): Promise<Answer> {
    try {
      return await request(new URL(address), init);
    } catch {
      work.signal?.throwIfAborted();
      return { status: 0, text: "" };
    }
  }
  if (!URL.canParse(address) || !isSafeForToken(new URL(address))) return { status: 0, text: "" };
  if (kind === "page") return attempt({ headers: { accept: "text/html,*/*" } });
  const head = await attempt({ method: "HEAD" });
  // A host that refuses HEAD may do so with any status, 404 among them.
  return isSuccess(head) ? head : attempt({ headers: { range: "bytes=0-0" } });
}
