import { type Answer, isSuccess } from "./answer";

/** Why an address does not count as served. `reason` follows the address in a sentence. */
export interface Fault {
  /** "fallback" is the answer that the site gives for any address: its not-found page, its home page or a login. */
  readonly kind: "missing" | "fallback" | "unknown";
  readonly reason: string;
}

const FALLBACK: Fault = { kind: "fallback", reason: "answers just as an address with no page does" };

const titleOf = ({ text }: Answer): string | undefined => /<title[^<>]*>([^<]*)/i.exec(text)?.[1];

/** Without markup, where one-time values are, and without paths, since a not-found page may quote the one asked for. */
function wordsOf(text: string): string {
  const shown = text.replace(/<(script|style)\b[^]*?(<\/\1>|$)|<[^<>]*>/gi, " ");
  // Letters and digits alone, so that escapes and typographic quotes make no difference.
  return shown.replace(/\/\S+|&#?\w+;|[^\p{L}\p{N}]/gu, "").toLowerCase();
}

function faultOfStatus(answer: Answer, absent: Answer): Fault | undefined {
  const { status, leadsTo } = answer;
  if (isSuccess(answer)) return undefined;
  if (status === 404 || status === 410) return { kind: "missing", reason: `answers ${status}` };
  if (leadsTo) return leadsTo === absent.leadsTo ? FALLBACK : { kind: "unknown", reason: `leads to ${leadsTo}` };
  const refusal = status === 401 || status === 403 ? ", so it may be guarded" : "";
  return { kind: "unknown", reason: status ? `answers ${status}${refusal}` : "gives no answer" };
}

/** `absent` is the site's answer for an address that has no page. */
export function faultOfPage(answer: Answer, absent: Answer, title: string | undefined): Fault | undefined {
  if (!isSuccess(answer)) return faultOfStatus(answer, absent);
  // A page with a password has no title in the ledger, and rightly shows a form.
  const lacksTitle = (): boolean => !wordsOf(answer.text).includes(wordsOf(title ?? ""));
  if (
    isSuccess(absent) &&
    titleOf(answer) === titleOf(absent) &&
    (wordsOf(answer.text) === wordsOf(absent.text) || lacksTitle())
  )
    return FALLBACK;
  const isLogin = /type=["']?password/i.test(answer.text) && lacksTitle();
  return isLogin ? { kind: "unknown", reason: "asks for a password" } : undefined;
}

export function faultOfAttachment(answer: Answer, absent: Answer, url: string): Fault | undefined {
  const isFallback = isSuccess(answer) && isSuccess(absent) && answer.isHtml && !/\.x?html?$/i.test(url);
  return isFallback ? FALLBACK : faultOfStatus(answer, absent);
}
